import { type ExtensionHost, RateLimit, type TerminalManager, UserError } from "@urxvt-ts/kernel";
import { reportFailure } from "./failure.ts";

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
