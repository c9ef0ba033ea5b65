import type { HookName, Hooks } from "@urxvt-ts/api";

/** Returns whether it consumed the event. It deals with its own faults. */
export type HookHandler = (args: unknown[]) => boolean;

interface Entry {
  handler: HookHandler;
  captures: boolean;
  removed: boolean;
  interest: RegExp | undefined;
}

/** Carries a terminal's events to whoever listens. It knows nothing of extensions. */
export class HookBus {
  /** How a batch is run; the extension layer puts its watchdog here. */
  runBatch: (work: () => unknown) => void = (work) => work();
  /** A list is replaced, never changed, so that handlers may come and go during a dispatch. */
  private readonly entries = new Map<HookName, readonly Entry[]>();
  private readonly listeners: ((name: HookName) => void)[] = [];

  has(name: HookName): boolean {
    return this.entries.has(name);
  }

  /** Runs every handler; true if any consumed the event. It throws only to stop a terminal that is starting. */
  emit<Name extends HookName>(name: Name, ...args: Parameters<Hooks[Name]>): boolean {
    const entries = this.entries.get(name);
    if (!entries) return false;
    const captor = entries.findLast((entry) => entry.captures);
    if (captor) return captor.handler(args);
    let consumed = false;
    for (const entry of entries) if (!entry.removed && entry.handler(args)) consumed = true;
    return consumed;
  }

  /** False if each handler has named the text that interests it, and none is there. Calling them costs more than asking. */
  wants(name: HookName, text: () => string): boolean {
    return this.entries.get(name)?.some(({ interest }) => !interest || interest.test(text())) ?? false;
  }

  /** Runs many emits under one watchdog. If a handler gets stuck, the rest of `work` is abandoned. */
  batch(work: () => unknown): void {
    this.runBatch(work);
  }

  /** Returns a function that removes the handler. While one `captures`, as an open menu does, no other is called. */
  add(name: HookName, handler: HookHandler, captures = false, interest?: RegExp): () => void {
    const entry = { handler, captures, removed: false, interest };
    this.replace(name, [...(this.entries.get(name) ?? []), entry]);
    return () => {
      entry.removed = true;
      this.replace(name, this.entries.get(name)?.filter((other) => other !== entry) ?? []);
    };
  }

  /** Tells when a hook gets its first handler or loses its last. */
  onChange(listener: (name: HookName) => void): void {
    this.listeners.push(listener);
  }

  private replace(name: HookName, entries: readonly Entry[]): void {
    const had = this.has(name);
    if (entries.length > 0) this.entries.set(name, entries);
    else this.entries.delete(name);
    if (had !== this.has(name)) for (const listener of this.listeners) listener(name);
  }
}
