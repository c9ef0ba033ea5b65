import { closeSync } from "node:fs";
import { EPOLL_CLOEXEC, EPOLL_CTL_ADD } from "./constants.ts";
import { SystemError } from "./errno.ts";
import { EPOLL_EVENT_BYTES } from "./layouts.ts";
import { declare } from "./library.ts";

const create = declare<(flags: number) => number>("int epoll_create1(int)");
const control = declare<(epoll: number, operation: number, fd: number, event: Uint32Array) => number>(
  "int epoll_ctl(int, int, int, void *)",
);
const wait = declare<(epoll: number, events: Uint32Array, count: number, timeoutMs: number) => number>(
  "int epoll_wait(int, void *, int, int)",
);

/** A new epoll instance that watches one descriptor. Undefined for regular files and the like, which never block. */
export function epollOn(fd: number, events: number): number | undefined {
  const epoll = create(EPOLL_CLOEXEC);
  if (epoll < 0) throw new Error(`cannot watch descriptor ${fd}: ${new SystemError().code}`);
  if (control(epoll, EPOLL_CTL_ADD, fd, eventOf(events)) === 0) return epoll;
  // The instance may have been given the number of a closed descriptor.
  const cause = epoll === fd ? "EBADF" : new SystemError().code;
  closeSync(epoll);
  if (cause === "EPERM") return undefined;
  throw new Error(`cannot watch descriptor ${fd}: ${cause}`);
}

/** What such an instance's descriptor is ready for now; 0 if nothing. */
export function epollEvents(epoll: number): number {
  const event = eventOf(0);
  return wait(epoll, event, 1, 0) === 1 ? event[0] : 0;
}

function eventOf(events: number): Uint32Array {
  return new Uint32Array(EPOLL_EVENT_BYTES / 4).fill(events, 0, 1);
}
