import type { Image } from "@urxvt-ts/api";
import type { Pair } from "./layout.ts";

/** Three box blurs in a row come close to a Gaussian one. */
const BLUR_PASSES = 3;

const blank = (width: number, height: number): Image => ({ width, height, data: new Uint8Array(width * height * 4) });

export function resized(image: Image, [width, height]: Pair): Image {
  if (width === image.width && height === image.height) return image;
  return resizeAndTurn(resizeAndTurn(image, width), height);
}

/** Gives rows a new length with a triangle filter, and writes them as columns, so that twice does both directions. */
function resizeAndTurn({ width, height, data }: Image, length: number): Image {
  const result = blank(height, length);
  const step = width / length;
  const reach = Math.max(1, step);
  const spans = Array.from({ length }, (_, index) => {
    const centre = (index + 0.5) * step - 0.5;
    const first = Math.max(0, Math.floor(centre - reach) + 1);
    const count = Math.min(width, Math.ceil(centre + reach)) - first;
    const weights = Float32Array.from({ length: count }, (_, at) => reach - Math.abs(first + at - centre));
    const total = weights.reduce((sum, weight) => sum + weight);
    return { first, weights: weights.map((weight) => weight / total) };
  });
  for (let row = 0; row < height; row++) {
    for (let index = 0; index < length; index++) {
      const { first, weights } = spans[index];
      const from = (row * width + first) * 4;
      for (let channel = 0; channel < 4; channel++) {
        let sum = 0.5;
        for (let at = 0; at < weights.length; at++) sum += data[from + at * 4 + channel] * weights[at];
        result.data[(index * height + row) * 4 + channel] = sum;
      }
    }
  }
  return result;
}

export function blurred(image: Image, [across, down]: Pair): Image {
  if (across === 0 && down === 0) return image;
  const share = (radius: number): number => Math.ceil(radius / BLUR_PASSES);
  let result = image;
  for (let pass = 0; pass < BLUR_PASSES; pass++) result = blurAndTurn(blurAndTurn(result, share(across)), share(down));
  return result;
}

function blurAndTurn({ width, height, data }: Image, radius: number): Image {
  const result = blank(height, width);
  const weight = 1 / (2 * radius + 1);
  for (let row = 0; row < height; row++) {
    for (let channel = 0; channel < 4; channel++) {
      const start = row * width * 4 + channel;
      const at = (x: number): number => data[start + Math.max(0, Math.min(width - 1, x)) * 4];
      let sum = 0;
      for (let x = -radius; x <= radius; x++) sum += at(x);
      for (let x = 0; x < width; x++) {
        result.data[(x * height + row) * 4 + channel] = sum * weight + 0.5;
        sum += at(x + radius + 1) - at(x - radius);
      }
    }
  }
  return result;
}

/** `tint` multiplies red, green and blue by shares from 0 to 1. `shading` is in percent: 100 changes nothing. */
export function tinted(image: Image, tint: readonly number[], shading: number): Image {
  if (shading === 100 && tint.every((share) => share === 1)) return image;
  const kept = 1 - Math.abs(shading - 100) / 100;
  const white = shading > 100 ? 255 * (1 - kept) : 0;
  const data = new Uint8Array(image.data);
  for (let at = 0; at < data.length; at += 4) {
    for (let channel = 0; channel < 3; channel++)
      data[at + channel] = data[at + channel] * tint[channel] * kept + white + 0.5;
  }
  return { ...image, data };
}

export interface Placed {
  readonly image: Image;
  readonly position: Pair;
  readonly repeat: boolean;
}

/** An area of the given size that shows `top` at half its strength over `bottom`. */
export function blended([width, height]: Pair, bottom: Placed, top: Placed): Image {
  const result = blank(width, height);
  const { data } = result;
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      const under = indexOf(bottom, x, y);
      const over = indexOf(top, x, y);
      const share = over < 0 ? 0 : top.image.data[over + 3] / 510;
      for (let channel = 0; channel < 3; channel++) {
        const base = bottom.image.data[under + channel];
        data[to + channel] = share > 0 ? base + (top.image.data[over + channel] - base) * share + 0.5 : base;
      }
      data[to + 3] = 255;
    }
  }
  return result;
}

/** Of the pixel that shows at a point of the area, or -1. */
function indexOf({ image: { width, height }, position, repeat }: Placed, x: number, y: number): number {
  const column = x - position[0];
  const row = y - position[1];
  if (column >= 0 && column < width && row >= 0 && row < height) return (row * width + column) * 4;
  return repeat ? ((((row % height) + height) % height) * width + (((column % width) + width) % width)) * 4 : -1;
}
