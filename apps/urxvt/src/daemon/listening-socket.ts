import { closeSync, lstatSync, mkdirSync, openSync, unlinkSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf, UserError } from "@urxvt-ts/kernel";
import { connectTo, isListening, listenOn, SystemError, tryLock } from "@urxvt-ts/libc";
import { pause } from "../process/stdio.ts";

const FIRST_ACTIVATED_FD = 3;
const OWNER_ONLY = 0o177;
const LOCK_ATTEMPTS = 100;
const LOCK_RETRY_MS = 5;

export interface ListeningSocket {
  fd: number;
  name: string;
  /** Removes the socket's file, if it is ours. */
  release(): void;
}

/** The socket that systemd passed, if it did. */
export function activatedSocket(env: NodeJS.ProcessEnv): ListeningSocket | undefined {
  if (env.LISTEN_PID !== String(process.pid)) return undefined;
  if (env.LISTEN_FDS !== "1" || !isListening(FIRST_ACTIVATED_FD)) {
    throw new UserError("socket activation must pass exactly one listening socket");
  }
  return { fd: FIRST_ACTIVATED_FD, name: "the socket from systemd", release() {} };
}

/** Listens on `path`. A dead daemon's socket is replaced; a live one's, or any other file, is left alone. */
export function claimSocket(path: string): ListeningSocket {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    return whileLocked(dirname(path), () => {
      removeIfStale(path);
      const fd = listenAsOwnerOnly(path);
      const { ino } = lstatSync(path);
      const release = () => lstatSync(path, { throwIfNoEntry: false })?.ino === ino && unlinkSync(path);
      return { fd, name: path, release };
    });
  } catch (error) {
    throw new UserError(`cannot listen on ${path}: ${messageOf(error)}`);
  }
}

function removeIfStale(path: string): void {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isSocket()) throw new Error("a file that is no socket is in the way");
  try {
    closeSync(connectTo(path, { blocking: false }));
  } catch (error) {
    const code = error instanceof SystemError && error.code;
    if (code === "ECONNREFUSED") {
      unlinkSync(path);
      return;
    }
    // A daemon whose backlog is full is alive too.
    if (code !== "EAGAIN") throw error;
  }
  throw new Error("another daemon is running there");
}

function listenAsOwnerOnly(path: string): number {
  const umask = process.umask(OWNER_ONLY);
  try {
    return listenOn(path);
  } finally {
    process.umask(umask);
  }
}

/** Keeps daemons that start together from taking each other's new socket for a stale one. */
function whileLocked<Result>(folder: string, work: () => Result): Result {
  const fd = openSync(folder, "r");
  try {
    // Anyone can hold the lock of a folder like /tmp, so the wait has an end.
    for (let attempt = 0; attempt < LOCK_ATTEMPTS && !tryLock(fd); attempt++) pause(LOCK_RETRY_MS);
    return work();
  } finally {
    closeSync(fd);
  }
}
