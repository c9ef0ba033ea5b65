// `process.stdout` would load Node's stream modules, and make a shared pipe non-blocking.
import { closeSync, writeSync } from "node:fs";

const RETRY_MS = 5;
/** `containFaults` takes the original away from extensions. */
const endProcess = process.exit.bind(process);

export function print(text: string): void {
  writeAll(1, Buffer.from(text), Number.POSITIVE_INFINITY);
}

/** Gives up on a reader that has stopped: the windows matter more than the message. */
export function logError(text: string | Uint8Array): void {
  writeAll(2, Buffer.from(text), 10);
}

/** Ends the process. */
export function exit(status: number): never {
  process.once("exit", releaseStdio);
  return endProcess(status);
}

/**
 * On exit Node puts a terminal on descriptors 0 to 2 back in the modes that it had at the start. That would upset
 * whatever runs by then in the terminal that this one was started from.
 */
export function releaseStdio(): void {
  for (const fd of [0, 1, 2]) {
    try {
      closeSync(fd);
    } catch {
      // Already closed.
    }
  }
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
