import { type ExtensionHost, messageOf, RateLimit, type TerminalManager, UserError } from "@urxvt-ts/kernel";
import { releaseStdio } from "./exit.ts";
import type { LauncherState } from "./launcher.ts";
import { logError } from "./stdio.ts";

/** One line for a fault that the user can put right, and a stack for one of ours. */
export function describeFailure(program: string, error: unknown): string {
  if (error instanceof UserError) return `${program}: ${error.message.trimEnd()}\n`;
  return `${program}: internal error: ${error instanceof Error ? error.stack : messageOf(error)}\n`;
}

/** Returns the exit status. */
export function reportFailure(program: string, error: unknown): number {
  logError(describeFailure(program, error));
  return 1;
}

/** An error that nobody caught costs a warning, under its extension's name if it has one, and never the windows. */
export function containFaults(extensions: ExtensionHost): void {
  const reports = new RateLimit(10, 10_000);
  const contain = (error: unknown) => {
    if (!extensions.claimFault(error) && reports.take()) reportFailure("urxvt", error);
  };
  process.on("uncaughtException", contain).on("unhandledRejection", contain);
  process.exit = () => {
    throw new UserError("process.exit would end every window; destroy() closes one");
  };
}

export function closeAll(manager: TerminalManager): void {
  for (const terminal of [...manager.terminals].reverse()) terminal.contain(() => terminal.destroy());
}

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
