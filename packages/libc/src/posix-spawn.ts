import { O_RDWR, POSIX_SPAWN_SETSID, POSIX_SPAWN_SETSIGDEF, POSIX_SPAWN_SETSIGMASK } from "./constants.ts";
import { SIGSET_BYTES, SPAWN_STRUCT_BYTES } from "./layouts.ts";
import { declare, declareOptional } from "./library.ts";
import { limitOpenFiles } from "./limits.ts";
import { encodeOsText } from "./os-text.ts";

type Strings = (Buffer | null)[];
/** A call on the attributes or on the file actions. */
type On<Rest extends unknown[] = []> = (struct: Uint8Array, ...rest: Rest) => number;

const spawn = declare<
  (pid: Int32Array, path: Buffer, actions: Uint8Array, attributes: Uint8Array, argv: Strings, env: Strings) => number
>("int posix_spawn(void *, const void *, void *, void *, void **, void **)");
const initAttributes = declare<On>("int posix_spawnattr_init(void *)");
const setFlags = declare<On<[number]>>("int posix_spawnattr_setflags(void *, short)");
const setDefaultSignals = declare<On<[Uint8Array]>>("int posix_spawnattr_setsigdefault(void *, void *)");
const setSignalMask = declare<On<[Uint8Array]>>("int posix_spawnattr_setsigmask(void *, void *)");
const initActions = declare<On>("int posix_spawn_file_actions_init(void *)");
const destroyActions = declare<On>("int posix_spawn_file_actions_destroy(void *)");
const addOpen = declare<On<[fd: number, path: string, flags: number, mode: number]>>(
  "int posix_spawn_file_actions_addopen(void *, int, const char *, int, int)",
);
const addDup = declare<On<[from: number, to: number]>>("int posix_spawn_file_actions_adddup2(void *, int, int)");
const addChdir = declareOptional<On<[Buffer]>>("int posix_spawn_file_actions_addchdir_np(void *, const void *)");
const addCloseFrom = declareOptional<On<[number]>>("int posix_spawn_file_actions_addclosefrom_np(void *, int)");

/** What a program gets in place of this process's own state. The sets of signals are those of `signalBits`. */
export interface Heritage {
  /** The soft limit. */
  openFiles?: number;
  blockedSignals?: number;
  /** Those that stay ignored, of the signals that this process ignores. */
  ignoredSignals?: number;
}

export interface SpawnRequest {
  path: string;
  argv: readonly string[];
  env: Readonly<Record<string, string>>;
  cwd: string;
  /** Becomes the controlling terminal and descriptors 0 to 2. Without it, input is empty and output is ours. */
  tty?: string;
  /** Descriptors above 2 to pass on. */
  inherit?: readonly number[];
  heritage?: Heritage;
}

/** Why programs cannot be started with this C library; undefined if they can. */
export function unfitLibrary(): string | undefined {
  return addChdir() ? undefined : "this C library is too old: it needs glibc 2.29 or musl 1.1.24, or later";
}

/** Starts a program in a session of its own, by default with no signal blocked or ignored. */
export function posixSpawn(request: SpawnRequest): { pid: number; errno: number } {
  const { path, argv, env, cwd, tty, inherit = [], heritage = {} } = request;
  const refusal = unfitLibrary();
  if (refusal) throw new Error(refusal);
  const attributes = new Uint8Array(SPAWN_STRUCT_BYTES);
  initAttributes(attributes);
  setFlags(attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  setDefaultSignals(attributes, signalSet(~(heritage.ignoredSignals ?? 0), ~0));
  setSignalMask(attributes, signalSet(heritage.blockedSignals ?? 0, 0));

  const actions = new Uint8Array(SPAWN_STRUCT_BYTES);
  initActions(actions);
  try {
    addChdir()?.(actions, cString(cwd));
    addOpen(actions, 0, tty ?? "/dev/null", O_RDWR, 0);
    // Duplicating a descriptor onto itself clears close-on-exec, which Node has set even on 1 and 2.
    for (const fd of [1, 2]) addDup(actions, tty ? 0 : fd, fd);
    for (const fd of inherit) addDup(actions, fd, fd);
    addCloseFrom()?.(actions, Math.max(2, ...inherit) + 1);
    const pairs = Object.entries(env).map(([name, value]) => `${name}=${value}`);
    const pid = new Int32Array(1);
    const [file, words, variables] = [cString(path), cStrings(argv), cStrings(pairs)];
    // There is no attribute for a limit, so ours is lowered for a moment.
    const restore = heritage.openFiles === undefined ? undefined : limitOpenFiles(heritage.openFiles);
    const errno = spawn(pid, file, actions, attributes, words, variables);
    restore?.();
    return { pid: pid[0], errno };
  } finally {
    destroyActions(actions);
  }
}

function signalSet(first: number, rest: number): Uint8Array {
  return new Uint8Array(new Int32Array(SIGSET_BYTES / 4).fill(rest).fill(first, 0, 1).buffer);
}

function cString(text: string): Buffer {
  return encodeOsText(`${text}\0`);
}

function cStrings(texts: readonly string[]): Strings {
  return [...texts.map(cString), null];
}
