import { closeSync, constants, fstatSync, openSync, readSync, statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";

export const MAX_FILE_BYTES = 64 << 20;

export function checkLength(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new Error(`larger than ${MAX_FILE_BYTES >> 20} MB`);
}

/** Reads a regular file, or its first `most` bytes. Opening a device can have effects, and a pipe might never end. */
export function readRegularFile(path: string, most = MAX_FILE_BYTES): Buffer {
  if (!statSync(path).isFile()) throw new Error("not a regular file");
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
  try {
    // If another kind of file has just taken its place, that has no size.
    const { size } = fstatSync(descriptor);
    checkLength(size);
    const bytes = Buffer.allocUnsafe(Math.min(size, most));
    return bytes.subarray(0, bytes.length > 0 ? readSync(descriptor, bytes) : 0);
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
