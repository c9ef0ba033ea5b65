import { AsyncLocalStorage } from "node:async_hooks";
import type { Owner } from "./owner.ts";
import { runWithTimeLimit, TimeoutError } from "./time-limit.ts";

const DEFAULT_LIMIT_MS = 1750;
/** After this share of the limit, a call into the API throws: that is cleaner than being stopped anywhere. */
const POLITE_SHARE = 0.85;
/** A watchdog that has used up this share of its time takes on no further job. */
const BATCH_SHARE = 0.05;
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
  /** In seconds of the process's life. */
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
  private watching = false;
  /** When the innermost `within` is over, in seconds of the process's life. */
  private deadline = Number.POSITIVE_INFINITY;
  /** The code outside the watchdog that has shown itself in this turn of the event loop. */
  private unwatched: { owner: Owner | undefined; since: number; lastCall: number } | undefined;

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
    const activity: Activity = { owner, what, guarded, since: process.uptime() };
    const depth = activities.push(activity) - 1;
    try {
      return this.storage.run(owner, work);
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
    this.watching = true;
    try {
      return this.limited(this.limit, work, (abandoned) => {
        // What began a moment ago was only called by the one that loops.
        const culprit = abandoned.findLast((each) => this.ranFor(each, 0.5)) ?? abandoned.at(-1);
        this.watching = false;
        culprit?.owner.stuck(culprit);
        return undefined;
      });
    } finally {
      this.watching = false;
    }
  }

  /** Lets quick jobs share a watchdog. If one is abandoned, the rest still run. */
  watchEach<Job>(jobs: readonly Job[], run: (job: Job) => unknown): void {
    let next = 0;
    while (next < jobs.length) {
      const batch = { since: process.uptime() };
      this.watch(() => {
        do run(jobs[next++]);
        while (next < jobs.length && !this.ranFor(batch, BATCH_SHARE));
      });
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
      this.deadline = Math.min(deadline, process.uptime() + milliseconds / 1000);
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
    this.storage.run(undefined, () => (this.watching ? work() : this.within(this.limit, work)));
  }

  /** Called on each entry into the API. */
  checkTime(): void {
    if (this.deadline !== Number.POSITIVE_INFINITY && process.uptime() > this.deadline) {
      throw new TimeoutError("stopped at its time limit");
    }
    const activity = this.activities.at(-1);
    if (!activity) {
      if (this.current) this.checkpoint();
    } else if (this.ranFor(activity, POLITE_SHARE)) {
      activity.overdue = true;
      throw new TimeoutError(OVERDUE);
    }
  }

  /**
   * Code after an `await` cannot be put under the watchdog. It shows itself by its checkpoints and its calls into the
   * API: one after another, with no turn of the event loop between them.
   */
  checkpoint(): void {
    if (this.watching) return;
    const owner = this.current;
    const now = process.uptime();
    if (!this.unwatched) nextTurn(() => this.endTurn());
    if (!this.unwatched || this.unwatched.owner !== owner || now - this.unwatched.lastCall > MAX_GAP_SECONDS) {
      this.unwatched = { owner, since: now, lastCall: now };
    }
    this.unwatched.lastCall = now;
    if (!this.ranFor(this.unwatched, POLITE_SHARE)) return;
    owner?.stuck(ASYNCHRONOUS_CODE);
    throw new TimeoutError(OVERDUE);
  }

  private endTurn(): void {
    this.unwatched = undefined;
  }

  private ranFor({ since }: { since: number }, share: number): boolean {
    return (process.uptime() - since) * 1000 > this.limit * share;
  }

  private limited<Result>(
    milliseconds: number,
    work: () => Result,
    stopped: (abandoned: Activity[]) => Result,
  ): Result {
    const depth = this.activities.length;
    const rescues = this.rescues.length;
    const { current, watching, deadline } = this;
    return runWithTimeLimit(milliseconds, work, () => {
      this.storage.enterWith(current);
      this.watching = watching;
      this.deadline = deadline;
      try {
        return stopped(this.activities.splice(depth));
      } finally {
        for (const rescue of this.rescues.splice(rescues).reverse()) rescue();
      }
    });
  }
}
