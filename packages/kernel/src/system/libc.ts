import koffi from "koffi";

/** The C library that this process runs on. */
export const libc = koffi.load(null);

export const Errno = { ENOENT: 2, EINTR: 4, E2BIG: 7, ENOEXEC: 8, EAGAIN: 11, EACCES: 13, EINVAL: 22 } as const;

export const lastErrno: () => number = koffi.errno;

// Node's own readSync and writeSync throw on EAGAIN, which costs more than the call.
export const read: (fd: number, into: Uint8Array, count: number) => number = libc.func(
  "intptr_t read(int, void *, size_t)",
);
export const write: (fd: number, from: Uint8Array, count: number) => number = libc.func(
  "intptr_t write(int, const void *, size_t)",
);

export function describeErrno(errno: number): string {
  const text: string = libc.func("const char *strerror(int)")(errno);
  return text.charAt(0).toLowerCase() + text.slice(1);
}
