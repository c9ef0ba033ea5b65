import { closeSync } from "node:fs";
import { _IONBF } from "./constants.ts";
import { duplicate } from "./descriptors.ts";
import { declare, library, once, type Pointer } from "./library.ts";

/** Requests on Node's thread pool that may wait without end. A read must not queue behind them. */
const MAY_BLOCK_POOL = /^(?:FSReq|FileHandle|CloseReq|Get(?:Addr|Name)Info)/;

const fdopen = declare<(fd: number, mode: string) => Pointer>("void *fdopen(int, const char *)");
const setvbuf = declare<(stream: Pointer, buffer: null, mode: number, size: number) => number>(
  "int setvbuf(void *, void *, int, size_t)",
);
const fclose = declare<(stream: Pointer) => number>("int fclose(void *)");
const fread = once(() => library.func("size_t fread(void *, size_t, size_t, void *)"));

/**
 * Has another thread read from a non-blocking descriptor until `into` is full or nothing is left. `fread` is that loop.
 * False if it cannot be done now. The descriptor may be closed meanwhile.
 */
export function readInBackground(fd: number, into: Uint8Array, done: (bytes: Uint8Array) => void): boolean {
  if (process.getActiveResourcesInfo().some((kind) => MAY_BLOCK_POOL.test(kind))) return false;
  const own = duplicate(fd);
  const stream = own < 0 ? null : fdopen(own, "r");
  if (!stream) {
    if (own >= 0) closeSync(own);
    return false;
  }
  setvbuf(stream, null, _IONBF, 0);
  fread().async(into, 1, into.length, stream, (_: unknown, length = 0) => {
    fclose(stream);
    done(into.subarray(0, length));
  });
  return true;
}
