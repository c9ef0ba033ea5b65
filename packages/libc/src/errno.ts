import { getSystemErrorName } from "node:util";
import koffi from "koffi";
import { EAGAIN, EINTR } from "./constants.ts";
import { declare } from "./library.ts";

const strerror = declare<(errno: number) => string>("const char *strerror(int)");

/** Why the last call failed. */
export const lastErrno: () => number = koffi.errno;

/** Such as "no such file or directory". */
export function describeErrno(errno: number): string {
  const text = strerror(errno);
  return text.charAt(0).toLowerCase() + text.slice(1);
}

/** A failed call. */
export class SystemError extends Error {
  /** Such as `EBADF`. */
  readonly code: string;

  constructor(errno: number = lastErrno()) {
    super(describeErrno(errno));
    this.code = getSystemErrorName(-errno);
  }
}

/** Passes a call's result on, or throws why it failed. */
export function checked(result: number): number {
  if (result < 0) throw new SystemError();
  return result;
}

/** The same for a call that may have to be made again, which gives undefined. */
export function unlessWouldBlock(result: number): number | undefined {
  return result < 0 && [EAGAIN, EINTR].includes(lastErrno()) ? undefined : checked(result);
}
