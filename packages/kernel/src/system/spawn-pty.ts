import { closeSync } from "node:fs";
import { duplicate, setCloseOnExec, setInitialModes, setWindowSize } from "@urxvt-ts/libc";
import { messageOf, UserError } from "@urxvt-ts/settings";
import { nativePty } from "./node-pty.ts";
import { startProcess } from "./process.ts";
import type { Pty, PtyListener, PtyOptions } from "./pty.ts";
import { PtyMaster } from "./pty-master.ts";

/**
 * Runs a program on a new pty. Throws a `UserError` if the command or the directory is bad.
 * node-pty's `fork` is passed over: it cannot set argv[0] or report a failed exec, and it copies the whole process.
 */
export function spawnPty(options: PtyOptions, listener: PtyListener): Pty {
  const { file, args, argv0 = file, env, cwd, inherit, heritage, cols, rows } = options;
  const { master, slave, pty: tty } = openPair(cols, rows);
  try {
    setCloseOnExec(master);
    setCloseOnExec(slave);
    setInitialModes(slave, options.utf8, options.erase);
    setWindowSize(master, cols, rows, options.width, options.height);
    return new PtyMaster(master, startProcess(file, [argv0, ...args], { env, cwd, tty, inherit, heritage }), listener);
  } catch (error) {
    closeSync(master);
    throw error;
  } finally {
    closeSync(slave);
  }
}

/** Talks through a descriptor that somebody else set up, and takes it over. */
export function adoptPty(fd: number, listener: PtyListener): Pty {
  // The loop watches each number once, and may already be watching this one.
  const own = duplicate(fd);
  if (own < 0) throw new UserError(`pty-fd: descriptor ${fd} is not open`);
  try {
    const pty = new PtyMaster(own, undefined, listener);
    if (fd > 2) closeSync(fd);
    return pty;
  } catch {
    closeSync(own);
    throw new UserError(`pty-fd: descriptor ${fd} is not a terminal, socket or pipe`);
  }
}

function openPair(cols: number, rows: number) {
  const native = nativePty();
  try {
    return native.open(cols, rows);
  } catch (error) {
    throw new UserError(`cannot open a pseudo-terminal: ${messageOf(error)}`);
  }
}
