import type { Socket } from "node:net";
import type { Extension, Guard } from "@urxvt-ts/api";
import { printable } from "../text/strings.ts";

export interface CommandOptions {
  /** Its standard input, sent as UTF-8. */
  input?: string;
  /** Collects its standard output. Without this the output is dropped, and a child left in the background is not awaited. */
  capture?: boolean;
  /** Told how many bytes have been collected so far. */
  progress?(bytes: number): void;
}

export interface CommandResult {
  /** Undefined on success; else such as "status 3" or "signal SIGKILL". */
  failure: string | undefined;
  output: string;
}

const MAX_OUTPUT_MB = 64;

/**
 * Runs a shell line from the user's configuration without blocking. Never put output or selected text into `line`:
 * pass it as `input`. What the command says on standard error becomes warnings. Disposing the guard, or the end of the
 * extension, stops the waiting but lets the command finish.
 */
export function runCommand(
  self: Extension,
  line: string,
  { input = "", capture = false, progress }: CommandOptions,
  done?: (result: CommandResult) => unknown,
): Guard {
  // Loading this module takes milliseconds that a terminal's start should not pay.
  const { spawn } = process.getBuiltinModule("node:child_process");
  const child = spawn("/bin/sh", ["-c", line], {
    env: self.env,
    cwd: process.getBuiltinModule("node:fs").existsSync(self.start_directory) ? self.start_directory : "/",
    detached: true,
    stdio: ["pipe", capture ? "pipe" : "ignore", "pipe"],
  });
  const chunks: Buffer[] = [];
  let bytes = 0;
  let waiting = true;
  const guard = self.own(() => {
    waiting = false;
    child.stdout?.destroy();
    child.unref();
  });
  const finish = self.callback((failure: string | undefined) => {
    if (!waiting) return;
    guard.dispose();
    done?.({ failure, output: Buffer.concat(chunks).toString() });
  });
  const collect = self.callback((chunk: Buffer) => {
    bytes += chunk.length;
    if (bytes > MAX_OUTPUT_MB << 20) return finish(`more than ${MAX_OUTPUT_MB} MB of output`);
    chunks.push(chunk);
    progress?.(bytes);
  });
  const complain = self.callback((chunk: Buffer) => self.warn(`${line}: ${printable(chunk.toString().trim(), 500)}`));

  child.on("error", (error) => finish(error.message));
  child.on("exit", (status, signal) => {
    const report = () => finish(signal ? `signal ${signal}` : status ? `status ${status}` : undefined);
    if (child.stdout?.closed === false) child.stdout.on("close", report);
    else report();
  });
  child.stdout?.on("data", collect);
  (child.stderr as Socket | null)?.unref().on("data", complain);
  // A command may exit without reading; its status tells whether that is a failure.
  child.stdin?.on("error", () => {}).end(input);
  return guard;
}
