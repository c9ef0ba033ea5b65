import { API_VERSION } from "./constants/general.ts";
import type { Handlers, HookName, Hooks } from "./hooks.ts";
import type { ForeignCode } from "./loader.ts";
import type { Term } from "./terminal/term.ts";
import type { Guard } from "./values.ts";
import type { IdleWatcher, IoWatcher, ProcessWatcher, Timer } from "./watchers.ts";

/** What belongs to the process, and not to one terminal. */
export interface Globals {
  /** The folder that holds the bundled extensions. */
  readonly LIBDIR: string;
  /** The terminal whose hook or callback is running. */
  readonly TERM: Term | undefined;
  /** Callbacks for the next terminal that is created, run before its extensions are loaded. */
  readonly TERM_INIT: ((term: Term) => unknown)[];
  /** Extensions to attach to the next terminal that is created. */
  readonly TERM_EXT: ExtensionDefinition[];
  /** As on `TERM`. While no hook is running, they write to the standard error of the process. */
  warn(message: string): void;
  log(message: string): void;
  /** All terminals that have an extension layer, those that are starting or closing included. */
  termlist(): Term[];
  /**
   * Runs work that blocks until another process answers, with the watchdog paused. All windows wait meanwhile, so
   * show a `wait_notice` when it takes long. Hooks that the work raises are still watched.
   */
  run_waiting<Result>(work: () => Result): Result;
  /** Unix seconds, with a fraction. */
  NOW(): number;
  /** @deprecated Whether the process runs without borrowed privileges. */
  safe(): boolean;
}

/** One extension in one terminal. It has every member of the terminal, and owns all that is made through it. */
export interface Extension extends Term {
  readonly name: string;
  readonly term: Term;
  readonly urxvt: Globals;

  /** Sets this extension's one handler of each hook, replacing an earlier or declared one. */
  enable(handlers: Partial<Hooks>): void;
  disable(...hooks: HookName[]): void;
  /** Adds further handlers, until the guard is disposed. */
  on(handlers: Partial<Hooks>): Guard;

  /** Calls back once, after a number of seconds. */
  after(seconds: number, callback: () => unknown): Guard;
  /** Calls back at an interval of seconds. */
  every(seconds: number, callback: () => unknown): Guard;
  timer(): Timer;
  iow(): IoWatcher;
  iw(): IdleWatcher;
  pw(): ProcessWatcher;
  /** Runs `cleanup` when the extension ends for any reason, or when the guard is disposed before that. */
  own(cleanup: () => unknown): Guard;
  /**
   * Wraps a callback for a socket, a child process or a signal, so that it runs as a hook does: its faults are
   * reported, it is interrupted when stuck, and it is skipped once the extension has ended.
   */
  callback<Args extends unknown[], Result>(callback: (...args: Args) => Result): (...args: Args) => Result | undefined;
  /** Ends this extension in this terminal, and releases what it holds. A reason is shown as a warning. */
  detach(reason?: string): void;

  /**
   * Runs something that the user wrote, such as the pattern in the resource `label`; it is cheap enough for every
   * line. If it gets stuck, the current hook is abandoned, `label` is named in a warning, and later calls with it
   * return undefined at once. The extension goes on.
   */
  run_guarded<Result>(label: string, work: () => Result): Result | undefined;
  /**
   * Adds a `line_update` handler that need not be called for a line with no link and none of `texts`, in any case.
   * It may be called for other lines too.
   */
  watch_lines(texts: readonly string[], callback: (row: number) => unknown): Guard;
  /** Runs `work`, and throws an error named "TimeoutError" if it takes longer than `seconds` (at most 1). */
  run_limited<Result>(seconds: number, work: () => Result): Result;
  /**
   * Runs code from the user's configuration, and returns its last value. JavaScript sees `self`, `term`, `urxvt` and
   * this package's exports; other code goes to an installed loader. `origin` names the resource in messages.
   */
  evaluate(code: string, origin: string): unknown;
  /** Hands code that is not JavaScript to an installed loader. Without one it throws, saying what to install. */
  compile_foreign(code: string, origin: string): ForeignCode;
  /**
   * Under `urxvtd --keep`, leaves a value for this extension's next start in this terminal: after a crash, a restart or
   * a lost display. It is stored as JSON, of at most 16,384 characters. Call it at each change.
   */
  keep_state(state: unknown): void;
  /** The last value given to `keep_state`, perhaps by an older version. Undefined in a new terminal, and without `--keep`. */
  kept_state(): unknown;
  /**
   * While a kept terminal starts again: how many of the terminals that were embedded in it have yet to come back. Each
   * `new` with `-embed` brings back the oldest, in place of starting a program.
   */
  kept_terminals(): number;
}

/** Called once for each terminal, usually before its window exists. Its variables are that terminal's state. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function that only calls `self.enable` returns nothing
export type Attach = (self: Extension) => Handlers | void;

export interface ExtensionDefinition {
  readonly api: number;
  readonly attach: Attach;
  /** Only for `TERM_EXT`: an extension that is loaded has the name of its file or package. */
  readonly name?: string;
}

/**
 * The default export of an extension.
 *
 *     export default defineExtension((self) => {
 *       let bells = 0;
 *       return {
 *         on_bell() {
 *           self.title(`${++bells} bells`);
 *         },
 *       };
 *     });
 */
export function defineExtension(attach: Attach, name?: string): ExtensionDefinition {
  return { api: API_VERSION, attach, name };
}
