import { type PollCallback, type PollHandle, pollInLoop, type Readiness } from "@urxvt-ts/libc";

export const EV_NONE = 0;
export const EV_READ = 1;
export const EV_WRITE = 2;

/** Node 20 runs ticks and promises behind koffi's callback by itself. */
const RUNS_TICKS = process.versions.node.startsWith("20.");

/**
 * Level-triggered readiness, straight from the event loop, for a descriptor that the caller owns: it is made
 * non-blocking, nothing else in the loop may watch it, and it must stay open until `close`. Otherwise use `iow`.
 */
export class DescriptorPoll {
  private readonly handle: PollHandle;
  private readonly onReady: (ready: number) => void;
  private mask: number;
  private closed = false;

  constructor(fd: number, events: number, onReady: (ready: number) => void) {
    this.onReady = onReady;
    this.mask = events;
    this.handle = pollInLoop(fd, readiness(events), this.dispatch);
  }

  get events(): number {
    return this.mask;
  }

  set events(mask: number) {
    if (mask === this.mask || this.closed) return;
    this.mask = mask;
    if (mask === EV_NONE) this.handle.stop();
    else this.handle.start(readiness(mask), this.dispatch);
  }

  /** Lets the process end while this still waits. */
  unref(): void {
    if (!this.closed) this.handle.unref();
  }

  close(): void {
    if (!this.closed) this.handle.close();
    this.closed = true;
  }

  private readonly dispatch: PollCallback = (status, { readable, writable }) => {
    // libuv stops at an error condition. As with poll(2), it counts as ready: the next read or write tells what it is.
    if (status < 0) this.handle.start(readiness(this.mask), this.dispatch);
    try {
      this.onReady(status < 0 ? this.mask : (readable ? EV_READ : 0) | (writable ? EV_WRITE : 0));
    } catch (error) {
      // The native caller would lose it.
      process.nextTick(() => {
        throw error;
      });
    }
    // koffi calls from outside Node's callback scope, so on newer Nodes promises and ticks would wait for another event.
    if (!RUNS_TICKS) setImmediate(nothing);
  };
}

function nothing(): void {}

function readiness(mask: number): Readiness {
  return { readable: (mask & EV_READ) !== 0, writable: (mask & EV_WRITE) !== 0 };
}
