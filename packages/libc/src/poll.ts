import { closeSync } from "node:fs";
import koffi from "koffi";
import { POLLIN, POLLOUT } from "./constants.ts";
import { epollOn } from "./epoll.ts";
import { type LoopPoll, loopPollOf } from "./koffi-internals.ts";
import { declare } from "./library.ts";

const poll = declare<(fds: Int32Array, count: number, timeoutMs: number) => number>(
  "int poll(void *, unsigned long, int)",
);

/** Returns a function that blocks until `fd` is readable (or writable, if asked), a signal comes or time runs out. */
export function pollerFor(fd: number): (orWritable: boolean, timeoutMs: number) => void {
  const pollfd = new Int32Array([fd, 0]);
  return (orWritable, timeoutMs) => {
    pollfd[1] = orWritable ? POLLIN | POLLOUT : POLLIN;
    poll(pollfd, 1, Math.ceil(timeoutMs));
  };
}

/** Has Node's event loop watch a descriptor, and makes it non-blocking. */
export const pollInLoop: LoopPoll = (fd, wanted, callback) => {
  // koffi aborts the process on a descriptor that libuv refuses.
  const trial = epollOn(fd, 0);
  if (trial === undefined) throw new Error(`cannot watch descriptor ${fd}: it never blocks`);
  closeSync(trial);
  return loopPollOf(koffi)(fd, wanted, callback);
};
