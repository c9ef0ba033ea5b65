import { readFileSync } from "node:fs";
import { describeErrno, lastErrno, libc } from "@urxvt-ts/kernel";

const MLOCK_ONFAULT = 1;
/** A line of /proc/self/maps that is readable and belongs to a file, to malloc's heap or to the stack. */
const LOCKABLE = /^([0-9a-f]+)-([0-9a-f]+) r\S+ \S+ \S+ \S+ +(?:\/|\[heap\]|\[stack\])/gm;

/**
 * Keeps the program, its libraries and the C heap in memory, and gives the reason if it cannot.
 * `mlockall` would take in the JavaScript heap too, and V8 aborts when it cannot discard one of its pages.
 */
export function lockMemory(): string | undefined {
  const lock = libc.func("int mlock2(uintptr_t, size_t, unsigned int)");
  for (const [, from, to] of readFileSync("/proc/self/maps", "latin1").matchAll(LOCKABLE)) {
    const start = BigInt(`0x${from}`);
    if (lock(start, BigInt(`0x${to}`) - start, MLOCK_ONFAULT) === 0) continue;
    const reason = describeErrno(lastErrno());
    libc.func("int munlockall()")();
    return `${reason}; raise ulimit -l`;
  }
  return undefined;
}
