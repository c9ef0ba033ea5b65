import type { Image, Size } from "../image.ts";

/** What lies outside an image, numbered as in RENDER. */
export const Repeat = { none: 0, tile: 1, edge: 2, mirror: 3 } as const;
export type Repeat = (typeof Repeat)[keyof typeof Repeat];

/**
 * Premultiplied pixels, red in the low byte and alpha in the high one. The operations on them round as the X server's
 * RENDER does, which is where urxvt makes its backgrounds.
 */
export interface Raster extends Size {
  readonly pixels: Int32Array;
}

export const OPAQUE = 0xff << 24;
/** One, in RENDER's fixed-point numbers. */
export const FIXED_ONE = 1 << 16;

/** Shorter runs are quicker pixel by pixel. */
const MIN_RUN = 32;

export const toFixed = (value: number): number => Math.trunc(value * FIXED_ONE);

export const blank = ({ width, height }: Size): Raster => ({ width, height, pixels: new Int32Array(width * height) });

export const copyOf = (raster: Raster): Raster => ({ ...raster, pixels: raster.pixels.slice() });

export const bytesOf = ({ pixels }: Raster): Uint8Array =>
  new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);

/** Shares the bytes, where they are aligned. */
export function rasterOf({ width, height, data }: Image): Raster {
  const { buffer, byteOffset } = data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
  return { width, height, pixels: new Int32Array(buffer, byteOffset, width * height) };
}

/** The product of two bytes that each stand for 0 to 1. */
export function times(first: number, second: number): number {
  const product = first * second + 0x80;
  return (product + (product >> 8)) >> 8;
}

/** A pixel, with each channel multiplied by a byte. */
export function scaled(pixel: number, share: number): number {
  if (share === 0xff) return pixel;
  const low = times(pixel & 0xff, share) | (times((pixel >> 8) & 0xff, share) << 8);
  return low | (times((pixel >> 16) & 0xff, share) << 16) | (times(pixel >>> 24, share) << 24);
}

/** The index within `size` that stands for `at`, or -1. */
function wrap(at: number, size: number, repeat: Repeat): number {
  if (at >= 0 && at < size) return at;
  if (repeat === Repeat.none) return -1;
  if (repeat === Repeat.edge) return at < 0 ? 0 : size - 1;
  const period = repeat === Repeat.tile ? size : 2 * size;
  const place = ((at % period) + period) % period;
  return place < size ? place : period - 1 - place;
}

export function pixelAt({ width, height, pixels }: Raster, x: number, y: number, repeat: Repeat): number {
  const column = wrap(x, width, repeat);
  const row = wrap(y, height, repeat);
  return column < 0 || row < 0 ? 0 : pixels[row * width + column];
}

/** The part of the plane that begins at `x`, `y` of the source. */
export function crop(source: Raster, size: Size, x: number, y: number, repeat: Repeat): Raster {
  const result = blank(size);
  const columns = Int32Array.from({ length: size.width }, (_, at) => wrap(x + at, source.width, repeat));
  // Each run of neighbouring columns is copied in one piece.
  const runs: [to: number, from: number, length: number][] = [];
  columns.forEach((column, at) => {
    if (column > 0 && column === columns[at - 1] + 1) runs[runs.length - 1][2]++;
    else if (column >= 0) runs.push([at, column, 1]);
  });
  const byRuns = runs.length * MIN_RUN <= size.width;
  for (let row = 0; row < size.height; row++) {
    const start = wrap(y + row, source.height, repeat) * source.width;
    if (start < 0) continue;
    const line = source.pixels.subarray(start, start + source.width);
    const target = result.pixels.subarray(row * size.width);
    if (byRuns) for (const [to, from, length] of runs) target.set(line.subarray(from, from + length), to);
    else gather(line, columns, target);
  }
  return result;
}

function gather(line: Int32Array, columns: Int32Array, target: Int32Array): void {
  for (let at = 0; at < columns.length; at++) if (columns[at] >= 0) target[at] = line[columns[at]];
}

/** Maps each channel through its 256 entries of `table`. */
export function mapLevels(source: Raster, table: readonly number[]): Raster {
  const result = blank(source);
  const shifted = Int32Array.from(table, (level, at) => level << (8 * (at >> 8)));
  const [from, to] = [source.pixels, result.pixels];
  for (let at = 0; at < from.length; at++) {
    const pixel = from[at];
    const low = shifted[pixel & 0xff] | shifted[0x100 | ((pixel >> 8) & 0xff)];
    to[at] = low | shifted[0x200 | ((pixel >> 16) & 0xff)] | shifted[0x300 | (pixel >>> 24)];
  }
  return result;
}

/** Changes the raster itself. */
export function premultiply({ pixels }: Raster): void {
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at];
    const alpha = pixel >>> 24;
    if (alpha !== 0xff) pixels[at] = scaled(pixel | OPAQUE, alpha);
  }
}
