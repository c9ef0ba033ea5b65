import { readlinkSync } from "node:fs";
import {
  CLOCK_MONOTONIC,
  CLOCK_THREAD_CPUTIME_ID,
  hasSignalHandler,
  redirectSignalHandler,
  SignalTimer,
} from "@urxvt-ts/libc";
import { runInterruptibly, runWithTimeLimit } from "./time-limit.ts";

/** Work that blocks uses no processor time, so it is also stopped after this many times the limit on the clock. */
export const PATIENCE = 4;
const SIGINT = 2;
/** A real-time signal that neither the C library nor Node uses. */
const TIMER_SIGNAL = 61;

/** Stops work that runs for too long. */
export interface Watchdog {
  /** It can be entered again only inside `pause`. `stopped` gives the result if `work` was abandoned, without running its `finally` blocks. */
  run<Result>(work: () => Result, stopped: () => Result): Result;
  /** Inside `run`: the time that `wait` takes does not count. */
  pause<Result>(wait: () => Result): Result;
  /** Inside `run`: the share of the limit that is used up. */
  used(): number;
}

export function createWatchdog(limit: number): Watchdog {
  try {
    return interruptOnTimerSignal() ? new TimerWatchdog(limit) : new ThreadWatchdog(limit);
  } catch {
    return new ThreadWatchdog(limit);
  }
}

/**
 * Node has one way to interrupt a script without starting a thread for each call: the thread that its REPL keeps for
 * Ctrl-C. This starts that thread for good, and moves its handler from SIGINT to our signal.
 */
function interruptOnTimerSignal(): boolean {
  // The signal stops the newest script of any thread. `node:worker_threads` would take 5 ms to load.
  const [pid, , thread] = readlinkSync("/proc/thread-self").split("/");
  if (thread !== pid) return false;
  if (hasSignalHandler(TIMER_SIGNAL)) return true;
  const { binding } = process as unknown as { binding(name: string): { startSigintWatchdog(): unknown } };
  return redirectSignalHandler(SIGINT, TIMER_SIGNAL, () => binding("contextify").startSigintWatchdog());
}

/** Counts processor time, so that a loaded machine does not trip it. Between calls its timers are off. */
class TimerWatchdog implements Watchdog {
  private readonly limit: number;
  private readonly processor = new SignalTimer(CLOCK_THREAD_CPUTIME_ID, TIMER_SIGNAL);
  private readonly clock = new SignalTimer(CLOCK_MONOTONIC, TIMER_SIGNAL);

  constructor(limit: number) {
    this.limit = limit;
  }

  run<Result>(work: () => Result, stopped: () => Result): Result {
    this.set(this.limit, this.limit * PATIENCE);
    try {
      return runInterruptibly(work, () => {
        this.set(0, 0);
        return stopped();
      });
    } finally {
      this.set(0, 0);
    }
  }

  pause<Result>(wait: () => Result): Result {
    const processor = this.processor.set(0);
    const clock = this.clock.set(0);
    try {
      return wait();
    } finally {
      this.set(processor, clock);
    }
  }

  used(): number {
    const [processor, clock] = [this.processor.set(0), this.clock.set(0)];
    this.set(processor, clock);
    return 1 - Math.min(processor, clock / PATIENCE) / this.limit;
  }

  private set(processor: number, clock: number): void {
    this.processor.set(processor);
    this.clock.set(clock);
  }
}

/** For where the other cannot be had. It starts a thread for each call, counts clock time, and cannot pause. */
export class ThreadWatchdog implements Watchdog {
  private readonly limit: number;
  private since = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  run<Result>(work: () => Result, stopped: () => Result): Result {
    this.since = process.uptime();
    return runWithTimeLimit(this.limit, work, stopped);
  }

  pause<Result>(wait: () => Result): Result {
    const { since } = this;
    try {
      return wait();
    } finally {
      this.since = since;
    }
  }

  used(): number {
    return ((process.uptime() - this.since) * 1000) / this.limit;
  }
}
