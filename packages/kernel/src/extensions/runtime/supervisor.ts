import { AsyncLocalStorage } from "node:async_hooks";
import { createWatchdog, PATIENCE, runWithTimeLimit, TimeoutError, type Watchdog } from "@urxvt-ts/watchdog";
import type { Owner } from "./owner.ts";

const DEFAULT_LIMIT_MS = 1750;
/** After this share of the limit, a call into the API throws: that is cleaner than being stopped anywhere. */
const POLITE_SHARE = 0.85;
/** Likewise, work with a limit of its own is stopped by force only this much later. */
const GRACE_MS = 50;
const MAX_DEPTH = 100;
/** A longer pause between two calls was probably another extension's time. */
const MAX_GAP_SECONDS = 0.5;
const OVERDUE = "the extension has run for too long";
const ASYNCHRONOUS_CODE = { what: "its asynchronous code", guarded: false };
/** The real one, also under a test's fake clock. */
const nextTurn = setImmediate;

/** A piece of an extension that is running now. */
export interface Activity {
  owner: Owner;
  /** A hook's name, or the label given to `run_guarded`. */
  what: string;
  /** It is the user's pattern, and not the extension itself. */
  guarded: boolean;
  /** By the supervisor's clock. */
  since: number;
  overdue?: boolean;
}

/** Knows which extension is running, in all terminals of the process, and interrupts one that is stuck. */
export class Supervisor {
  private readonly limit: number;
  /** Innermost last. */
  private readonly activities: Activity[] = [];
  /** Follows an extension through promises and Node's callbacks. */
  private readonly storage = new AsyncLocalStorage<Owner | undefined>();
  private readonly rescues: (() => void)[] = [];
  private watchdog: Watchdog | undefined;
  private watching = false;
  /** Inside `waiting`. */
  private paused = false;
  /** Seconds spent in `waiting`. */
  private waited = 0;
  /** When the innermost `within` is over. */
  private deadline = Number.POSITIVE_INFINITY;
  /** The code outside the watchdog that has shown itself in this turn of the event loop. */
  private unwatched: { owner: Owner | undefined; since: number; lastCall: number; usage: NodeJS.CpuUsage } | undefined;

  constructor(limit = DEFAULT_LIMIT_MS) {
    this.limit = limit;
  }

  get current(): Owner | undefined {
    return this.storage.getStore();
  }

  /** Runs a piece of an extension. Exceptions pass; undefined if it got stuck. */
  call<Result>(owner: Owner, what: string, work: () => Result, guarded = false): Result | undefined {
    if (!this.watching) return this.watch(() => this.call(owner, what, work, guarded));
    const { activities } = this;
    if (activities.length >= MAX_DEPTH) throw new RangeError(`hooks call each other more than ${MAX_DEPTH} deep`);
    const activity: Activity = { owner, what, guarded, since: this.now() };
    const depth = activities.push(activity) - 1;
    try {
      const { keeping } = owner.home;
      return this.storage.run(owner, keeping ? () => keeping.run("extension", work) : work);
    } catch (error) {
      if (!activity.overdue) throw error;
      return undefined;
    } finally {
      activities.length = depth;
      if (activity.overdue) owner.stuck(activity);
    }
  }

  /** Runs work that may call many hooks under one watchdog. */
  watch<Result>(work: () => Result): Result | undefined {
    if (this.watching) return work();
    const since = this.now();
    return this.limited(undefined, work, (abandoned) => {
      // What began a moment ago was only called by the one that loops.
      const half = (since + this.now()) / 2;
      const culprit = abandoned.findLast((each) => each.since < half) ?? abandoned.at(-1);
      culprit?.owner.stuck(culprit);
      return undefined;
    });
  }

  /**
   * Runs work that waits for another process, such as the X server. Its time counts against no extension. A hook
   * that it raises is watched afresh.
   */
  waiting<Result>(wait: () => Result): Result {
    const { waited, watching, paused, watchdog } = this;
    const since = process.uptime();
    this.watching = false;
    this.paused = true;
    try {
      return watching && watchdog ? watchdog.pause(wait) : wait();
    } finally {
      this.watching = watching;
      this.paused = paused;
      this.waited = waited + process.uptime() - since;
    }
  }

