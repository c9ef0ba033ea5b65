import { closeSync, writeSync } from "node:fs";
import { type Heritage, posixSpawn, receive, socketPair, waitStatus } from "@urxvt-ts/libc";
import { pause } from "../process/stdio.ts";

/** Names the descriptor on which a daemon tells its parent that it listens. */
const READY_VARIABLE = "URXVT_READY_FD";

/**
 * Node cannot fork, so the daemon is started again in a session of its own. Returns 0 once it listens, or the status
 * with which it failed.
 */
export function startInBackground(
  flags: readonly string[],
  { env, cwd, heritage }: { env: Record<string, string>; cwd: string; heritage: Heritage },
): number {
  const [ours, theirs] = socketPair();
  const path = `${__dirname}/../bin/urxvtd`;
  const surroundings = { env: { ...env, [READY_VARIABLE]: String(theirs) }, cwd, heritage, inherit: [theirs] };
  const { pid, errno } = posixSpawn({ path, argv: [path, ...flags], ...surroundings });
  closeSync(theirs);
  let received: { length: number } | undefined;
  while (!received) received = receive(ours, Buffer.alloc(1));
  closeSync(ours);
  if (received.length > 0) return 0;
  while (errno === 0 && waitStatus(pid, { collect: false }) === undefined) pause(1);
  return (errno === 0 && Math.max(0, (waitStatus(pid, { collect: true }) ?? 0) >> 8)) || 1;
}

/** In a daemon that `startInBackground` started, the function that lets its parent go on. */
export function takeReadySignal(env: Record<string, string>): (() => void) | undefined {
  const fd = Number(env[READY_VARIABLE]);
  delete env[READY_VARIABLE];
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
