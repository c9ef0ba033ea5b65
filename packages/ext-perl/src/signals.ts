import { constants } from "node:os";

/** None of these ends the terminal while Perl runs. */
const FORWARDED = ["SIGHUP", "SIGUSR1", "SIGUSR2", "SIGALRM", "SIGWINCH", "SIGCONT"] as const;
/** These still do, after the scripts have had them. */
const FATAL = ["SIGINT", "SIGTERM"] as const;

/** Hands on the signals that users send to the terminal's process. Returns a function that stops that. */
export function forwardSignals(deliver: (signal: number) => void): () => void {
  const listener = (name: NodeJS.Signals) => deliver(constants.signals[name]);
  const names = [...FORWARDED, ...FATAL.filter((name) => process.listenerCount(name) > 0)];
  for (const name of names) process.prependListener(name, listener);
  return () => {
    for (const name of names) process.off(name, listener);
  };
}
