import { unreadable } from "../files.ts";
import { ALL_FORMATS } from "../formats.ts";
import type { Jobs, Result } from "../jobs.ts";
import { bytesOf, premultiply, type Raster, rasterOf } from "../raster/raster.ts";
import { runSteps, type Step } from "../raster/steps.ts";
import { decode } from "./codecs.ts";

const MAX_CACHED_PIXELS = 48 << 20;
const MAX_CACHED_RESULTS = 8;
const COSTLY = ["blur", "convolve", "transform"];

/** Runs recipes, and keeps sources and costly results for the next one: a resize then decodes nothing. */
export class RecipeRunner {
  /** The latest comes last. */
  private readonly cache = new Map<string, Raster>();

  async render({ steps, sources }: Jobs["render"]["ask"], bytes: Buffer): Promise<Result<"render">> {
    let end = 0;
    const given = new Map(
      sources.map(({ key, path, length }) => {
        end += length;
        return [key, { path, data: bytes.subarray(end - length, end) }];
      }),
    );
    const results = new Map<string, Raster>();
    const needed = this.neededOf(steps);
    for (const step of needed) {
      let raster = this.cache.get(step.key);
      if (!raster && (step.op === "file" || step.op === "pixels")) {
        const { path, data } = given.get(step.key) ?? {};
        if (!data) return { answer: { done: false }, bytes: new Uint8Array() };
        raster = path === undefined ? rasterOf({ ...step, data }) : await decodeFile(step, path, data);
      }
      if (raster) results.set(step.key, raster);
    }
    for (const [key, raster] of results) this.keep(key, raster);
    const result = runSteps(needed, results, ({ key, op }, raster) => COSTLY.includes(op) && this.keep(key, raster));
    return { answer: { done: true }, bytes: bytesOf(result) };
  }

  /** Leaves out the steps that only lead to a cached result. */
  private neededOf(steps: readonly Step[]): Step[] {
    const wanted = new Set([steps[steps.length - 1].key]);
    for (const { key, inputs } of steps.toReversed()) {
      if (wanted.has(key) && !this.cache.has(key)) for (const input of inputs) wanted.add(input);
    }
    return steps.filter(({ key }) => wanted.has(key));
  }

  private keep(key: string, raster: Raster): true {
    this.cache.delete(key);
    this.cache.set(key, raster);
    let pixels = 0;
    [...this.cache].reverse().forEach(([each, { width, height }], age) => {
      pixels += width * height;
      if (pixels > MAX_CACHED_PIXELS || age >= MAX_CACHED_RESULTS) this.cache.delete(each);
    });
    return true;
  }
}

async function decodeFile({ width, height }: Step, path: string, file: Buffer): Promise<Raster> {
  try {
    const { bytes } = await decode({ formats: ALL_FORMATS, asStored: true, size: { width, height } }, file);
    const raster = rasterOf({ width, height, data: bytes });
    premultiply(raster);
    return raster;
  } catch (error) {
    throw unreadable(path, error);
  }
}
