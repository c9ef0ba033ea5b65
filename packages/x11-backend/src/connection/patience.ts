import type { Connection } from "./connection.ts";

const TICK_MS = 250;

/**
 * A time limit for another X client's answer. It runs only while the server responds, since that client may be just as
 * stuck as we are. Each tick ends with a round trip, so an answer that is on its way is handled first.
 */
export class Patience {
  private spent = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly x: Pick<Connection, "fence">,
    private readonly limitMs: number,
    private readonly exhausted: () => void,
  ) {
    this.wait();
  }

  /** Starts the count again. */
  renew(): void {
    this.spent = 0;
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private wait(): void {
    this.timer = setTimeout(() => this.x.fence(() => this.tick()), TICK_MS).unref();
  }

  private tick(): void {
    if (!this.timer) return;
    this.spent += TICK_MS;
    if (this.spent < this.limitMs) this.wait();
    else this.exhausted();
  }
}
