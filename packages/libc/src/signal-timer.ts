import { checked } from "./errno.ts";
import { SIGACTION_BYTES, SIGEVENT } from "./layouts.ts";
import { declare } from "./library.ts";
import { WORD_BYTES } from "./platform.ts";
import { newTimerSpec, readMilliseconds, writeMilliseconds } from "./timer-spec.ts";

type Timer = number | bigint;

const sigaction = declare<(signal: number, action: Int32Array | null, old: Int32Array | null) => number>(
  "int sigaction(int, void *, void *)",
);
const create = declare<(clock: number, event: Int32Array, timer: Timer[]) => number>(
  "int timer_create(int, void *, _Out_ intptr_t *)",
);
const settime = declare<(timer: Timer, flags: 0, value: Int32Array, old: Int32Array) => number>(
  "int timer_settime(intptr_t, int, void *, void *)",
);

/** A POSIX timer that sends this process a signal, once. It lives as long as the process, and costs nothing while off. */
export class SignalTimer {
  private readonly timer: Timer;
  private readonly value = newTimerSpec();
  private readonly old = newTimerSpec();

  constructor(clock: number, signal: number) {
    const event = new Int32Array(SIGEVENT.bytes / 4);
    event[SIGEVENT.sigev_signo / 4] = signal;
    const made = [0];
    checked(create(clock, event, made));
    this.timer = made[0];
  }

  /** Starts it, or with 0 stops it. Returns the milliseconds that were left. */
  set(milliseconds: number): number {
    writeMilliseconds(this.value, milliseconds);
    settime(this.timer, 0, this.value, this.old);
    return readMilliseconds(this.old);
  }
}

export function hasSignalHandler(signal: number): boolean {
  // 0 is the default action, and 1 ignores the signal.
  const [low, high] = actionOf(signal);
  return low >>> 0 > 1 || (WORD_BYTES === 8 && high !== 0);
}

/** Gives `to` the handler that `install` sets for `from`, which stays as it was. False if it sets none. */
export function redirectSignalHandler(from: number, to: number, install: () => unknown): boolean {
  const before = actionOf(from);
  install();
  const installed = actionOf(from);
  sigaction(from, before, null);
  return installed[0] !== before[0] && sigaction(to, installed, null) === 0;
}

function actionOf(signal: number): Int32Array {
  const action = new Int32Array(SIGACTION_BYTES / 4);
  checked(sigaction(signal, null, action));
  return action;
}
