import { readFileSync } from "node:fs";
import { MLOCK_ONFAULT } from "./constants.ts";
import { describeErrno, lastErrno } from "./errno.ts";
import { declare, declareOptional } from "./library.ts";

const lock = declare<(start: bigint, length: bigint, flags: number) => number>(
  "int mlock2(uintptr_t, size_t, unsigned int)",
);
const unlockAll = declare<() => number>("int munlockall()");
const trim = declareOptional<(padding: number) => number>("int malloc_trim(size_t)");

/** A line of /proc/self/maps that is readable and belongs to a file, to malloc's heap or to the stack. */
const LOCKABLE = /^([0-9a-f]+)-([0-9a-f]+) r\S+ \S+ \S+ \S+ +(?:\/|\[heap\]|\[stack\])/gm;

/**
 * Keeps the program, its libraries and the C heap in memory, and gives the reason if it cannot.
 * `mlockall` would take in the JavaScript heap too, and V8 aborts when it cannot discard one of its pages.
 */
export function lockMemory(): string | undefined {
  for (const [, from, to] of readFileSync("/proc/self/maps", "latin1").matchAll(LOCKABLE)) {
    const start = BigInt(`0x${from}`);
    if (lock(start, BigInt(`0x${to}`) - start, MLOCK_ONFAULT) === 0) continue;
    const reason = describeErrno(lastErrno());
    unlockAll();
    return `${reason}; raise ulimit -l`;
  }
  return undefined;
}

/** Gives malloc's unused memory back to the system, where the C library can. */
export function trimHeap(): void {
  trim()?.(0);
}
