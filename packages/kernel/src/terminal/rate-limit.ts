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

  /** Milliseconds until `take` succeeds. */
  delay(): number {
    return Math.max(0, this.fullAt - (this.burst - 1) * this.interval - now());
  }

  take(): boolean {
    if (this.delay() > 0) return false;
    this.fullAt = Math.max(this.fullAt, now()) + this.interval;
    return true;
  }

  /** Makes an event that was taken count for more. */
  surcharge(milliseconds: number): void {
    this.fullAt += milliseconds;
  }
}

/** Monotonic milliseconds. The `performance` global would load a dozen modules at every start. */
export function now(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1e3 + nanoseconds / 1e6;
}
