import { constants } from "node:os";

/** None of these ends the terminal while Perl runs. */
const ALWAYS = ["SIGHUP", "SIGUSR1", "SIGUSR2", "SIGALRM", "SIGWINCH", "SIGCONT"] as const;
/** These still do, after the scripts have had them. */
const FATAL = ["SIGINT", "SIGTERM"] as const;
/** These keep their usual effect unless a script has asked for them by the end of its start. */
const ON_REQUEST = ["SIGQUIT", "SIGTSTP", "SIGPWR", "SIGVTALRM"] as const;

/** Hands on the signals that users send to the terminal's process. */
export class Signals {
  private readonly forwarded = new Set<NodeJS.Signals>();
  private readonly listener: (name: NodeJS.Signals) => void;

  constructor(deliver: (signal: number) => void) {
    this.listener = (name) => deliver(constants.signals[name]);
  }

  /** `wanted` has a bit for each signal that Perl handles or blocks, from signal 1 up. */
  forward(wanted = 0): void {
    const names = [
      ...ALWAYS,
      ...FATAL.filter((name) => process.listenerCount(name) > 0),
      ...ON_REQUEST.filter((name) => wanted & (1 << (constants.signals[name] - 1))),
    ];
    for (const name of names.filter((each) => !this.forwarded.has(each))) {
      this.forwarded.add(name);
      process.prependListener(name, this.listener);
    }
  }

  stop(): void {
    for (const name of this.forwarded) process.off(name, this.listener);
    this.forwarded.clear();
  }
}
