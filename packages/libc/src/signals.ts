import { declare } from "./library.ts";

export const SIGNALS = {
  SIGHUP: 1,
  SIGINT: 2,
  SIGQUIT: 3,
  SIGBUS: 7,
  SIGSEGV: 11,
  SIGPIPE: 13,
  SIGTERM: 15,
  SIGCHLD: 17,
} as const;

const SIG_IGN = 1;

const setHandler = declare<(signal: number, handler: number) => number>("intptr_t signal(int, intptr_t)");

/** A set of signals from 1 to 31 is a number, with signal 1 in its lowest bit, as in /proc. */
export function signalBits(...names: (keyof typeof SIGNALS)[]): number {
  return names.reduce((bits, name) => bits | (1 << (SIGNALS[name] - 1)), 0);
}

export function ignoreSignals(bits: number): void {
  for (let signal = 1; signal < 32; signal++) if (bits & (1 << (signal - 1))) setHandler(signal, SIG_IGN);
}
