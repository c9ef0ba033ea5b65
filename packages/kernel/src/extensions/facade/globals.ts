import { writeSync } from "node:fs";
import type { Globals, Term } from "@urxvt-ts/api";
import type { Supervisor } from "../runtime/supervisor.ts";

export function createGlobals(
  supervisor: Pick<Supervisor, "current" | "waiting">,
  LIBDIR: string,
  termlist: () => Term[],
): Globals {
  const teller = (call: "warn" | "log", prefix: string) => (message: string) => {
    const term = supervisor.current?.home.term();
    if (term) term[call](message);
    else writeSync(2, `${prefix}${String(message).trimEnd()}\n`);
  };
  return {
    get LIBDIR() {
      return LIBDIR;
    },
    get TERM() {
      return supervisor.current?.home.term();
    },
    TERM_INIT: [],
    TERM_EXT: [],
    warn: teller("warn", "urxvt: "),
    log: teller("log", ""),
    termlist,
    run_waiting: (work) => supervisor.waiting(work),
    NOW: () => Date.now() / 1000,
    safe: () => process.getuid?.() === process.geteuid?.() && process.getgid?.() === process.getegid?.(),
  };
}
