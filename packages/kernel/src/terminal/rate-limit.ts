/** A token bucket: `burst` events at once, then one every `interval` milliseconds. */
export class RateLimit {
  interval: number;
  private readonly burst: number;
  /** When the bucket is full again. */
  private fullAt = Number.NEGATIVE_INFINITY;

  constructor(burst: number, interval: number) {
    this.burst = burst;
    this.interval = interval;
  }

  /** Milliseconds until `take` succeeds. A caller that has read the clock may pass its `time`. */
  delay(time = now()): number {
    return Math.max(0, this.fullAt - (this.burst - 1) * this.interval - time);
  }

  take(): boolean {
    const time = now();
    if (this.delay(time) > 0) return false;
    this.force(time);
    return true;
  }

  /** Counts an event, even if it is not due yet. */
  force(time: number): void {
    this.fullAt = Math.max(this.fullAt, time) + this.interval;
  }

  /** Makes an event that was taken count for more. */
  surcharge(milliseconds: number): void {
    this.fullAt += milliseconds;
  }
}

/** Monotonic milliseconds. The `performance` global would load a dozen modules at every start. */
export function now(): number {
  // Destructuring would go through an iterator.
  const time = process.hrtime();
  return time[0] * 1e3 + time[1] / 1e6;
}
