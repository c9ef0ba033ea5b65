import { now, RateLimit } from "../rate-limit.ts";

const DEFAULT_FRAME_RATE = 60;
/** Frames that may follow each other at once: an echo and the redraw behind it should not wait for a tick. */
const BURST = 3;
/** A program that redraws at exactly the frame rate would otherwise never catch up after a burst. */
const SLACK = 0.98;
/** The share of a frame's time by which it may be early. */
const MAX_EARLY = 0.5;
/** Output with no gap this long is one run. */
const QUIET_MS = 2;
/** A run that fills a read of the pty is probably not over. It is drawn when it ends, or at the frame rate. */
const LONG_RUN_BYTES = 4000;
const LONGEST_SETTLE_MS = 1000 / DEFAULT_FRAME_RATE;

/** When the next frame is due. Times are milliseconds of `now`. */
export class Pacing {
  private readonly limit = new RateLimit(BURST, SLACK * LONGEST_SETTLE_MS);
  private runBytes = 0;
  private newBytes = 0;
  /** More output is waiting. */
  private more = false;
  private lastActive = 0;
  /** Between the last two pieces of output. */
  private gap = 0;
  /** When a long run is drawn, though it goes on. */
  private deadline = 0;
  /** Output has come since the last frame. What follows it must not put that frame off. */
  private undrawn = false;

  set rate(framesPerSecond: number) {
    this.limit.interval = (SLACK * 1000) / (framesPerSecond > 0 ? framesPerSecond : DEFAULT_FRAME_RATE);
  }

  count(bytes: number): void {
    this.newBytes += bytes;
  }

  /** The output that was counted has been interpreted. */
  outputArrived(time: number, more: boolean): void {
    this.gap = time - this.lastActive;
    if (!this.more && this.gap > QUIET_MS) this.runBytes = 0;
    if (!this.undrawn && !this.inLongRun && time >= this.deadline) this.deadline = time + LONGEST_SETTLE_MS;
    this.undrawn = true;
    this.runBytes += this.newBytes;
    this.newBytes = 0;
    this.more = more;
    this.lastActive = time;
  }

  /** How long a frame has to wait. If not at all, it counts as drawn. */
  wait(time: number): number {
    const end = this.more ? this.deadline : Math.min(this.deadline, this.lastActive + QUIET_MS);
    if (this.inLongRun && end > time) return end - time;
    const { limit } = this;
    const delay = limit.delay(time);
    // If more output is unlikely before the frame is due, waiting would only cost a wake-up. The next frame makes up for it.
    const early = time === this.lastActive && !this.inLongRun ? Math.min(this.gap, limit.interval * MAX_EARLY) : 0;
    if (delay > early) return delay;
    limit.force(time);
    return 0;
  }

  /** A frame that was begun at `start` has just been drawn. */
  drawn(start: number): void {
    const { limit } = this;
    this.undrawn = false;
    if (!this.more && start - this.lastActive >= QUIET_MS) this.runBytes = 0;
    if (!this.inLongRun) {
      this.deadline = 0;
      return;
    }
    const end = now();
    this.lastActive = end;
    // Counted from when it was due, so that late timers do not lower the rate.
    this.deadline = Math.max(Math.min(this.deadline, start) + limit.interval, start + limit.interval / 2);
    // Frames too slow for the frame rate, as of ever-new glyphs, leave two thirds of the time to the output that waits.
    if (end - start > limit.interval) this.deadline = end + 2 * (end - start);
  }

  private get inLongRun(): boolean {
    return this.more || this.runBytes >= LONG_RUN_BYTES;
  }
}
