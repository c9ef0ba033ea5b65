import { CHECKPOINT } from "@urxvt-ts/module-loader";
import type { Supervisor } from "./supervisor.ts";

const NOTHING = Object.freeze([]);

/** What extensions' files see besides their own timers. */
export function otherNodeGlobals(
  supervisor: Pick<Supervisor, "checkpoint">,
  log: (message: string) => void,
): Record<string, unknown> {
  // Under the daemon, the standard error that the user reads is the client's.
  const complain = (...args: unknown[]) => log(process.getBuiltinModule("node:util").format(...args));
  return {
    console: new Proxy(
      {},
      { get: (_, name) => (name === "warn" || name === "error" ? complain : Reflect.get(console, name)) },
    ),
    queueMicrotask(callback: () => void) {
      supervisor.checkpoint();
      // As a promise's, its fault still knows its extension when it is reported.
      void Promise.resolve().then(callback);
    },
    [CHECKPOINT]() {
      supervisor.checkpoint();
      return NOTHING;
    },
  };
}
