import type { Format } from "../formats.ts";
import type { Size } from "../image.ts";

/** Reads some bytes of a file, from a position. */
export type Peek = (position: number, length: number) => Buffer;

const MAX_JPEG_SEGMENTS = 1024;
const XPM_START_BYTES = 1 << 14;

/** The size that a file states, where that is simple to find. The decoder has the last word. */
export function statedSize(format: Format, peek: Peek): Size | undefined {
  const start = Buffer.concat([peek(0, 32)], 32);
  if (format === "PNG") return { width: start.readUInt32BE(16), height: start.readUInt32BE(20) };
  if (format === "GIF") return { width: start.readUInt16LE(6), height: start.readUInt16LE(8) };
  if (format === "JPEG") return jpegSize(peek);
  if (format === "WebP") return webpSize(start);
  if (format !== "XPM") return undefined;
  const [, width, height] = /["\n][ \t]*(\d+) +(\d+) +\d+ +\d/.exec(peek(0, XPM_START_BYTES).toString("latin1")) ?? [];
  return width ? { width: Number(width), height: Number(height) } : undefined;
}

function jpegSize(peek: Peek): Size | undefined {
  for (let at = 2, count = 0; count < MAX_JPEG_SEGMENTS; count++) {
    const segment = peek(at, 9);
    if (segment.length < 9 || segment[0] !== 0xff) break;
    const marker = segment[1];
    const startsFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return { width: segment.readUInt16BE(7), height: segment.readUInt16BE(5) };
    at += marker === 0xff ? 1 : 2 + segment.readUInt16BE(2);
  }
  return undefined;
}

function webpSize(start: Buffer): Size {
  const kind = start.toString("latin1", 12, 16);
  if (kind === "VP8X") return { width: start.readUIntLE(24, 3) + 1, height: start.readUIntLE(27, 3) + 1 };
  if (kind !== "VP8L") return { width: start.readUInt16LE(26) & 0x3fff, height: start.readUInt16LE(28) & 0x3fff };
  const bits = start.readUInt32LE(21);
  return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
}
