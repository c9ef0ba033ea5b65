import { closeSync, openSync } from "node:fs";
import { _IONBF, O_CLOEXEC } from "./constants.ts";
import { duplicate } from "./descriptors.ts";
import { declare, library, once, type Pointer } from "./library.ts";

/** It is pushed back onto the stream beforehand, and is still there only if the read has not begun. */
const MARK = 1;

type OnStream = (stream: Pointer) => number;

const fdopen = declare<(fd: number, mode: string) => Pointer>("void *fdopen(int, const char *)");
const setvbuf = declare<(stream: Pointer, buffer: null, mode: number, size: number) => number>(
  "int setvbuf(void *, void *, int, size_t)",
);
const ungetc = declare<(byte: number, stream: Pointer) => number>("int ungetc(int, void *)");
const fgetc = declare<OnStream>("int fgetc(void *)");
const ftrylockfile = declare<OnStream>("int ftrylockfile(void *)");
const funlockfile = declare<(stream: Pointer) => void>("void funlockfile(void *)");
const fclose = declare<OnStream>("int fclose(void *)");
const dup3 = declare<(from: number, to: number, flags: number) => number>("int dup3(int, int, int)");
const fread = once(() => library.func("size_t fread(void *, size_t, size_t, void *)"));

export interface BackgroundRead {
  /**
   * True if no thread had begun the read, as when all of the pool's are blocked. It then reads nothing, and `done` gets
   * no bytes once a thread is free. False if it is under way or over, so that `done` follows promptly.
   */
  takeBack(): boolean;
}

/**
 * Has a thread of Node's pool read from a non-blocking descriptor until `into` is full or nothing is left. `fread` is
 * that loop. Undefined if it cannot be done now. The descriptor may be closed meanwhile.
 */
export function readInBackground(
  fd: number,
  into: Uint8Array,
  done: (bytes: Uint8Array) => void,
): BackgroundRead | undefined {
  const own = duplicate(fd);
  let stream = own < 0 ? null : fdopen(own, "r");
  if (!stream) {
    if (own >= 0) closeSync(own);
    return undefined;
  }
  setvbuf(stream, null, _IONBF, 0);
  ungetc(MARK, stream);
  try {
    fread().async(into, 1, into.length, stream, (_: unknown, length = 0) => {
      fclose(stream);
      stream = null;
      done(into.subarray(1, length));
    });
  } catch {
    // koffi allows only so many calls at once.
    fclose(stream);
    return undefined;
  }
  return { takeBack: () => stream !== null && emptyIfUnread(stream, own) };
}

function emptyIfUnread(stream: Pointer, fd: number): boolean {
  // `fread` holds this lock from its first byte to its last.
  if (ftrylockfile(stream) !== 0) return false;
  try {
    const nothing = openSync("/dev/null", "r");
    const replaced = dup3(nothing, fd, O_CLOEXEC) === fd;
    closeSync(nothing);
    return replaced && fgetc(stream) === MARK;
  } catch {
    // Out of descriptors: the read has to wait for its thread.
    return false;
  } finally {
    funlockfile(stream);
  }
}
