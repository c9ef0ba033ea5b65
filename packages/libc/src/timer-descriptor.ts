import { CLOCK_MONOTONIC, O_CLOEXEC } from "./constants.ts";
import { checked } from "./errno.ts";
import { declare } from "./library.ts";
import { newTimerSpec, writeMilliseconds } from "./timer-spec.ts";

const create = declare<(clock: number, flags: number) => number>("int timerfd_create(int, int)");
const settime = declare<(fd: number, flags: 0, value: Int32Array, old: null) => number>(
  "int timerfd_settime(int, int, void *, void *)",
);

/** A descriptor that becomes readable after a time, and stays so until it is set again. The caller closes it. */
export class TimerDescriptor {
  readonly fd = checked(create(CLOCK_MONOTONIC, O_CLOEXEC));
  private readonly value = newTimerSpec();

  /** Starts it, or with 0 stops it. */
  set(milliseconds: number): void {
    writeMilliseconds(this.value, milliseconds);
    settime(this.fd, 0, this.value, null);
  }
}
