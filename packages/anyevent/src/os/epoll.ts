import { closeSync } from "node:fs";
import { epollControl, epollCreate, lastError } from "./libc.ts";

const EPOLL_CLOEXEC = 0x80000;
const EPOLL_CTL_ADD = 1;

/** A new epoll instance that watches one descriptor. Undefined for regular files and the like, which never block. */
export function epollOn(fd: number, events: number): number | undefined {
  const epoll = epollCreate(EPOLL_CLOEXEC);
  if (epoll < 0) throw new Error(`cannot watch descriptor ${fd}: ${lastError()}`);
  if (epollControl(epoll, EPOLL_CTL_ADD, fd, Uint32Array.of(events, 0, 0, 0)) === 0) return epoll;
  // The instance may have been given the number of a closed descriptor.
  const cause = epoll === fd ? "EBADF" : lastError();
  closeSync(epoll);
  if (cause === "EPERM") return undefined;
  throw new Error(`cannot watch descriptor ${fd}: ${cause}`);
}
