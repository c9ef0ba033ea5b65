import { closeSync, readlinkSync } from "node:fs";
import { EPOLLERR, EPOLLHUP, EPOLLIN, EPOLLOUT, epollEvents, epollOn } from "@urxvt-ts/libc";
import { DescriptorPoll, EV_READ, EV_WRITE } from "./descriptor-poll.ts";

/**
 * Watches somebody else's descriptor until the returned function is called. An epoll instance stands between it and
 * the loop, so it keeps its flags, may have other watchers, and may be closed at any time.
 */
export function watchBorrowed(fd: number, mask: number, onReady: (ready: number) => void): () => void {
  // It may be the loop's own, as when a stale number is given, and a loop that watches itself aborts the process.
  if (isEpoll(fd)) throw new Error(`cannot watch descriptor ${fd}: it is an epoll instance`);
  const epoll = epollOn(fd, (mask & EV_READ ? EPOLLIN : 0) | (mask & EV_WRITE ? EPOLLOUT : 0));
  if (epoll === undefined) return alwaysReady(() => onReady(mask));
  const poll = new DescriptorPoll(epoll, EV_READ, () => {
    const happened = epollEvents(epoll);
    if (happened === 0) return;
    if (happened & (EPOLLERR | EPOLLHUP)) onReady(mask);
    else onReady((happened & EPOLLIN ? EV_READ : 0) | (happened & EPOLLOUT ? EV_WRITE : 0));
  });
  return () => {
    poll.close();
    closeSync(epoll);
  };
}

/** epoll refuses regular files and the like, which never block. */
function alwaysReady(onReady: () => void): () => void {
  const turn = () => {
    immediate = setImmediate(turn);
    onReady();
  };
  let immediate = setImmediate(turn);
  return () => clearImmediate(immediate);
}

function isEpoll(fd: number): boolean {
  try {
    return readlinkSync(`/proc/self/fd/${fd}`) === "anon_inode:[eventpoll]";
  } catch {
    return false;
  }
}
