import { readdirSync, readlinkSync } from "node:fs";
import {
  F_DUPFD_CLOEXEC,
  F_GETFD,
  F_GETFL,
  F_SETFD,
  FD_CLOEXEC,
  LOCK_EX,
  LOCK_NB,
  O_RDWR,
  O_WRONLY,
} from "./constants.ts";
import { declare } from "./library.ts";

const ACCESS_MODE = O_WRONLY | O_RDWR;

type Transfer = (fd: number, bytes: Uint8Array, count: number) => number;

const fcntl = declare<(fd: number, command: number, type: "int", value: number) => number>("int fcntl(int, int, ...)");
const flock = declare<(fd: number, operation: number) => number>("int flock(int, int)");

// Node's own readSync and writeSync throw on EAGAIN, which costs more than the call.
export const read: Transfer = declare("intptr_t read(int, void *, size_t)");
export const write: Transfer = declare("intptr_t write(int, const void *, size_t)");

/** Takes the file's exclusive lock if it is free. Closing the descriptor gives it back. */
export function tryLock(fd: number): boolean {
  return flock(fd, LOCK_EX | LOCK_NB) === 0;
}

/** False if the descriptor is not open. */
export function setCloseOnExec(fd: number): boolean {
  return fcntl(fd, F_SETFD, "int", FD_CLOEXEC) === 0;
}

/** A close-on-exec copy, or -1. */
export function duplicate(fd: number): number {
  return fcntl(fd, F_DUPFD_CLOEXEC, "int", 3);
}

/**
 * The descriptors above 2 that this process was started with; call it before opening any. All become close-on-exec.
 * Node has already done that to the low ones, so they are told from its own by kind: those are anonymous inodes, and
 * pipes with both ends here.
 */
export function inheritedDescriptors(): number[] {
  const open = openDescriptors().filter(({ fd }) => fd > 2);
  const endsOf = (target: string) =>
    new Set(open.filter((each) => each.target === target).map(({ fd }) => fcntl(fd, F_GETFL, "int", 0) & ACCESS_MODE));
  const isNodes = (target: string) =>
    target.startsWith("anon_inode:") || (target.startsWith("pipe:") && endsOf(target).size === 2);
  return open.filter(({ fd, target }) => !isNodes(target) && setCloseOnExec(fd)).map(({ fd }) => fd);
}

function openDescriptors(): { fd: number; target: string }[] {
  const found = [];
  try {
    for (const name of readdirSync("/proc/self/fd")) {
      // The listing includes the descriptor that it was read through.
      const fd = Number(name);
      if (fcntl(fd, F_GETFD, "int", 0) >= 0) found.push({ fd, target: readlinkSync(`/proc/self/fd/${name}`) });
    }
  } catch {
    // Without /proc nothing is passed on.
  }
  return found;
}
