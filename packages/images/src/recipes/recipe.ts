import type { Size } from "../image.ts";
import { checkSize } from "../image.ts";
import type { Raster } from "../raster/raster.ts";
import type { Operation, Step } from "../raster/steps.ts";

export interface SourceFile {
  readonly path: string;
  /** Rejects if the file could not be read after all. */
  readonly bytes: Promise<Uint8Array>;
}

/** How to make some pixels. Nothing is computed until they are shown, so that can happen in another process. */
export class Recipe {
  readonly step: Step;
  inputs: readonly Recipe[];
  /** How many steps lie behind it, one after the other. */
  depth: number;
  pixels: Raster | undefined;
  file: SourceFile | undefined;

  /** `identity` tells one source from another. */
  constructor(operation: Operation, { width, height }: Size, opaque: boolean, inputs: Recipe[], identity?: unknown) {
    checkSize(width, height);
    const step = { ...operation, width, height, opaque, inputs: inputs.map((input) => input.step.key) };
    const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
    this.step = { ...step, key: hash.update(JSON.stringify([step, identity])).digest("base64") };
    this.inputs = inputs;
    this.depth = Math.max(0, ...inputs.map(({ depth }) => depth + 1));
  }

  static ofPixels(pixels: Raster, opaque: boolean): Recipe {
    const recipe = new Recipe({ op: "pixels" }, pixels, opaque, [], Math.random());
    recipe.settle(pixels);
    return recipe;
  }

  /** Keeps the result, and lets go of the steps that led to it. */
  settle(pixels: Raster): void {
    this.pixels = pixels;
    this.inputs = [];
    this.depth = 0;
  }
}

export interface Plan {
  /** Each after its inputs. */
  readonly steps: Step[];
  readonly pixels: Map<string, Raster>;
  readonly files: Map<string, SourceFile>;
}

/** `known` holds results that need not be made again. */
export function planFor(goal: Recipe, known: ReadonlyMap<string, Raster>): Plan {
  const steps = new Map<string, Step>();
  const pixels = new Map<string, Raster>();
  const files = new Map<string, SourceFile>();
  // No recursion: a script's chain of steps can be longer than the stack.
  for (const stack = [goal]; stack.length > 0; ) {
    const recipe = stack[stack.length - 1];
    const { key, width, height, opaque } = recipe.step;
    const ready = recipe.pixels ?? known.get(key);
    const missing = ready ? undefined : recipe.inputs.find((input) => !steps.has(input.step.key));
    if (missing) {
      stack.push(missing);
      continue;
    }
    stack.pop();
    if (ready) pixels.set(key, ready);
    else if (recipe.file) files.set(key, recipe.file);
    steps.set(key, ready ? { op: "pixels", key, width, height, opaque, inputs: [] } : recipe.step);
  }
  return { steps: [...steps.values()], pixels, files };
}
