import { releaseStdio } from "./exit.ts";
import type { LauncherState } from "./launcher.ts";

/** Runs `cleanUp` before the process dies of SIGTERM or SIGINT, unless its launcher ignored that signal. */
export function onTermination({ ignores }: Pick<LauncherState, "ignores">, cleanUp: () => void): void {
  for (const signal of ["SIGTERM", "SIGINT"] as const) {
    if (ignores(signal)) continue;
    process.once(signal, () => {
      cleanUp();
      releaseStdio();
      process.removeAllListeners(signal).kill(process.pid, signal);
    });
  }
}
