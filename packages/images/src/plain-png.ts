import { inSlices } from "@urxvt-ts/ext-kit";
import { type Image, MAX_SIDE, type Size } from "./image.ts";
import { pngChunks } from "./png-chunks.ts";

/** Beyond this, libvips makes up for the start of its process. */
const MAX_PIXELS = 1 << 22;
const MAX_CHUNKS = 1 << 14;
const [GREY, RGB, PALETTE, RGBA] = [0, 2, 3, 6];
const [SUB, UP, AVERAGE, PAETH] = [1, 2, 3, 4];
const OPAQUE = 0xff << 24;

/** The kind of PNG that programs send to terminals: 8 bits at most, not interlaced, with no profile or orientation. */
export interface PlainPng extends Size {
  readonly bitsPerPixel: number;
  /** RGBA, for each value of a pixel of up to 8 bits. */
  readonly palette: Int32Array;
  readonly deflated: readonly Uint8Array[];
}

/** Undefined for any other file. */
export function findPlainPng(file: Buffer): PlainPng | undefined {
  const chunks = new Map<string, Buffer>();
  const deflated: Buffer[] = [];
  let count = 0;
  for (const { type, data } of pngChunks(file)) {
    if (++count > MAX_CHUNKS) return undefined;
    if (type === "IDAT") deflated.push(data);
    else chunks.set(type, data);
  }
  const header = chunks.get("IHDR");
  if (header?.length !== 13 || chunks.has("iCCP") || chunks.has("eXIf")) return undefined;
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const [depth, kind, ...methods] = header.subarray(8);
  const isSmall = width * height > 0 && width * height <= MAX_PIXELS && Math.max(width, height) <= MAX_SIDE;
  const isIndexed = (kind === GREY || (kind === PALETTE && chunks.has("PLTE"))) && [1, 2, 4, 8].includes(depth);
  const isDirect = (kind === RGB || kind === RGBA) && depth === 8;
  const hasColorKey = chunks.has("tRNS") && kind !== PALETTE;
  if (!isSmall || !(isIndexed || isDirect) || hasColorKey || methods.some(Boolean)) return undefined;
  const [colors, alphas] = [chunks.get("PLTE"), chunks.get("tRNS")];
  const palette = Int32Array.from({ length: isIndexed ? 1 << depth : 0 }, (_, at) => {
    if (!colors || kind === GREY) return ((at * 0xff) / ((1 << depth) - 1)) * 0x10101 + OPAQUE;
    return colors[3 * at] | (colors[3 * at + 1] << 8) | (colors[3 * at + 2] << 16) | ((alphas?.[at] ?? 0xff) << 24);
  });
  return { width, height, bitsPerPixel: isIndexed ? depth : kind === RGB ? 24 : 32, palette, deflated };
}

/**
 * Takes a fraction of the time that the helper process needs to start. zlib inflates on another thread, no further than
 * the image's size, and the rows are finished here in slices. Rejects if the file is damaged.
 */
export async function decodePlainPng(png: PlainPng, checkWanted: () => void): Promise<Image> {
  const { width, height, bitsPerPixel, palette } = png;
  const stride = 1 + Math.ceil((width * bitsPerPixel) / 8);
  const length = stride * height;
  const rows = await new Promise<Buffer>((resolve, reject) => {
    const limits = { maxOutputLength: length, chunkSize: Math.max(64, length + 1) };
    const done = (error: Error | null, result: Buffer) => (error ? reject(error) : resolve(result));
    process.getBuiltinModule("node:zlib").inflate(Buffer.concat(png.deflated), limits, done);
  });
  if (rows.length < length) throw new Error("pixels are missing");
  const pixels = new Int32Array(width * height);
  const data = new Uint8Array(pixels.buffer);
  function* finishRows(): Generator<void> {
    let above: Uint8Array = new Uint8Array(stride - 1);
    for (let y = 0; y < height; y++) {
      checkWanted();
      const row = new Uint8Array(rows.buffer, rows.byteOffset + y * stride + 1, stride - 1);
      unfilter(rows[y * stride], row, above, Math.ceil(bitsPerPixel / 8));
      if (bitsPerPixel === 32) data.set(row, y * width * 4);
      else if (bitsPerPixel === 24) addAlpha(row, pixels, y * width);
      else lookUp(row, bitsPerPixel, palette, pixels.subarray(y * width, (y + 1) * width));
      above = row;
      yield;
    }
  }
  await inSlices(finishRows());
  return { width, height, data };
}

/** A function for each filter, so that each is compiled after a few rows of its own. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter === SUB) addLeft(row, step);
  else if (filter === UP) addAbove(row, above, row.length);
  else if (filter === AVERAGE) addAverage(row, above, step);
  else if (filter === PAETH) addNearest(row, above, step);
  else if (filter !== 0) throw new Error("a row has an unknown filter");
}

function addLeft(row: Uint8Array, step: number): void {
  for (let at = step; at < row.length; at++) row[at] += row[at - step];
}

function addAbove(row: Uint8Array, above: Uint8Array, end: number): void {
  for (let at = 0; at < end; at++) row[at] += above[at];
}

function addAverage(row: Uint8Array, above: Uint8Array, step: number): void {
  for (let at = 0; at < step; at++) row[at] += above[at] >> 1;
  for (let at = step; at < row.length; at++) row[at] += (row[at - step] + above[at]) >> 1;
}

/** Paeth's predictor. It chooses with masks, since in a photograph no branch here can be foreseen. */
function addNearest(row: Uint8Array, above: Uint8Array, step: number): void {
  addAbove(row, above, step);
  for (let at = step; at < row.length; at++) {
    const left = row[at - step];
    const up = above[at];
    const corner = above[at - step];
    const fromLeft = Math.abs(up - corner);
    const fromUp = Math.abs(left - corner);
    const fromCorner = Math.abs(left + up - 2 * corner);
    const other = up ^ ((up ^ corner) & ((fromCorner - fromUp) >> 31));
    row[at] += left ^ ((left ^ other) & (((fromUp - fromLeft) | (fromCorner - fromLeft)) >> 31));
  }
}

function addAlpha(row: Uint8Array, pixels: Int32Array, start: number): void {
  for (let at = 0, to = start; at < row.length; at += 3) {
    pixels[to++] = row[at] | (row[at + 1] << 8) | (row[at + 2] << 16) | OPAQUE;
  }
}

function lookUp(row: Uint8Array, bits: number, palette: Int32Array, pixels: Int32Array): void {
  for (let at = 0, bit = 0; at < pixels.length; at++, bit += bits) {
    pixels[at] = palette[(row[bit >> 3] >> (8 - bits - (bit & 7))) & (palette.length - 1)];
  }
}
