import { declareOptional } from "./library.ts";

/** `v8::V8::SetFlagsFromString`. Node's `v8` module calls the same, but takes 3 ms and 1.4 MB to load. */
const setFlags = declareOptional<(flags: string) => void>("void _ZN2v82V818SetFlagsFromStringEPKc(const char *)");

/**
 * Runs work that compiles and instantiates WebAssembly, so that V8 compiles all of it at once, and optimises all of it in
 * the background. Left alone, it optimises while the code is most needed, and wakes the process after 5, 20, 60 and 120 s
 * to take statistics. The flags are put back, since with other flags V8 refuses every code cache.
 */
export function withEagerWebAssembly<Result>(work: () => Result): Result {
  setFlags()?.("--no-wasm-lazy-compilation --no-wasm-dynamic-tiering");
  try {
    return work();
  } finally {
    setFlags()?.("--wasm-lazy-compilation --wasm-dynamic-tiering");
  }
}
