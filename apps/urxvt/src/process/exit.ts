import { closeSync } from "node:fs";
import { exitAtOnce } from "@urxvt-ts/libc";
import { logError } from "./stdio.ts";

/** `containFaults` takes the original away from extensions. */
const endProcess = process.exit.bind(process);

/** Ends the process, after its `exit` listeners. */
export function exit(status: number): never {
  // Node's own exit waits for each thread of its pool, for ever if one is blocked. But a profiler writes its file then.
  process.once(
    "exit",
    process.execArgv.some((flag) => !flag.startsWith("--v8-pool-size")) ? releaseStdio : () => exitAtOnce(status),
  );
  return endProcess(status);
}

export function fail(program: string, message: string, status = 1): never {
  logError(`${program}: ${message}\n`);
  return exit(status);
}

/**
 * On exit Node puts a terminal on descriptors 0 to 2 back in the modes that it had at the start. That would upset
 * whatever runs by then in the terminal that this one was started from.
 */
export function releaseStdio(): void {
  for (const fd of [0, 1, 2]) {
    try {
      closeSync(fd);
    } catch {
      // Already closed.
    }
  }
}
