import { EV_READ, EV_WRITE } from "./os/descriptor-poll.ts";
import { IdleWatcher } from "./watchers/idle.ts";
import { IoWatcher } from "./watchers/io.ts";
import { ProcessWatcher } from "./watchers/process.ts";
import { Timer } from "./watchers/timer.ts";
import type { WatcherScope } from "./watchers/watcher.ts";

const NO_BLOCKING = "a blocking wait is not supported: await the condvar, or give it a callback";

/** A running watcher. Disposing it cancels it. */
export interface Guard {
  dispose(): void;
}

/** AnyEvent's calls. Each watcher runs from its creation. Times are in seconds. */
export class AnyEventAdapter {
  private readonly scope: WatcherScope;

  constructor(scope: WatcherScope) {
    this.scope = scope;
  }

  /** Seconds since the epoch. */
  now(): number {
    return Date.now() / 1000;
  }

  timer({ after = 0, interval = 0, cb }: { after?: number; interval?: number; cb: () => unknown }): Guard {
    return new Timer(this.scope).after(after, interval).cb(() => cb());
  }

  /** `poll` holds `r`, `w` or both; `cb` gets those that are ready. */
  io({ fh, poll, cb }: { fh: number | { fd: number }; poll: string; cb: (ready: string) => unknown }): Guard {
    if (!/^[rw]+$/.test(poll)) throw new RangeError(`io: poll must be "r", "w" or "rw", not "${poll}"`);
    return new IoWatcher(this.scope)
      .fd(typeof fh === "number" ? fh : fh.fd)
      .events((poll.includes("r") ? EV_READ : 0) | (poll.includes("w") ? EV_WRITE : 0))
      .cb((_, ready) => cb((ready & EV_READ ? "r" : "") + (ready & EV_WRITE ? "w" : "")))
      .start();
  }

  idle({ cb }: { cb: () => unknown }): Guard {
    return new IdleWatcher(this.scope).cb(() => cb()).start();
  }

  child({ pid, cb }: { pid: number; cb: (pid: number, status: number) => unknown }): Guard {
    return new ProcessWatcher(this.scope).cb((_, status) => cb(pid, status)).start(pid);
  }

  condvar<Value = void>({ cb }: { cb?: (condvar: CondVar<Value>) => unknown } = {}): CondVar<Value> {
    const condvar = new CondVar<Value>();
    return cb ? condvar.cb(cb) : condvar;
  }

  /** Always throws: the loop cannot be run from inside one of its callbacks. */
  one_event(): never {
    throw new Error(NO_BLOCKING);
  }
}

/** A value that arrives later. It can be awaited. */
export class CondVar<Value = void> implements PromiseLike<Value> {
  private outcome: { value: Value } | { error: unknown } | undefined;
  private readonly listeners: (() => void)[] = [];
  private unfinished = 0;

  ready(): boolean {
    return this.outcome !== undefined;
  }

  /** Only the first `send` or `croak` counts. */
  send(value: Value): void {
    this.settle({ value });
  }

  broadcast(value: Value): void {
    this.send(value);
  }

  /** Makes `recv` throw `error`. */
  croak(error: unknown): void {
    this.settle({ error });
  }

  /** Counts a job. When each has called `end`, the condvar is sent. */
  begin(this: CondVar): void {
    this.unfinished++;
  }

  end(this: CondVar): void {
    if (--this.unfinished <= 0) this.send();
  }

  /** The value. Throws if it has not been sent, since waiting would stop the loop that is to send it. */
  recv(): Value {
    if (!this.outcome) throw new Error(NO_BLOCKING);
    if ("error" in this.outcome) throw this.outcome.error;
    return this.outcome.value;
  }

  wait(): Value {
    return this.recv();
  }

  /** Calls back when the condvar is ready: at once, if it is. */
  cb(callback: (condvar: this) => unknown): this {
    if (this.outcome) callback(this);
    else this.listeners.push(() => callback(this));
    return this;
  }

  // biome-ignore lint/suspicious/noThenProperty: this is what makes it awaitable
  then<Fulfilled = Value, Rejected = never>(
    onFulfilled?: ((value: Value) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    return new Promise<void>((resolve) => this.cb(() => resolve()))
      .then(() => this.recv())
      .then(onFulfilled, onRejected);
  }

  private settle(outcome: { value: Value } | { error: unknown }): void {
    if (this.outcome) return;
    this.outcome = outcome;
    for (const listener of this.listeners.splice(0)) listener();
  }
}
