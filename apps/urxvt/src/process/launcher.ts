// Undoes what sh and Node did to this process before it could look. bin/launch.sh has noted how things stood.
import { type Heritage, ignoreSignals, type SIGNALS, signalBits } from "@urxvt-ts/libc";

const NOTE = /^URXVT_LAUNCH_(STAT|\d+)$/;
/** Counted from the field after the process's name in /proc/PID/stat. */
const BLOCKED_FIELD = 29;
const IGNORED_FIELD = 30;
/** As in urxvt: the tty's keys, a hang-up and a broken pipe must work in a window, however it was started. */
const RESET_FOR_CHILDREN = signalBits("SIGHUP", "SIGINT", "SIGQUIT", "SIGPIPE", "SIGTERM", "SIGCHLD");
/** This process needs its handlers for these. */
const NEVER_IGNORED = signalBits("SIGCHLD", "SIGSEGV", "SIGBUS");

export interface LauncherState {
  /** Each is `NAME=value`. Undefined if it could not be noted, as under `node bin/urxvt`. */
  environ: Buffer[] | undefined;
  /** What the programs that we start are to get. */
  heritage: Heritage;
  ignores(signal: keyof typeof SIGNALS): boolean;
}

/** `handled` are the signals that this program listens for in any case. */
export function restoreLauncherState(handled: (keyof typeof SIGNALS)[]): LauncherState {
  const { env } = process;
  const stat = env.URXVT_LAUNCH_STAT ?? "";
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  const ignored = Number(fields[IGNORED_FIELD]) & ~NEVER_IGNORED;
  const notes: string[] = [];
  for (let note = env.URXVT_LAUNCH_0; note; note = env[`URXVT_LAUNCH_${notes.length}`]) notes.push(note);
  const [openFiles, ...pieces] = notes;
  const environ = pieces.length > 0 ? splitList(Buffer.from(pieces.join(""), "base64")) : undefined;

  ignoreSignals(ignored & ~signalBits(...handled));
  if (environ) replaceEnvironment(environ);
  else for (const name of Object.keys(env)) if (NOTE.test(name)) delete env[name];
  return {
    environ,
    heritage: {
      openFiles: Number(openFiles) || undefined,
      blockedSignals: Number(fields[BLOCKED_FIELD]) || 0,
      ignoredSignals: ignored & ~RESET_FOR_CHILDREN,
    },
    ignores: (signal) => (ignored & signalBits(signal)) !== 0,
  };
}

/** The items of a list in /proc, each of which ends in NUL. */
export function splitList(bytes: Buffer): Buffer[] {
  const items = [];
  for (let start = 0, end = bytes.indexOf(0); end >= 0; start = end + 1, end = bytes.indexOf(0, start)) {
    items.push(bytes.subarray(start, end));
  }
  return items;
}

function replaceEnvironment(environ: readonly Buffer[]): void {
  const { env } = process;
  const stale = new Set(Object.keys(env));
  for (const pair of environ) {
    const text = pair.toString();
    const name = text.slice(0, Math.max(0, text.indexOf("=")));
    const value = text.slice(name.length + 1);
    stale.delete(name);
    // libuv reads its variables when it first needs them, which is later than this.
    if (name && !name.startsWith("UV_") && env[name] !== value) env[name] = value;
  }
  for (const name of stale) delete env[name];
}
