import type { Globals } from "@urxvt-ts/api";
import type { ExtensionHost } from "../host.ts";

export function createGlobals(host: ExtensionHost): Globals {
  return {
    get LIBDIR() {
      return host.options.appDirectory;
    },
    get TERM() {
      return host.supervisor.current?.layer.term;
    },
    TERM_INIT: [],
    TERM_EXT: [],
    termlist: () => Array.from(host.layers, (layer) => layer.term),
    NOW: () => Date.now() / 1000,
    safe: () => process.getuid?.() === process.geteuid?.() && process.getgid?.() === process.getegid?.(),
  };
}
