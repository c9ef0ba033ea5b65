import { Watcher, type WatcherScope } from "./watcher.ts";

const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
/** Node's timers can run this far ahead of the wall clock. More than that means the clock was set back. */
const EARLY_MS = 20;

const now = () => Date.now() / 1000;

/** Runs from its creation, due at once. Times are seconds since the epoch; delays and intervals are seconds. */
export class Timer extends Watcher {
  private due = now();
  private period = 0;

  constructor(scope: WatcherScope) {
    super(scope);
    this.restart();
  }

  at(): number {
    return this.due;
  }

  /** Sets when the timer is due, without starting a stopped one. */
  set(at: number, interval = this.period): this {
    this.interval(interval);
    this.due = seconds(at);
    return this.settingsChanged();
  }

  start(at = this.due, interval = this.period): this {
    return this.set(at, interval).restart();
  }

  after(delay: number, interval = this.period): this {
    return this.start(now() + seconds(delay), interval);
  }

  /** With 0 the timer fires once. */
  interval(interval: number): this {
    this.period = Math.max(0, seconds(interval));
    return this;
  }

  protected arm(): () => void {
    const delay = Math.max(0, this.remainingMs());
    const timeout =
      delay > LONGEST_TIMEOUT_MS
        ? setTimeout(() => this.restart(), LONGEST_TIMEOUT_MS)
        : setTimeout(() => this.expire(), delay);
    return () => clearTimeout(timeout);
  }

  private remainingMs(): number {
    return Math.round(this.due * 1000) - Date.now();
  }

  private expire(): void {
    const early = this.remainingMs();
    if (early > 0 && early <= EARLY_MS) {
      this.restart();
      return;
    }
    if (this.period > 0) {
      // Keeps its phase, and does not make up for ticks that it missed.
      const ticks = Math.floor(-early / 1000 / this.period) + 1;
      this.due += ticks * this.period;
      this.restart();
    } else {
      this.stop();
    }
    this.fire();
  }
}

function seconds(value: number): number {
  if (!Number.isFinite(value)) throw new RangeError(`timer: ${value} is not a number of seconds`);
  return value;
}
