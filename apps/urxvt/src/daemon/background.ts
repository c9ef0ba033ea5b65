import { closeSync, writeSync } from "node:fs";

/** Names the descriptor on which a daemon tells its parent that it listens. */
const READY_VARIABLE = "URXVT_READY_FD";
const READY_FD = 3;

/**
 * Node cannot fork, so the daemon is started again in a session of its own. Resolves to 0 once it listens, or to the
 * status with which it failed.
 */
export async function startInBackground(flags: readonly string[]): Promise<number> {
  const { spawn } = await import("node:child_process");
  const daemon = spawn(`${__dirname}/../bin/urxvtd`, flags, {
    detached: true,
    stdio: ["ignore", "inherit", "inherit", "pipe"],
    env: { ...process.env, [READY_VARIABLE]: String(READY_FD) },
  });
  return new Promise((resolve) => {
    daemon.stdio[READY_FD]?.once("data", () => resolve(0));
    daemon.once("close", (status) => resolve(status ?? 1)).once("error", () => resolve(1));
  });
}

/** In a daemon that `startInBackground` started, the function that lets its parent go on. */
export function takeReadySignal(): (() => void) | undefined {
  const fd = Number(process.env[READY_VARIABLE]);
  delete process.env[READY_VARIABLE];
  if (!fd) return undefined;
  return () => {
    try {
      writeSync(fd, "\n");
      closeSync(fd);
    } catch {
      // The parent did not wait.
    }
  };
}
