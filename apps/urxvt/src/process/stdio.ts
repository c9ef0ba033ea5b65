// `process.stdout` would load Node's stream modules, and make a shared pipe non-blocking.
import { writeSync } from "node:fs";

const RETRY_MS = 5;

export function print(text: string | Uint8Array): void {
  writeAll(1, Buffer.from(text), Number.POSITIVE_INFINITY);
}

/** Gives up on a reader that has stopped: the windows matter more than the message. */
export function logError(text: string | Uint8Array): void {
  writeAll(2, Buffer.from(text), 10);
}

/** Blocks the thread. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

function writeAll(fd: number, bytes: Buffer, retries: number): void {
  let refusals = 0;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN" || ++refusals > retries) return;
      pause(RETRY_MS);
    }
  }
}
