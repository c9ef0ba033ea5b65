import { getSystemErrorName } from "node:util";
import koffi from "koffi";

const libc = koffi.load(null);

export const epollCreate: (flags: number) => number = libc.func("int epoll_create1(int)");
export const epollControl: (epoll: number, operation: number, fd: number, event: Uint32Array) => number = libc.func(
  "int epoll_ctl(int, int, int, void *)",
);
export const epollWait: (epoll: number, events: Uint32Array, count: number, timeout: number) => number = libc.func(
  "int epoll_wait(int, void *, int, int)",
);
export const waitId: (kind: number, id: number, info: Int32Array, options: number) => number = libc.func(
  "int waitid(int, int, void *, int)",
);
export const syscall: (number: number, first: number, second: number) => number = libc.func(
  "long syscall(long, long, long)",
);

/** Why the last call failed, such as `EBADF`. */
export function lastError(): string {
  return getSystemErrorName(-koffi.errno());
}
