import { closeSync, constants, fstatSync, openSync, readFileSync, type Stats, statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";

const MAX_FILE_BYTES = 64 << 20;

export function checkLength(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new Error(`larger than ${MAX_FILE_BYTES >> 20} MB`);
}

/** Opening a device can have effects, and reading a pipe might never end. */
export function openRegularFile(path: string): { descriptor: number; stats: Stats } {
  const check = (stats: Stats): Stats => {
    if (!stats.isFile()) throw new Error("not a regular file");
    // So are the files of /proc, which may be endless all the same.
    if (stats.size === 0) throw new Error("the file is empty");
    checkLength(stats.size);
    return stats;
  };
  check(statSync(path));
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
  try {
    // Another file may just have taken its place.
    return { descriptor, stats: check(fstatSync(descriptor)) };
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

export function readRegularFile(path: string): Buffer {
  const { descriptor } = openRegularFile(path);
  try {
    return readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export const unreadable = (path: string, error: unknown): Error =>
  new Error(`cannot read image ${JSON.stringify(path)}: ${causeOf(error)}`);

/** In one line. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { syscall, errno } = error as NodeJS.ErrnoException;
  return (syscall && errno && getSystemErrorMap().get(errno)?.[1]) || error.message.trim().split("\n")[0];
}
