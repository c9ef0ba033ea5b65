import { messageOf, UserError } from "@urxvt-ts/settings";
import type { Keeping } from "./keeping.ts";
import type { Warn } from "./warnings.ts";

export type TerminalState = "starting" | "running" | "closing" | "closed";

/** Runs work that the event loop started, so that a fault in it costs a warning and not the process. */
export type Contain = <Result>(work: () => Result) => Result | undefined;

/** Where a terminal is between its start and its end. */
export class LifeCycle {
  state: TerminalState = "starting";
  private readonly warn: Warn;
  private readonly keeping: Pick<Keeping, "run"> | undefined;
  private readonly closeListeners: (() => void)[] = [];

  constructor(warn: Warn, keeping?: Pick<Keeping, "run">) {
    this.keeping = keeping;
    this.warn = warn;
  }

  /** Any step may run a hook that closes the terminal; the steps after it are then left out. */
  start(steps: readonly (() => unknown)[]): void {
    for (const step of steps) if (this.state === "starting") step();
  }

  /** `farewell` runs while the parts still work, and `release` once nothing can reach them. Closes only once. */
  close(farewell: () => void, release: () => void): void {
    if (this.state === "closing" || this.state === "closed") return;
    this.state = "closing";
    farewell();
    this.state = "closed";
    release();
    for (const listener of this.closeListeners.splice(0)) listener();
  }

  onClosed(listener: () => void): void {
    this.closeListeners.push(listener);
  }

  readonly contain: Contain = (work) => {
    if (this.state === "closed") return undefined;
    try {
      return this.keeping ? this.keeping.run("terminal", work) : work();
    } catch (error) {
      const detail = error instanceof Error ? error.stack : messageOf(error);
      this.warn(error instanceof UserError ? error.message : `internal error: ${detail}`);
      return undefined;
    }
  };
}
