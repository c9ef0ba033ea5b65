import { readFileSync, statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import type { Image } from "./image.ts";
import { decodeJpeg } from "./jpeg.ts";
import { decodePng } from "./png.ts";
import { decodeXpm } from "./xpm.ts";

export type { Image } from "./image.ts";

const MAX_FILE_BYTES = 64 << 20;

/** A file's content says what it is, whatever its name. */
const FORMATS = [
  { name: "PNG", start: /^\x89PNG\r\n/, decode: decodePng },
  { name: "JPEG", start: /^\xff\xd8\xff/, decode: decodeJpeg },
  { name: "XPM", start: /^(\s*\/\*\s*XPM\s*\*\/|! XPM2)/, decode: decodeXpm },
];

export function decodeImage(file: Buffer): Image {
  const start = file.toString("latin1", 0, 64);
  const format = FORMATS.find((each) => each.start.test(start));
  if (!format) throw new Error("not a PNG, JPEG or XPM file");
  try {
    return format.decode(file);
  } catch (error) {
    throw new Error(`bad ${format.name} file: ${causeOf(error)}`);
  }
}

/** Throws an error of one line that names the file and the cause. */
export function readImage(path: string): Image {
  try {
    const stats = statSync(path);
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw new Error("not a regular file");
    if (stats.size > MAX_FILE_BYTES) throw new Error(`larger than ${MAX_FILE_BYTES >> 20} MB`);
    return decodeImage(readFileSync(path));
  } catch (error) {
    throw new Error(`cannot read image ${JSON.stringify(path)}: ${causeOf(error)}`);
  }
}

function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { syscall, errno } = error as NodeJS.ErrnoException;
  return (syscall && errno && getSystemErrorMap().get(errno)?.[1]) || error.message;
}
