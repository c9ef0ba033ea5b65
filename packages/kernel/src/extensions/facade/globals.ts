import { writeSync } from "node:fs";
import type { Globals } from "@urxvt-ts/api";
import type { ExtensionHost } from "../host.ts";

export function createGlobals(host: ExtensionHost): Globals {
  const teller = (call: "warn" | "log", prefix: string) => (message: string) => {
    const term = host.supervisor.current?.layer.term;
    if (term) term[call](message);
    else writeSync(2, `${prefix}${String(message).trimEnd()}\n`);
  };
  return {
    get LIBDIR() {
      return host.options.appDirectory;
    },
    get TERM() {
      return host.supervisor.current?.layer.term;
    },
    TERM_INIT: [],
    TERM_EXT: [],
    warn: teller("warn", "urxvt: "),
    log: teller("log", ""),
    termlist: () => Array.from(host.layers, (layer) => layer.term),
    NOW: () => Date.now() / 1000,
    safe: () => process.getuid?.() === process.geteuid?.() && process.getgid?.() === process.getegid?.(),
  };
}
