import { constants } from "node:os";
import { SignalQueue } from "@urxvt-ts/libc";
import { signalMasksOf } from "./perl-process.ts";

const numbers = (...names: NodeJS.Signals[]) => names.map((name) => constants.signals[name]);

/** None of these ends the terminal while Perl runs. */
const HARMLESS = numbers("SIGHUP", "SIGUSR1", "SIGUSR2", "SIGALRM", "SIGWINCH", "SIGCONT");
/** The process listens for these, to close its windows. A script that handles one keeps them open, as in urxvt. */
const CLOSING = ["SIGINT", "SIGTERM"] as const;
/** The real-time signals, but for 61, which is the watchdog's. */
const REAL_TIME = Array.from({ length: 31 }, (_, index) => 34 + index).filter((signal) => signal !== 61);
/** These keep their usual effect unless a script wants them. */
const OTHERS = [...numbers(...CLOSING, "SIGQUIT", "SIGTSTP", "SIGPWR", "SIGVTALRM"), ...REAL_TIME];

export interface SignalReceiver {
  /** Whether a script handles, blocks or ignores it. */
  wants(signal: number): boolean;
  /** Between calls. False if Perl ended over it. */
  deliver(signal: number): boolean;
  /** While a hook runs. False if no script wants it now. */
  interject(signal: number): boolean;
}

/** Hands on the signals that users send to the terminal's process. */
export class Signals {
  private readonly perl: SignalReceiver;
  private queue: SignalQueue | undefined;
  /** They came during a hook, and nobody wanted them yet. */
  private held: number[] = [];
  private readonly displaced = new Map<NodeJS.Signals, NodeJS.SignalsListener[]>();

  constructor(perl: SignalReceiver) {
    this.perl = perl;
  }

  /** The process is to close, once the running hook has ended. */
  get closing(): boolean {
    return numbers(...CLOSING).some((signal) => this.held.includes(signal));
  }

  forward(): void {
    if (this.queue) return;
    this.queue = new SignalQueue(() => this.betweenCalls());
    const { ignored } = signalMasksOf("self");
    this.queue.catch([...HARMLESS, ...OTHERS.filter((signal) => !ignored(signal))]);
    for (const name of CLOSING) {
      this.displaced.set(name, process.rawListeners(name) as NodeJS.SignalsListener[]);
      process.removeAllListeners(name);
    }
  }

  duringCall(): void {
    const arrived = this.queue?.take() ?? [];
    if (arrived.length > 0) setImmediate(() => this.betweenCalls());
    this.held = [...this.held, ...arrived].filter((signal) => !this.perl.interject(signal));
  }

  /** Does what the signal would do with no script there. */
  passUp(signal: number): void {
    if (HARMLESS.includes(signal)) return;
    const closing = CLOSING.find((name) => constants.signals[name] === signal);
    if (closing) this.restoreListeners(closing);
    this.queue?.release(signal);
    if (closing && process.emit(closing, closing)) return;
    process.kill(process.pid, signal);
    // After a stop, the process goes on.
    if (!closing) this.queue?.catch([signal]);
  }

  stop(): void {
    for (const name of CLOSING) this.restoreListeners(name);
    this.queue?.close();
    this.queue = undefined;
  }

  private betweenCalls(): void {
    for (const signal of [...this.held.splice(0), ...(this.queue?.take() ?? [])]) {
      if (!this.perl.wants(signal) || !this.perl.deliver(signal)) this.passUp(signal);
    }
  }

  private restoreListeners(name: NodeJS.Signals): void {
    for (const listener of this.displaced.get(name) ?? []) process.on(name, listener);
    this.displaced.delete(name);
  }
}
