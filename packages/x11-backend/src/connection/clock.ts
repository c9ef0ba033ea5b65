import { Atom } from "./atoms.ts";
import type { Connection } from "./connection.ts";
import { EventType, type WindowEvent } from "./events.ts";
import { type HiddenWindow, hiddenWindow } from "./hidden-window.ts";
import { setWords } from "./properties.ts";

/** Timestamps for requests, since ICCCM forbids CurrentTime: with it, a late request undoes what the user did since. */
export class ServerClock {
  private eventTime = 0;
  private window: HiddenWindow | undefined;

  constructor(private readonly x: Connection) {}

  /** Runs the handler of a key or button event. */
  during(time: number, handle: () => void): void {
    this.eventTime = time;
    try {
      handle();
    } finally {
      this.eventTime = 0;
    }
  }

  /** The time of the key or button that is being handled; the present if there is none. */
  ofCause(): number {
    return this.eventTime || this.now();
  }

  /** Costs a round trip: the server tells its time only in events. */
  now(): number {
    const { x } = this;
    this.window ??= hiddenWindow(x, () => {});
    const { id } = this.window;
    setWords(x, id, Atom.INTEGER, Atom.INTEGER, []);
    const { serial } = x;
    x.sync();
    const isEcho = (event: WindowEvent) =>
      event.type === EventType.PropertyNotify && event.window === id && event.serial === serial;
    const echo = x.awaitEvent(isEcho, 0);
    return echo?.type === EventType.PropertyNotify ? echo.time : 0;
  }
}
