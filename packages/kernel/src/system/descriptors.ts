import { readdirSync, readlinkSync } from "node:fs";
import { libc } from "./libc.ts";

const F_GETFD = 1;
const F_SETFD = 2;
const F_GETFL = 3;
const O_ACCMODE = 3;
const F_DUPFD_CLOEXEC = 1030;
const FD_CLOEXEC = 1;

const fcntl: (fd: number, command: number, type: "int", value: number) => number =
  libc.func("int fcntl(int, int, ...)");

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
    new Set(open.filter((each) => each.target === target).map(({ fd }) => fcntl(fd, F_GETFL, "int", 0) & O_ACCMODE));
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
