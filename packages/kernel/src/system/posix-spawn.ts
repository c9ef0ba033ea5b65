import { constants } from "node:fs";
import { libc } from "./libc.ts";
import { encodeOsText } from "./os-text.ts";

const POSIX_SPAWN_SETSIGDEF = 0x04;
const POSIX_SPAWN_SETSIGMASK = 0x08;
const POSIX_SPAWN_SETSID = 0x80;
const SIGSET_BYTES = 128;
/** Above the size of both opaque structures in glibc and musl. */
const OPAQUE_BYTES = 512;

type Call = (...args: unknown[]) => number;

const spawn: Call = libc.func("int posix_spawn(void *, const void *, void *, void *, void **, void **)");
const initAttributes: Call = libc.func("int posix_spawnattr_init(void *)");
const setFlags: Call = libc.func("int posix_spawnattr_setflags(void *, short)");
const setDefaultSignals: Call = libc.func("int posix_spawnattr_setsigdefault(void *, void *)");
const setSignalMask: Call = libc.func("int posix_spawnattr_setsigmask(void *, void *)");
const initActions: Call = libc.func("int posix_spawn_file_actions_init(void *)");
const destroyActions: Call = libc.func("int posix_spawn_file_actions_destroy(void *)");
const addOpen: Call = libc.func("int posix_spawn_file_actions_addopen(void *, int, const char *, int, int)");
const addDup: Call = libc.func("int posix_spawn_file_actions_adddup2(void *, int, int)");
const addChdir: Call = libc.func("int posix_spawn_file_actions_addchdir_np(void *, const void *)");
const addCloseFrom = optional("int posix_spawn_file_actions_addclosefrom_np(void *, int)");

export interface SpawnRequest {
  path: string;
  argv: readonly string[];
  env: Readonly<Record<string, string>>;
  cwd: string;
  /** Becomes the controlling terminal and descriptors 0 to 2. Without it, input is empty and output is ours. */
  tty?: string;
  /** Descriptors above 2 to pass on. */
  inherit?: readonly number[];
}

/** Starts a program in a session of its own, with every signal unblocked and at its default. */
export function posixSpawn(request: SpawnRequest): { pid: number; errno: number } {
  const { path, argv, env, cwd, tty, inherit = [] } = request;
  const attributes = new Uint8Array(OPAQUE_BYTES);
  initAttributes(attributes);
  setFlags(attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  setDefaultSignals(attributes, new Uint8Array(SIGSET_BYTES).fill(0xff));
  setSignalMask(attributes, new Uint8Array(SIGSET_BYTES));

  const actions = new Uint8Array(OPAQUE_BYTES);
  initActions(actions);
  try {
    addChdir(actions, cString(cwd));
    addOpen(actions, 0, tty ?? "/dev/null", constants.O_RDWR, 0);
    // Duplicating a descriptor onto itself clears close-on-exec, which Node has set even on 1 and 2.
    for (const fd of [1, 2]) addDup(actions, tty ? 0 : fd, fd);
    for (const fd of inherit) addDup(actions, fd, fd);
    addCloseFrom?.(actions, Math.max(2, ...inherit) + 1);
    const pairs = Object.entries(env).map(([name, value]) => `${name}=${value}`);
    const pid = new Int32Array(1);
    const errno = spawn(pid, cString(path), actions, attributes, cStrings(argv), cStrings(pairs));
    return { pid: pid[0], errno };
  } finally {
    destroyActions(actions);
  }
}

function cString(text: string): Buffer {
  return encodeOsText(`${text}\0`);
}

function cStrings(texts: readonly string[]): (Buffer | null)[] {
  return [...texts.map(cString), null];
}

function optional(prototype: string): Call | undefined {
  try {
    return libc.func(prototype);
  } catch {
    return undefined;
  }
}
