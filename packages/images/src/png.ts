import { inflateSync } from "node:zlib";
import { PNG } from "pngjs";
import { checkSize, type Image } from "./image.ts";
import { pngChunks } from "./png-chunks.ts";

const MOST_BYTES_PER_PIXEL = 8;

export function decodePng(file: Buffer): Image {
  const compressed: Buffer[] = [];
  let interlacedBytes = 0;
  for (const { type, data } of pngChunks(file)) {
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
