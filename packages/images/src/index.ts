import { causeOf, readRegularFile, unreadable } from "./files.ts";
import { formatOf } from "./formats.ts";
import type { Image } from "./image.ts";
import { decodeJpeg } from "./jpeg.ts";
import { decodePng } from "./png.ts";
import { decodeXpm } from "./xpm.ts";

export type { Image } from "./image.ts";

const DECODERS = { PNG: decodePng, JPEG: decodeJpeg, XPM: decodeXpm };

export function decodeImage(file: Buffer): Image {
  const format = formatOf(file, ["PNG", "JPEG", "XPM"]);
  try {
    return DECODERS[format](file);
  } catch (error) {
    throw new Error(`bad ${format} file: ${causeOf(error)}`);
  }
}

/** Throws an error of one line that names the file and the cause. */
export function readImage(path: string): Image {
  try {
    return decodeImage(readRegularFile(path));
  } catch (error) {
    throw unreadable(path, error);
  }
}
