import { Watcher } from "./watcher.ts";

/** Fires once in each turn of the loop, after the turn's input and output. */
export class IdleWatcher extends Watcher {
  start(): this {
    return this.restart();
  }

  protected arm(): () => void {
    const immediate = setImmediate(() => this.restart().fire());
    return () => clearImmediate(immediate);
  }
}
