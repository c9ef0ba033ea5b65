import { inflateSync } from "node:zlib";
import { PNG } from "pngjs";
import { checkSize, type Image } from "./image.ts";

const SIGNATURE_BYTES = 8;
/** Length, type and checksum. */
const CHUNK_OVERHEAD = 12;
const MOST_BYTES_PER_PIXEL = 8;

export function decodePng(file: Buffer): Image {
  const compressed: Buffer[] = [];
  let interlacedBytes = 0;
  for (let at = SIGNATURE_BYTES; at + CHUNK_OVERHEAD <= file.length; at += CHUNK_OVERHEAD + file.readUInt32BE(at)) {
    const type = file.toString("latin1", at + 4, at + 8);
    const data = file.subarray(at + 8, at + 8 + file.readUInt32BE(at));
    if (type === "IDAT") compressed.push(data);
    if (type !== "IHDR" || data.length < 13) continue;
    const [width, height] = [data.readUInt32BE(0), data.readUInt32BE(4)];
    checkSize(width, height);
    if (data[12] !== 0) interlacedBytes = (width + 1) * (height + 1) * MOST_BYTES_PER_PIXEL;
  }
  // pngjs bounds what it inflates, except in interlaced files.
  if (interlacedBytes > 0) inflateSync(Buffer.concat(compressed), { maxOutputLength: interlacedBytes });
  const { width, height, data } = PNG.sync.read(file);
  return { width, height, data };
}
