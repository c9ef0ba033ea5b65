/** Whoever answers for a group of watchers: it can end them all, and it runs their callbacks. */
export interface WatcherScope {
  /** A watcher starts running. It calls the returned function when it stops. A scope that has ended disposes it. */
  own(watcher: { dispose(): void }): () => void;
  /** Runs a watcher's callback, which may return a promise. */
  run(callback: () => unknown): void;
}

/** What all watchers share. A running watcher keeps the process alive. */
export abstract class Watcher<Details extends unknown[] = []> {
  private readonly scope: WatcherScope;
  private callback: ((watcher: this, ...details: Details) => unknown) | undefined;
  private release: (() => void) | undefined;
  private disarm: (() => void) | undefined;
  private disposed = false;

  constructor(scope: WatcherScope) {
    this.scope = scope;
  }

  get active(): boolean {
    return this.release !== undefined;
  }

  cb(callback: (watcher: this, ...details: Details) => unknown): this {
    this.callback = callback;
    return this;
  }

  stop(): this {
    const { disarm, release } = this;
    this.disarm = this.release = undefined;
    disarm?.();
    release?.();
    return this;
  }

  /** Stops the watcher for good. */
  dispose(): void {
    this.disposed = true;
    this.callback = undefined;
    this.stop();
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  /** Begins to wait, and returns the function that ends the wait. */
  protected abstract arm(): () => void;

  /** Runs the watcher with its current settings. */
  protected restart(): this {
    this.disarm?.();
    this.disarm = undefined;
    if (!this.disposed) this.release ??= this.scope.own(this);
    try {
      if (!this.disposed) this.disarm = this.arm();
    } finally {
      if (!this.disarm) this.stop();
    }
    return this;
  }

  protected settingsChanged(): this {
    return this.active ? this.restart() : this;
  }

  protected fire(...details: Details): void {
    const { callback } = this;
    if (callback) this.scope.run(() => callback(this, ...details));
  }
}
