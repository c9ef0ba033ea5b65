import type { Size } from "../image.ts";
import { blank, FIXED_ONE, pixelAt, type Raster, type Repeat } from "./raster.ts";

/** RENDER weighs neighbours in 128ths. */
const WEIGHT_SHIFT = 9;
const WHOLE = 128;
const EVEN_BYTES = 0xff00ff;

/** Samples the source bilinearly. The fixed-point `matrix` takes the result's pixels, offset by `x`, `y`, to it. */
export function transform(
  source: Raster,
  size: Size,
  matrix: readonly number[],
  x: number,
  y: number,
  repeat: Repeat,
): Raster {
  const result = blank(size);
  for (let row = 0; row < size.height; row++) {
    const start = [0, 3, 6].map(
      (at) => Math.round(matrix[at] * (x + 0.5) + matrix[at + 1] * (y + row + 0.5)) + matrix[at + 2],
    );
    sampleRow(source, result.pixels.subarray(row * size.width, (row + 1) * size.width), start, matrix, repeat);
  }
  return result;
}

function sampleRow(source: Raster, to: Int32Array, start: number[], matrix: readonly number[], repeat: Repeat): void {
  const { width, height, pixels } = source;
  const [stepU, , , stepV, , , stepW] = matrix;
  let [u, v, w] = start;
  for (let at = 0; at < to.length; at++, u += stepU, v += stepV, w += stepW) {
    const x = ((w === FIXED_ONE ? u : (u * FIXED_ONE) / w) | 0) - FIXED_ONE / 2;
    const y = ((w === FIXED_ONE ? v : (v * FIXED_ONE) / w) | 0) - FIXED_ONE / 2;
    const left = x >> 16;
    const top = y >> 16;
    const across = (x & 0xffff) >> WEIGHT_SHIFT;
    const down = (y & 0xffff) >> WEIGHT_SHIFT;
    const from = top * width + left;
    const inside = left >= 0 && top >= 0 && left < width - 1 && top < height - 1;
    to[at] = between(
      inside ? pixels[from] : pixelAt(source, left, top, repeat),
      inside ? pixels[from + 1] : pixelAt(source, left + 1, top, repeat),
      inside ? pixels[from + width] : pixelAt(source, left, top + 1, repeat),
      inside ? pixels[from + width + 1] : pixelAt(source, left + 1, top + 1, repeat),
      across,
      down,
    );
  }
}

/** Takes the upper two pixels, then the lower two. Across, two channels share each product. */
function between(a: number, b: number, c: number, d: number, across: number, down: number): number {
  const back = WHOLE - across;
  const up = WHOLE - down;
  const upperEven = (a & EVEN_BYTES) * back + (b & EVEN_BYTES) * across;
  const lowerEven = (c & EVEN_BYTES) * back + (d & EVEN_BYTES) * across;
  const upperOdd = ((a >> 8) & EVEN_BYTES) * back + ((b >> 8) & EVEN_BYTES) * across;
  const lowerOdd = ((c >> 8) & EVEN_BYTES) * back + ((d >> 8) & EVEN_BYTES) * across;
  const red = ((upperEven & 0xffff) * up + (lowerEven & 0xffff) * down) >> 14;
  const green = ((upperOdd & 0xffff) * up + (lowerOdd & 0xffff) * down) >> 14;
  const blue = ((upperEven >> 16) * up + (lowerEven >> 16) * down) >> 14;
  const alpha = ((upperOdd >> 16) * up + (lowerOdd >> 16) * down) >> 14;
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}
