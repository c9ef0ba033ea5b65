import type { Size } from "../image.ts";
import { blank, FIXED_ONE, pixelAt, type Raster, type Repeat, toFixed } from "./raster.ts";

/** A channel's weighted sum fits 24 bits, so one double holds two of them exactly. */
const LANE = 1 << 24;
const ROUNDING = (FIXED_ONE / 2) * (LANE + 1);

/** A Gaussian blur whose deviation is half the radius. Beyond the edges, their pixels go on. */
export function blur(source: Raster, across: number, down: number): Raster {
  return blurAndTurn(blurAndTurn(source, across), down);
}

/** The weights from the centre outwards. */
function gaussian(radius: number): Float64Array {
  const bell = Float64Array.from({ length: radius + 1 }, (_, at) => (at ? Math.exp(-2 * (at / radius) ** 2) : 1));
  const total = bell.reduce((sum, weight) => sum + 2 * weight, -1);
  return bell.map((weight) => toFixed(weight / total));
}

/** Blurs rows and writes them as columns, so that twice does both directions. */
function blurAndTurn({ width, height, pixels }: Raster, radius: number): Raster {
  const result = blank({ width: height, height: width });
  const weights = gaussian(radius);
  // One more pixel, since they are taken in pairs.
  const lanes = new Float64Array(2 * (width + 2 * radius + 1));
  for (let row = 0; row < height; row++) {
    for (let at = 0; at < lanes.length / 2; at++) {
      const pixel = pixels[row * width + Math.max(0, Math.min(width - 1, at - radius))];
      lanes[2 * at] = (pixel & 0xff) + ((pixel >> 8) & 0xff) * LANE;
      lanes[2 * at + 1] = ((pixel >> 16) & 0xff) + (pixel >>> 24) * LANE;
    }
    blurRow(lanes, weights, result, row);
  }
  return result;
}

function blurRow(lanes: Float64Array, weights: Float64Array, { width, height, pixels }: Raster, column: number): void {
  const radius = weights.length - 1;
  for (let row = 0; row < height; row += 2) {
    const centre = (2 * (row + radius)) | 0;
    let first = ROUNDING + lanes[centre] * weights[0];
    let second = ROUNDING + lanes[centre + 1] * weights[0];
    let third = ROUNDING + lanes[centre + 2] * weights[0];
    let fourth = ROUNDING + lanes[centre + 3] * weights[0];
    for (let tap = 1, before = centre - 2, after = centre + 2; tap <= radius; tap++, before -= 2, after += 2) {
      const weight = weights[tap];
      first += (lanes[before] + lanes[after]) * weight;
      second += (lanes[before + 1] + lanes[after + 1]) * weight;
      third += (lanes[before + 2] + lanes[after + 2]) * weight;
      fourth += (lanes[before + 3] + lanes[after + 3]) * weight;
    }
    pixels[row * width + column] = twoChannels(first) | (twoChannels(second) << 16);
    if (row + 1 < height) pixels[(row + 1) * width + column] = twoChannels(third) | (twoChannels(fourth) << 16);
  }
}

function twoChannels(sums: number): number {
  const whole = (sums * (1 / FIXED_ONE)) | 0;
  return (whole & 0xff) | ((whole >>> 24) << 8);
}

export interface Kernel extends Size {
  /** Fixed-point, by rows. */
  readonly weights: readonly number[];
}

export function convolve(source: Raster, { width, height, weights }: Kernel, repeat: Repeat): Raster {
  const result = blank(source);
  const sums = new Float64Array(4);
  for (let at = 0; at < result.pixels.length; at++) {
    const left = (at % source.width) - (width >> 1);
    const top = Math.floor(at / source.width) - (height >> 1);
    sums.fill(FIXED_ONE / 2);
    for (let tap = 0; tap < weights.length; tap++) {
      const pixel = pixelAt(source, left + (tap % width), top + Math.floor(tap / width), repeat);
      for (let channel = 0; channel < 4; channel++) sums[channel] += ((pixel >> (8 * channel)) & 0xff) * weights[tap];
    }
    for (let channel = 0; channel < 4; channel++) {
      result.pixels[at] |= Math.max(0, Math.min(0xff, sums[channel] / FIXED_ONE)) << (8 * channel);
    }
  }
  return result;
}
