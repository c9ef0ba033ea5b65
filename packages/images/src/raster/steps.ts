import type { Rectangle, Size } from "../image.ts";
import { composite, OVER } from "./composite.ts";
import { blur, convolve, type Kernel } from "./convolve.ts";
import { blank, copyOf, crop, mapLevels, OPAQUE, type Raster, type Repeat } from "./raster.ts";
import { transform } from "./transform.ts";

/** Where the result's corner lies in the source. */
interface View {
  readonly x: number;
  readonly y: number;
  readonly repeat: Repeat;
}

export type Operation =
  | { readonly op: "pixels" | "file" | "blank" }
  | { readonly op: "fill"; readonly area: Rectangle; readonly pixel: number }
  | { readonly op: "levels"; readonly table: readonly number[] }
  | { readonly op: "blur"; readonly across: number; readonly down: number }
  | { readonly op: "convolve"; readonly kernel: Kernel; readonly repeat: Repeat }
  | (View & { readonly op: "crop" })
  | (View & { readonly op: "transform"; readonly matrix: readonly number[] })
  | (View & { readonly op: "draw"; readonly operator: number; readonly strength: number });

/** One step towards an image, as plain data. Equal keys mean equal pixels. */
export type Step = Operation &
  Size & {
    readonly key: string;
    readonly inputs: readonly string[];
    /** The result has no alpha channel. */
    readonly opaque: boolean;
  };

/** These leave every pixel of an opaque result opaque by themselves. */
const KEEP_OPAQUE = ["fill", "levels", "crop"];

/** Roughly nanoseconds. */
export function costOf(step: Step): number {
  const pixels = step.width * step.height;
  switch (step.op) {
    case "file":
      return Infinity;
    case "pixels":
      return 0;
    case "fill":
      return step.area.width * step.area.height;
    case "blur":
      return pixels * (40 + 2 * (step.across + step.down));
    case "convolve":
      return pixels * 20 * (2 + step.kernel.weights.length);
    case "transform":
      return pixels * 20;
    case "draw":
      return pixels * (step.operator === OVER ? 20 : 1000);
    case "crop":
      return pixels;
    default:
      return pixels * 3;
  }
}

/**
 * Runs steps that are in order, and gives the last one's result. `results` holds the sources, which stay unchanged, and
 * `keep` may take any other result for later.
 */
export function runSteps(
  steps: readonly Step[],
  results: Map<string, Raster>,
  keep: (step: Step, result: Raster) => boolean = () => false,
): Raster {
  const lastUse = new Map(steps.flatMap((step) => step.inputs.map((key) => [key, step])));
  const spare = new Set<string>();
  for (const step of steps.filter(({ key }) => !results.has(key))) {
    const inputs = step.inputs.map((key) => results.get(key) as Raster);
    // A script may draw a thousand times on one image, which must not be copied each time.
    const reusable = spare.has(step.inputs[0]) && lastUse.get(step.inputs[0]) === step;
    const result = run(step, inputs, () => (reusable ? inputs[0] : copyOf(inputs[0])));
    if (step.opaque && !KEEP_OPAQUE.includes(step.op)) makeOpaque(result);
    for (const key of step.inputs) if (lastUse.get(key) === step) results.delete(key);
    results.set(step.key, result);
    if (!keep(step, result)) spare.add(step.key);
  }
  return results.get(steps[steps.length - 1].key) as Raster;
}

function run(step: Step, [source, other]: Raster[], writable: () => Raster): Raster {
  switch (step.op) {
    case "levels":
      return mapLevels(source, step.table);
    case "blur":
      return blur(source, step.across, step.down);
    case "convolve":
      return convolve(source, step.kernel, step.repeat);
    case "crop":
      return crop(source, step, step.x, step.y, step.repeat);
    case "transform":
      return transform(source, step, step.matrix, step.x, step.y, step.repeat);
    case "fill":
      return fill(writable(), step.area, step.pixel);
    case "draw": {
      const drawn = crop(other, step, step.x, step.y, step.repeat);
      const target = writable();
      composite(target, drawn, step.operator, step.strength);
      return target;
    }
    default:
      return blank(step);
  }
}

function fill(target: Raster, { x, y, width, height }: Rectangle, pixel: number): Raster {
  for (let row = y; row < y + height; row++) {
    target.pixels.fill(pixel, row * target.width + x, row * target.width + x + width);
  }
  return target;
}

function makeOpaque({ pixels }: Raster): void {
  for (let at = 0; at < pixels.length; at++) pixels[at] |= OPAQUE;
}
