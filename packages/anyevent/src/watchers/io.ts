import { watchBorrowed } from "../os/borrowed-descriptor.ts";
import { EV_NONE, EV_READ, EV_WRITE } from "../os/descriptor-poll.ts";
import { Watcher } from "./watcher.ts";

/** Fires for as long as a descriptor is ready. It reads nothing, and leaves the descriptor's flags alone. */
export class IoWatcher extends Watcher<[ready: number]> {
  private descriptor: number | undefined;
  private mask = EV_NONE;

  fd(fd: number): this {
    if (!Number.isInteger(fd) || fd < 0) throw new RangeError(`iow: ${fd} is not a file descriptor`);
    this.descriptor = fd;
    return this.settingsChanged();
  }

  /** `EV_READ`, `EV_WRITE` or both. */
  events(mask: number): this {
    this.mask = mask & (EV_READ | EV_WRITE);
    return this.settingsChanged();
  }

  start(): this {
    return this.restart();
  }

  protected arm(): () => void {
    if (this.descriptor === undefined || this.mask === EV_NONE) return () => {};
    return watchBorrowed(this.descriptor, this.mask, (ready) => this.fire(ready));
  }
}
