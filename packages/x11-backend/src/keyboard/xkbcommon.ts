import koffi from "koffi";

type Pointer = unknown;

const NO_DEFAULT_INCLUDES = 1;
const LOG_CRITICAL = 10;
const TEXT_FORMAT = 1;
const STATUSES = ["nothing", "composing", "composed", "cancelled"] as const;
const MAX_RESULT_BYTES = 256;

/** A Compose table of libxkbcommon, and a position in it. */
export interface ComposeMachine {
  feed(keysym: number): (typeof STATUSES)[number];
  result(): { keysym: number; text: string };
  reset(): void;
  free(): void;
}

/** Compiles the text of a Compose file. Undefined if that fails; throws if the library is missing. */
export function compileCompose(source: Buffer, locale: string): ComposeMachine | undefined {
  const library = koffi.load("libxkbcommon.so.0");
  const context: Pointer = library.func("void *xkb_context_new(int)")(NO_DEFAULT_INCLUDES);
  library.func("void xkb_context_set_log_level(void *, int)")(context, LOG_CRITICAL);
  const compile = library.func("void *xkb_compose_table_new_from_buffer(void *, void *, size_t, str, int, int)");
  const table: Pointer = compile(context, source, source.length, locale, TEXT_FORMAT, 0);
  library.func("void xkb_context_unref(void *)")(context);
  if (!table) return undefined;
  const state: Pointer = library.func("void *xkb_compose_state_new(void *, int)")(table, 0);
  library.func("void xkb_compose_table_unref(void *)")(table);

  const feed = library.func("int xkb_compose_state_feed(void *, uint32_t)");
  const status = library.func("int xkb_compose_state_get_status(void *)");
  const keysym = library.func("uint32_t xkb_compose_state_get_one_sym(void *)");
  const text = library.func("int xkb_compose_state_get_utf8(void *, void *, size_t)");
  const reset = library.func("void xkb_compose_state_reset(void *)");
  return {
    feed(pressed) {
      feed(state, pressed);
      return STATUSES[status(state)];
    },
    result() {
      const buffer = Buffer.alloc(MAX_RESULT_BYTES);
      const length = Math.min(text(state, buffer, buffer.length), buffer.length - 1);
      return { keysym: keysym(state), text: buffer.toString("utf8", 0, length) };
    },
    reset: () => reset(state),
    free: () => library.func("void xkb_compose_state_unref(void *)")(state),
  };
}
