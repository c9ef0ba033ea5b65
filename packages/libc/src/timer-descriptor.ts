import { O_CLOEXEC } from "./constants.ts";
import { checked } from "./errno.ts";
import { declare } from "./library.ts";
import { WORD_BYTES } from "./platform.ts";

const CLOCK_MONOTONIC = 1;
/** The low halves of the seconds and nanoseconds of `it_value`, in a `struct itimerspec` of four words. */
const SECONDS = (2 * WORD_BYTES) / 4;
const NANOSECONDS = (3 * WORD_BYTES) / 4;

const create = declare<(clock: number, flags: number) => number>("int timerfd_create(int, int)");
const settime = declare<(fd: number, flags: 0, value: Int32Array, old: null) => number>(
  "int timerfd_settime(int, int, void *, void *)",
);

/** A descriptor that becomes readable after a time, and stays so until it is set again. The caller closes it. */
export class TimerDescriptor {
  readonly fd = checked(create(CLOCK_MONOTONIC, O_CLOEXEC));
  private readonly value = new Int32Array(WORD_BYTES);

  /** Starts it, or with 0 stops it. */
  set(milliseconds: number): void {
    this.value[SECONDS] = milliseconds / 1000;
    this.value[NANOSECONDS] = (milliseconds % 1000) * 1e6;
    settime(this.fd, 0, this.value, null);
  }
}