  /** Like `finally`, for the one case in which that does not run: `rescue` is called if `work` is stopped halfway. */
  rescuing<Result>(work: () => Result, rescue: () => void): Result {
    const depth = this.rescues.push(rescue) - 1;
    try {
      return work();
    } finally {
      this.rescues.length = depth;
    }
  }

  /** Throws a `TimeoutError` if the work takes longer. */
  within<Result>(milliseconds: number, work: () => Result): Result {
    const { deadline } = this;
    const timed = () => {
      this.deadline = Math.min(deadline, this.now() + milliseconds / 1000);
      return work();
    };
    try {
      return this.limited(milliseconds + GRACE_MS, timed, () => {
        throw new TimeoutError(`stopped after ${Math.round(milliseconds)} ms`);
      });
    } finally {
      this.deadline = deadline;
    }
  }

  /** Runs a file's top level, or a timer that was set there. That code belongs to no terminal. */
  runShared(work: () => void): void {
    const overdue = () => {
      throw new TimeoutError(`stopped after ${this.limit} ms`);
    };
    this.storage.run(undefined, () => (this.watching ? work() : this.limited(undefined, work, overdue)));
  }

  /** Called on each entry into the API. */
  checkTime(): void {
    if (this.paused && !this.watching) return;
    if (this.deadline !== Number.POSITIVE_INFINITY && this.now() > this.deadline) {
      throw new TimeoutError("stopped at its time limit");
    }
    const activity = this.activities.at(-1);
    if (!activity) {
      if (this.current) this.checkpoint();
    } else if (this.ranFor(activity, POLITE_SHARE) && (this.watchdog?.used() ?? 0) > POLITE_SHARE) {
      activity.overdue = true;
      throw new TimeoutError(OVERDUE);
    }
  }

  /**
   * Code after an `await` cannot be put under the watchdog. It shows itself by its checkpoints and its calls into the
   * API: one after another, with no turn of the event loop between them.
   */
  checkpoint(): void {
    if (this.watching || this.paused) return;
    const owner = this.current;
    const now = this.now();
    if (!this.unwatched) nextTurn(() => this.endTurn());
    if (!this.unwatched || this.unwatched.owner !== owner || now - this.unwatched.lastCall > MAX_GAP_SECONDS) {
      this.unwatched = { owner, since: now, lastCall: now, usage: process.cpuUsage() };
    }
    this.unwatched.lastCall = now;
    if (!this.ranFor(this.unwatched, POLITE_SHARE)) return;
    const { user, system } = process.cpuUsage(this.unwatched.usage);
    if ((user + system) / 1000 < this.limit * POLITE_SHARE && !this.ranFor(this.unwatched, PATIENCE)) return;
    owner?.stuck(ASYNCHRONOUS_CODE);
    throw new TimeoutError(OVERDUE);
  }

  private endTurn(): void {
    this.unwatched = undefined;
  }

  /** In seconds. It stands still during `waiting`. */
  private now(): number {
    return process.uptime() - this.waited;
  }

  private ranFor({ since }: { since: number }, share: number): boolean {
    return (this.now() - since) * 1000 > this.limit * share;
  }

  /** Runs work for `milliseconds` on the clock, or else under the watchdog. */
  private limited<Result>(
    milliseconds: number | undefined,
    work: () => Result,
    stopped: (abandoned: Activity[]) => Result,
  ): Result {
    const depth = this.activities.length;
    const rescues = this.rescues.length;
    const { current, watching, paused, deadline } = this;
    const recover = () => {
      this.storage.enterWith(current);
      this.watching = watching;
      this.paused = paused;
      this.deadline = deadline;
      try {
        return stopped(this.activities.splice(depth));
      } finally {
        for (const rescue of this.rescues.splice(rescues).reverse()) rescue();
      }
    };
    if (milliseconds !== undefined) return runWithTimeLimit(milliseconds, work, recover);
    this.watchdog ??= createWatchdog(this.limit);
    this.watching = true;
    try {
      return this.watchdog.run(work, recover);
    } finally {
      this.watching = false;
    }
  }
}
