import type { Image } from "@urxvt-ts/api";
import type { Rectangle } from "./ports.ts";

/** Along each axis. When more pixels than this fall into one, they are sampled at even steps. */
const MAX_TAPS = 6;

/** For each pixel along one axis, `count` source pixels and their weights. */
interface Taps {
  readonly count: number;
  readonly indexes: Int32Array;
  readonly weights: Float32Array;
}

/** The premultiplied pixels of `area`, which is a part of `source` scaled to `size`. They fill `pixels`. */
export function resample(
  image: Image,
  source: Rectangle,
  size: { width: number; height: number },
  area: Rectangle,
  pixels: Int32Array,
): void {
  const data = new DataView(image.data.buffer, image.data.byteOffset, image.data.length);
  if (size.width === source.width && size.height === source.height) {
    const bytes = Buffer.from(pixels.buffer, pixels.byteOffset, area.width * area.height * 4);
    for (let y = 0; y < area.height; y++) {
      const from = (source.y + area.y + y) * image.width + source.x + area.x;
      if (image.opaque) bytes.set(image.data.subarray(from * 4, (from + area.width) * 4), y * area.width * 4);
      else copyRow(data, from * 4, pixels, y * area.width, area.width);
    }
    // Two native calls, which need no warming up: RGBA is reversed to ABGR, and each pixel takes the next one's alpha.
    if (image.opaque) bytes.swap32().copyWithin(0, 1)[bytes.length - 1] = 0xff;
    return;
  }
  const across = tapsFor(source.x, source.width, size.width, area.x, area.width);
  const down = tapsFor(source.y, source.height, size.height, area.y, area.height);
  // Neighbouring rows share source rows, most of all when a picture is enlarged.
  let scaledRows = new Map<number, Float32Array>();
  const sums = new Float32Array(area.width * 4);
  for (let y = 0; y < area.height; y++) {
    const used = new Map<number, Float32Array>();
    sums.fill(0);
    for (let tap = y * down.count; tap < (y + 1) * down.count; tap++) {
      if (down.weights[tap] === 0) continue;
      const index = down.indexes[tap];
      const row = scaledRows.get(index) ?? scaleRow(data, index * image.width * 4, across, area.width);
      used.set(index, row);
      addRow(sums, row, down.weights[tap]);
    }
    scaledRows = used;
    packRow(sums, pixels, y * area.width);
  }
}

function copyRow(data: DataView, from: number, pixels: Int32Array, to: number, count: number): void {
  for (let x = 0; x < count; x++) {
    const rgba = data.getInt32(from + x * 4);
    const factor = (rgba & 0xff) + 1;
    const redBlue = (Math.imul((rgba >> 8) & 0xff00ff, factor) >> 8) & 0xff00ff;
    pixels[to + x] = (rgba << 24) | redBlue | (Math.imul((rgba >> 16) & 0xff, factor) & 0xff00);
  }
}

/** Gives premultiplied red, green, blue and alpha. */
function scaleRow(data: DataView, start: number, { count, indexes, weights }: Taps, width: number): Float32Array {
  const row = new Float32Array(width * 4);
  for (let x = 0, tap = 0; x < width; x++) {
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (const end = tap + count; tap < end; tap++) {
      const rgba = data.getInt32(start + indexes[tap] * 4);
      const weight = weights[tap] * (rgba & 0xff);
      red += (rgba >>> 24) * weight;
      green += ((rgba >>> 16) & 0xff) * weight;
      blue += ((rgba >>> 8) & 0xff) * weight;
      alpha += weight;
    }
    row[x * 4] = red * (1 / 0xff);
    row[x * 4 + 1] = green * (1 / 0xff);
    row[x * 4 + 2] = blue * (1 / 0xff);
    row[x * 4 + 3] = alpha;
  }
  return row;
}

function addRow(sums: Float32Array, row: Float32Array, weight: number): void {
  for (let at = 0; at < sums.length; at++) sums[at] += row[at] * weight;
}

function packRow(sums: Float32Array, pixels: Int32Array, start: number): void {
  for (let at = 0, to = start; at < sums.length; at += 4) {
    const redGreen = ((sums[at] + 0.5) << 16) | ((sums[at + 1] + 0.5) << 8);
    pixels[to++] = ((sums[at + 3] + 0.5) << 24) | redGreen | (sums[at + 2] + 0.5);
  }
}

/** Each pixel is the mean of the source over its own width, and at least over one source pixel's, which interpolates. */
function tapsFor(offset: number, length: number, scaled: number, first: number, pixels: number): Taps {
  const ratio = length / scaled;
  const reach = Math.max(1, ratio);
  const touched = Math.ceil(reach) + 1;
  const count = Math.min(MAX_TAPS, touched);
  const indexes = new Int32Array(pixels * count);
  const weights = new Float32Array(pixels * count);
  for (let pixel = 0, at = 0; pixel < pixels; pixel++) {
    const start = (first + pixel + 0.5) * ratio - reach / 2;
    for (let tap = 0; tap < count; tap++, at++) {
      const index = count < touched ? Math.floor(start + ((tap + 0.5) * reach) / count) : Math.floor(start) + tap;
      const overlap = Math.max(0, Math.min(index + 1, start + reach) - Math.max(index, start));
      indexes[at] = offset + Math.max(0, Math.min(index, length - 1));
      weights[at] = count < touched ? 1 / count : overlap / reach;
    }
  }
  return { count, indexes, weights };
}
