import { type Guard, is_fatal, type Term } from "@urxvt-ts/api";
import type { Keeping } from "../../terminal/keeping.ts";
import { RateLimit } from "../../terminal/rate-limit.ts";
import { describeFault, StartAborted } from "./faults.ts";
import type { Reporter } from "./reporter.ts";

const BURST_OF_WARNINGS = 5;
const WARNING_INTERVAL_MS = 10_000;
const REPEAT_INTERVAL_MS = 60_000;
const REMEMBERED_WARNINGS = 50;

/** The terminal that an owner lives in. */
export interface Home {
  readonly supervisor: { call<Result>(owner: Owner, what: string, work: () => Result): Result | undefined };
  readonly reporter: Pick<Reporter, "warn">;
  readonly keeping?: Keeping;
  term(): Term;
  isStarting(): boolean;
}

/** One extension in one terminal: what it holds, and who is named when its code fails. */
export class Owner {
  readonly name: string;
  readonly home: Home;
  /** Its file or folder, as stack traces have it. */
  readonly source: string | undefined;
  /** Labels of `run_guarded` that got stuck. */
  readonly turnedOff = new Set<string>();
  private state: "active" | "ending" | "ended" = "active";
  private readonly cleanups = new Set<() => unknown>();
  private readonly keyed = new Map<string, Guard>();
  private readonly warnings = new RateLimit(BURST_OF_WARNINGS, WARNING_INTERVAL_MS);
  private readonly repeats = new Map<string, RateLimit>();

  constructor(home: Home, name: string, source?: string) {
    this.home = home;
    this.name = name;
    this.source = source;
  }

  get ended(): boolean {
    return this.state === "ended";
  }

  /** Runs some of the extension's code. A fault costs a warning and gives undefined. */
  run<Result>(what: string, work: () => Result): Result | undefined {
    if (this.ended) return undefined;
    try {
      const result = this.home.supervisor.call(this, what, work);
      if (result instanceof Promise) result.catch((error) => this.fault(what, error));
      return result;
    } catch (error) {
      const starting = this.home.isStarting();
      if (starting && error instanceof StartAborted) throw error;
      if (starting && is_fatal(error)) throw new StartAborted(`extension ${this.name}: ${error.message}`);
      this.fault(what, error);
      return undefined;
    }
  }

  /** A function that runs `callback` as the extension's code. */
  wrap<Args extends unknown[], Result>(
    what: string,
    callback: (...args: Args) => Result,
  ): (...args: Args) => Result | undefined {
    if (typeof callback !== "function") throw new TypeError(`${what} needs a function`);
    return (...args) => this.run(what, () => callback(...args));
  }

  fault(what: string, error: unknown): void {
    // Work that was under way when the extension ended fails at its next call, and that is no news.
    if (this.ended) return;
    this.warn(`${what}: ${describeFault(error, this.source)}`);
    for (const [key, guard] of this.keyed) if (key.startsWith("grab ")) guard.dispose();
  }

  stuck({ what, guarded }: { what: string; guarded: boolean }): void {
    if (guarded) {
      this.turnedOff.add(what);
      this.home.reporter.warn(this.name, `${what} takes too long, and is turned off`);
    } else if (!this.ended) this.turnOff(`${what} takes too long; the extension is turned off`);
  }

  turnOff(reason: string | undefined): void {
    if (reason) this.home.reporter.warn(this.name, reason);
    this.end();
  }

  /** A hook that fails does so at each event: a message is repeated once a minute at most. */
  warn(message: string): void {
    if (this.repeats.size >= REMEMBERED_WARNINGS) this.repeats.clear();
    const repeat = this.repeats.get(message) ?? new RateLimit(1, REPEAT_INTERVAL_MS);
    this.repeats.set(message, repeat);
    if (repeat.delay() === 0 && this.warnings.take() && repeat.take()) this.home.reporter.warn(this.name, message);
  }

  /** Runs `cleanup` once: when the guard is disposed, or the extension ends. */
  hold(cleanup: () => unknown): Guard {
    const entry = () => this.cleanups.delete(entry) && cleanup();
    this.cleanups.add(entry);
    if (this.ended) entry();
    return { dispose: () => void entry() };
  }

  /** Like `hold`, for a state that the extension sets any number of times and gives up once. */
  holdAs(key: string, cleanup: () => unknown): void {
    if (this.keyed.has(key)) return;
    const guard = this.hold(() => this.keyed.delete(key) && cleanup());
    this.keyed.set(key, guard);
  }

  /** The state of that key needs no cleaning up any more. */
  forget(key: string): void {
    const guard = this.keyed.get(key);
    this.keyed.delete(key);
    guard?.dispose();
  }

  /** Releases all that it holds, newest first. */
  end(): void {
    if (this.state !== "active") return;
    this.state = "ending";
    this.releaseAll();
    this.state = "ended";
    // What the extension's own cleanups made.
    this.releaseAll();
  }

  private releaseAll(): void {
    for (const cleanup of [...this.cleanups].reverse()) {
      try {
        cleanup();
      } catch (error) {
        this.home.reporter.warn(this.name, `while it ended: ${describeFault(error)}`);
      }
    }
  }
}

/** Holds what is made on a terminal while no extension runs. It ends only with that terminal. */
export class RootOwner extends Owner {
  override turnOff(reason: string | undefined): void {
    if (reason) this.home.reporter.warn(this.name, reason);
  }
}
