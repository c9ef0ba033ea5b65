// Drafts a row from the screen's own form of it. It must agree with `CellReader`, which takes the rest: marks,
// shaping and double size.
import { beginDraft, fillBlank, placeCursor, setCell } from "./draft.ts";
import * as at from "./layout.ts";
import { cellOf, skipBlankEnd, spanIsEmpty } from "./look.ts";
import { get, imul, type Machine, max, min, set } from "./machine.ts";

// As in the kernel, which AssemblyScript cannot import.
const TAB = 0x09;
const SPACE = 0x20;
const CONTINUATION = 0xffff;
const LAST_CODE_POINT = 0x10ffff;

/** No style or code has this bit alone, so it keeps a key from being that of an empty slot. */
const KEYED = 1 << 30;
const VARIANT_SHIFT = 21;

/** False if the row is one for the host. */
export function readPacked(m: Machine, y: i32, look: i32, cursorAt: i32): boolean {
  if (get(m, look + at.ENLARGED) !== 0 || !m.loadPacked(y)) return false;
  const extent = get(m, at.EXTENT);
  const tail = entryOf(m, get(m, at.TAIL));
  if (get(m, tail + at.LINES) !== 0) return false;
  const paper = get(m, tail + at.PAPER);
  beginDraft(m, max(extent, cursorAt + 1), cursorAt, false);
  skipBlankEnd(m, look, paper);
  if (spanIsEmpty(m)) return true;
  let start = get(m, at.SPAN_START);
  while (start > 0 && codeAt(m, start) === CONTINUATION) start--;
  set(m, at.SPAN_START, start);
  const end = get(m, at.SPAN_END);
  if (!readCells(m, start, min(end, extent))) return false;
  fillBlank(m, max(start, extent), end, paper);
  if (cursorAt >= 0 && get(m, at.CURSOR_VISIBLE) !== 0)
    addCursor(m, isWideAt(m, cursorAt - 1) ? cursorAt - 1 : cursorAt);
  return true;
}

function readCells(m: Machine, start: i32, end: i32): boolean {
  const styles = get(m, at.STYLES);
  let cell = cellOf(get(m, at.DRAFT), start);
  let code = codeAt(m, start);
  for (let col = start; col < end; ) {
    const style = get(m, styles + col);
    const entry = entryOf(m, style);
    const variant = get(m, entry + at.GLYPH);
    const ink = get(m, entry + at.INK);
    const paper = get(m, entry + at.PAPER);
    const lines = get(m, entry + at.LINES);
    const lineInk = get(m, entry + at.LINE_INK);
    do {
      const next = codeAt(m, ++col);
      const blank = code === SPACE || code === CONTINUATION || code === TAB;
      let glyph = blank ? 0 : glyphOf(m, code, next === CONTINUATION ? variant | at.WIDE : variant);
      if (glyph === at.NEEDS_SHAPING) return false;
      if ((glyph & at.SQUEEZED) !== 0 && next === SPACE && col < get(m, at.COLS)) {
        glyph = glyphOf(m, code, variant | at.MAY_OVERHANG);
      }
      setCell(m, cell, glyph, ink, paper, lines, lineInk);
      cell += at.CELL_WORDS;
      code = next;
    } while (col < end && get(m, styles + col) === style);
  }
  return true;
}

function codeAt(m: Machine, col: i32): i32 {
  const code = col < get(m, at.EXTENT) ? get(m, get(m, at.CODES) + col) : SPACE;
  return code < 0 ? SPACE : code;
}

function isWideAt(m: Machine, col: i32): boolean {
  return col >= 0 && codeAt(m, col + 1) === CONTINUATION && codeAt(m, col) !== CONTINUATION && codeAt(m, col) !== TAB;
}

function entryOf(m: Machine, style: i32): i32 {
  const entry = at.STYLE_CACHE + (imul(style, 0x61c88647) >>> (32 - at.STYLE_BITS)) * at.STYLE_WORDS;
  if (get(m, entry + at.CELL_WORDS) !== (style ^ KEYED)) {
    m.learnStyle(style, entry);
    set(m, entry + at.CELL_WORDS, style ^ KEYED);
  }
  return entry;
}

function glyphOf(m: Machine, code: i32, variant: i32): i32 {
  if (code > LAST_CODE_POINT) return at.NEEDS_SHAPING;
  // Neighbouring characters get neighbouring slots, and so share cache lines.
  const slot = at.GLYPH_CACHE + 2 * ((code + variant * 128) & (at.GLYPH_SLOTS - 1));
  const key = KEYED | (variant << VARIANT_SHIFT) | code;
  if (get(m, slot) !== key) {
    set(m, slot + 1, m.findGlyph(code, variant));
    set(m, slot, key);
  }
  return get(m, slot + 1);
}

function addCursor(m: Machine, col: i32): void {
  const style = col < get(m, at.EXTENT) ? get(m, get(m, at.STYLES) + col) : get(m, at.TAIL);
  const width = isWideAt(m, col) ? 2 : 1;
  if (style !== get(m, at.CURSOR_STYLE) || width !== get(m, at.CURSOR_WIDTH)) {
    m.learnCursor(style, width);
    set(m, at.CURSOR_STYLE, style);
    set(m, at.CURSOR_WIDTH, width);
  }
  placeCursor(m, col, width);
}
