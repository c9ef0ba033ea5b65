import { messageOf, UserError } from "@urxvt-ts/kernel";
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
