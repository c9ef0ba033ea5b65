// Drafts a row from the screen's own form of it. It must agree with `CellReader`, which takes the rest: marks,
// shaping and double size.
import { beginDraft, fillBlank, placeCursor, setCell } from "./draft.ts";
import * as at from "./layout.ts";
import { cellOf, skipBlankEnd, spanIsEmpty } from "./look.ts";
import { findGlyph, get, imul, learnCursor, learnStyle, loadPacked, max, min, set } from "./machine.ts";

// As in the kernel, which AssemblyScript cannot import.
const TAB = 0x09;
const SPACE = 0x20;
const CONTINUATION = 0xffff;
const LAST_CODE_POINT = 0x10ffff;

/** No style or code has this bit alone, so it keeps a key from being that of an empty slot. */
const KEYED = 1 << 30;
const VARIANT_SHIFT = 21;

/** False if the row is one for the host. */
export function readPacked(y: i32, look: i32, cursorAt: i32): boolean {
  if (get(look + at.ENLARGED) !== 0 || !loadPacked(y)) return false;
  const extent = get(at.EXTENT);
  const tail = entryOf(get(at.TAIL));
  if (get(tail + at.LINES) !== 0) return false;
  const paper = get(tail + at.PAPER);
  beginDraft(max(extent, cursorAt + 1), cursorAt, false);
  skipBlankEnd(look, paper);
  if (spanIsEmpty()) return true;
  let start = get(at.SPAN_START);
  while (start > 0 && codeAt(start) === CONTINUATION) start--;
  set(at.SPAN_START, start);
  const end = get(at.SPAN_END);
  if (!readCells(start, min(end, extent))) return false;
  fillBlank(max(start, extent), end, paper);
  if (cursorAt >= 0 && get(at.CURSOR_VISIBLE) !== 0) addCursor(isWideAt(cursorAt - 1) ? cursorAt - 1 : cursorAt);
  return true;
}

function readCells(start: i32, end: i32): boolean {
  const styles = get(at.STYLES);
  let cell = cellOf(get(at.DRAFT), start);
  let code = codeAt(start);
  for (let col = start; col < end; ) {
    const style = get(styles + col);
    const entry = entryOf(style);
    const variant = get(entry + at.GLYPH);
    const ink = get(entry + at.INK);
    const paper = get(entry + at.PAPER);
    const lines = get(entry + at.LINES);
    const lineInk = get(entry + at.LINE_INK);
    do {
      const next = codeAt(++col);
      const blank = code === SPACE || code === CONTINUATION || code === TAB;
      let glyph = blank ? 0 : glyphOf(code, next === CONTINUATION ? variant | at.WIDE : variant);
      if (glyph === at.NEEDS_SHAPING) return false;
      if ((glyph & at.SQUEEZED) !== 0 && next === SPACE && col < get(at.COLS)) {
        glyph = glyphOf(code, variant | at.MAY_OVERHANG);
      }
      setCell(cell, glyph, ink, paper, lines, lineInk);
      cell += at.CELL_WORDS;
      code = next;
    } while (col < end && get(styles + col) === style);
  }
  return true;
}

function codeAt(col: i32): i32 {
  const code = col < get(at.EXTENT) ? get(get(at.CODES) + col) : SPACE;
  return code < 0 ? SPACE : code;
}

function isWideAt(col: i32): boolean {
  return col >= 0 && codeAt(col + 1) === CONTINUATION && codeAt(col) !== CONTINUATION && codeAt(col) !== TAB;
}

function entryOf(style: i32): i32 {
  const entry = at.STYLE_CACHE + (imul(style, 0x61c88647) >>> (32 - at.STYLE_BITS)) * at.STYLE_WORDS;
  if (get(entry + at.CELL_WORDS) !== (style ^ KEYED)) {
    learnStyle(style, entry);
    set(entry + at.CELL_WORDS, style ^ KEYED);
  }
  return entry;
}

function glyphOf(code: i32, variant: i32): i32 {
  if (code > LAST_CODE_POINT) return at.NEEDS_SHAPING;
  // Neighbouring characters get neighbouring slots, and so share cache lines.
  const slot = at.GLYPH_CACHE + 2 * ((code + variant * 128) & (at.GLYPH_SLOTS - 1));
  const key = KEYED | (variant << VARIANT_SHIFT) | code;
  if (get(slot) !== key) {
    set(slot + 1, findGlyph(code, variant));
    set(slot, key);
  }
  return get(slot + 1);
}

function addCursor(col: i32): void {
  const style = col < get(at.EXTENT) ? get(get(at.STYLES) + col) : get(at.TAIL);
  const width = isWideAt(col) ? 2 : 1;
  if (style !== get(at.CURSOR_STYLE) || width !== get(at.CURSOR_WIDTH)) {
    learnCursor(style, width);
    set(at.CURSOR_STYLE, style);
    set(at.CURSOR_WIDTH, width);
  }
  placeCursor(col, width);
}
