import { close, closeSync, readFile, readSync } from "node:fs";
import { setImmediate } from "node:timers";
import { openRegularFile, unreadable } from "../files.ts";
import { COMMON_FORMATS, type Format, formatOf } from "../formats.ts";
import type { Size } from "../image.ts";
import type { Jobs } from "../jobs.ts";
import { HelperProcess } from "../process/helper-process.ts";
import { bytesOf, type Raster, rasterOf } from "../raster/raster.ts";
import { costOf, runSteps } from "../raster/steps.ts";
import { statedSize } from "./headers.ts";
import { type Plan, planFor, Recipe } from "./recipe.ts";

/** Work of up to about 10 ms is done on the spot: starting a process would take longer, and show a bare window first. */
const LOCAL_COST = 10e6;
/** Enough for a background that switches with the focus. */
const RECENT_RESULTS = 2;
/** A script that draws on one image for ever would otherwise grow its recipe without end. */
const MAX_DEPTH = 64;

/** Turns recipes into pixels, off the thread unless that is trivial. */
export class Renderer {
  private readonly helper = new HelperProcess({ timeLimitMs: 60_000 });
  private readonly closing = new AbortController();
  private readonly recent = new Map<string, Raster>();
  private readonly opened = new Map<string, WeakRef<Recipe>>();

  /** Waits only for the file's header. A file that is unchanged and still in use is not read again. */
  open(path: string, formats: readonly Format[]): Recipe {
    try {
      const { descriptor, stats } = openRegularFile(path);
      let reading = false;
      try {
        const identity = [stats.dev, stats.ino, stats.size, stats.ctimeMs].join();
        const known = this.opened.get(identity)?.deref();
        if (known) return known;
        const recipe = new Recipe({ op: "file" }, this.sizeOf(path, descriptor, formats), false, [], identity);
        reading = true;
        recipe.file = { path, bytes: readAndClose(path, descriptor) };
        for (const [key, held] of this.opened) if (!held.deref()) this.opened.delete(key);
        this.opened.set(identity, new WeakRef(recipe));
        return recipe;
      } finally {
        if (!reading) closeSync(descriptor);
      }
    } catch (error) {
      throw unreadable(path, error);
    }
  }

  /** The pixels, if they take next to no time. */
  renderNow(recipe: Recipe, remember: boolean): Raster | undefined {
    const { steps, pixels } = planFor(recipe, this.recent);
    if (steps.reduce((sum, step) => sum + costOf(step), 0) > LOCAL_COST) return undefined;
    return this.finish(recipe, runSteps(steps, pixels), remember);
  }

  async render(recipe: Recipe, remember: boolean): Promise<Raster> {
    // Starting the process gets a turn of its own: this one may already have loaded an extension.
    if (!this.helper.pid) await new Promise((resolve) => setImmediate(resolve));
    const plan = planFor(recipe, this.recent);
    const { steps } = plan;
    const ask = (sources: Jobs["render"]["ask"]["sources"], parts: Uint8Array[]) =>
      this.helper.run("render", { steps, sources }, parts, this.closing.signal);
    // A process that is already running may hold the sources, or even their costly results.
    let result = this.helper.pid ? await ask([], []) : undefined;
    if (!result?.answer.done) {
      this.closing.signal.throwIfAborted();
      if (plan.files.size > 0) this.helper.prepare();
      const sources = await sourcesOf(plan);
      const described = sources.map(({ key, path, bytes }) => ({ key, path, length: bytes.length }));
      const parts = sources.map(({ bytes }) => bytes);
      result = await ask(described, parts);
    }
    return this.finish(recipe, rasterOf({ ...recipe.step, data: result.bytes }), remember);
  }

  isLong(recipe: Recipe): boolean {
    return recipe.depth > MAX_DEPTH;
  }

  close(): void {
    this.closing.abort();
    this.recent.clear();
    this.helper.close();
  }

  private finish(recipe: Recipe, raster: Raster, remember: boolean): Raster {
    if (this.isLong(recipe)) recipe.settle(raster);
    if (!remember) return raster;
    this.recent.delete(recipe.step.key);
    this.recent.set(recipe.step.key, raster);
    for (const key of [...this.recent.keys()].slice(0, -RECENT_RESULTS)) this.recent.delete(key);
    return raster;
  }

  private sizeOf(path: string, descriptor: number, formats: readonly Format[]): Size {
    const peek = (position: number, length: number): Buffer => {
      const bytes = Buffer.alloc(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
    };
    const format = formatOf(peek(0, 64), formats);
    const size = statedSize(format, peek);
    if (size) return size;
    if (COMMON_FORMATS.includes(format)) throw new Error(`bad ${format} file: it states no size`);
    return this.helper.runAndWait("measure", { path, format });
  }
}

function readAndClose(path: string, descriptor: number): Promise<Uint8Array> {
  const bytes = new Promise<Uint8Array>((resolve, reject) => {
    readFile(descriptor, (error, content) => {
      close(descriptor, () => (error ? reject(unreadable(path, error)) : resolve(content)));
    });
  });
  // The image may never be shown.
  bytes.catch(() => {});
  return bytes;
}

async function sourcesOf({ pixels, files }: Plan): Promise<{ key: string; path?: string; bytes: Uint8Array }[]> {
  const read = [...files].map(async ([key, { path, bytes }]) => ({ key, path, bytes: await bytes }));
  return [...[...pixels].map(([key, raster]) => ({ key, bytes: bytesOf(raster) })), ...(await Promise.all(read))];
}
