import * as at from "./layout.ts";
import { get, type Machine, max, min, set } from "./machine.ts";

export function cellOf(look: i32, col: i32): i32 {
  return look + at.CELLS + col * at.CELL_WORDS;
}

export function setSpan(m: Machine, start: i32, end: i32): void {
  set(m, at.SPAN_START, start);
  set(m, at.SPAN_END, end);
}

export function spanIsEmpty(m: Machine): boolean {
  return get(m, at.SPAN_START) >= get(m, at.SPAN_END);
}

function include(m: Machine, col: i32): void {
  if (spanIsEmpty(m)) setSpan(m, col, col + 1);
  else setSpan(m, min(get(m, at.SPAN_START), col), max(get(m, at.SPAN_END), col + 1));
}

/** Adds to the columns that were written all others whose look may be out of date. */
export function widenToStale(m: Machine, look: i32, cursorAt: i32): void {
  if (get(m, look + at.CURSOR_AT) >= 0) include(m, get(m, look + at.CURSOR_AT));
  if (cursorAt >= 0) include(m, cursorAt);
  // A glyph depends on the cell to its right, and a cursor covers both cells of a wide character.
  if (!spanIsEmpty(m)) setSpan(m, max(0, get(m, at.SPAN_START) - 1), min(get(m, at.COLS), get(m, at.SPAN_END) + 1));
}

/** Takes from the span the end of the row that is blank already, and in the draft stays so. */
export function skipBlankEnd(m: Machine, look: i32, paper: i32): void {
  if (get(m, look + at.KNOWN) === 0 || paper !== get(m, look + at.LAST_PAPER)) return;
  set(m, at.SPAN_END, min(get(m, at.SPAN_END), max(get(m, look + at.USED), get(m, get(m, at.DRAFT) + at.USED)) + 1));
}

/** Takes over the span of the draft, and leaves in the span what must be repainted. No ink crosses its ends. */
export function adoptDraft(m: Machine, look: i32): void {
  const draft = get(m, at.DRAFT);
  const known = get(m, look + at.KNOWN) !== 0;
  if (known) narrowToChanges(m, look, draft);
  const first = cellOf(0, get(m, at.SPAN_START));
  const stop = cellOf(0, get(m, at.SPAN_END));
  if (!sameOutline(m, look, draft)) {
    if (get(m, look + at.OUTLINE) !== 0) include(m, get(m, look + at.OUTLINE_COL));
    if (get(m, draft + at.OUTLINE) !== 0) include(m, get(m, draft + at.OUTLINE_COL));
  }
  if (known) widenToWholeGlyphs(m, look);
  for (let word = first; word < stop; word++) set(m, look + word, get(m, draft + word));
  for (let field = at.KNOWN; field <= at.USED; field++) set(m, look + field, get(m, draft + field));
  widenToWholeGlyphs(m, look);
}

/** From this column on there is nothing but the last cell's paper. */
export function blankFrom(m: Machine, look: i32): i32 {
  const paper = get(m, look + at.LAST_PAPER);
  let last = get(m, look + at.USED) - 1;
  for (; last >= 0; last--) {
    const cell = cellOf(look, last);
    if ((get(m, cell + at.GLYPH) | get(m, cell + at.LINES)) !== 0 || get(m, cell + at.PAPER) !== paper) break;
  }
  let end = get(m, look + at.OUTLINE) !== 0 ? max(last, get(m, look + at.OUTLINE_COL)) + 1 : last + 1;
  while (end > 0 && end < get(m, at.COLS) && isJoined(m, look, end)) end++;
  return end;
}

function narrowToChanges(m: Machine, look: i32, draft: i32): void {
  let start = get(m, at.SPAN_START);
  let end = get(m, at.SPAN_END);
  while (start < end && sameCell(m, cellOf(look, start), cellOf(draft, start))) start++;
  while (end > start && sameCell(m, cellOf(look, end - 1), cellOf(draft, end - 1))) end--;
  setSpan(m, start, end);
}

function sameCell(m: Machine, one: i32, other: i32): boolean {
  for (let word = 0; word < at.CELL_WORDS; word++) if (get(m, one + word) !== get(m, other + word)) return false;
  return true;
}

function sameOutline(m: Machine, one: i32, other: i32): boolean {
  for (let field = at.OUTLINE; field <= at.OUTLINE_INK; field++) {
    if (get(m, one + field) !== get(m, other + field)) return false;
  }
  return true;
}

function widenToWholeGlyphs(m: Machine, look: i32): void {
  if (spanIsEmpty(m)) return;
  let start = get(m, at.SPAN_START);
  let end = get(m, at.SPAN_END);
  while (start > 0 && isJoined(m, look, start)) start--;
  while (end < get(m, at.COLS) && isJoined(m, look, end)) end++;
  setSpan(m, start, end);
}

/** Whether ink may cross from the cell before `col` into it, or back. */
function isJoined(m: Machine, look: i32, col: i32): boolean {
  const glyph = cellOf(look, col) + at.GLYPH;
  const far = at.OVERHANGS | at.WIDE;
  if ((get(m, glyph) & at.OVERHANGS) !== 0 || (get(m, glyph - at.CELL_WORDS) & far) !== 0) return true;
  if ((get(m, look + at.OUTLINE) & at.WIDE) !== 0 && get(m, look + at.OUTLINE_COL) === col - 1) return true;
  return col > 1 && (get(m, glyph - 2 * at.CELL_WORDS) & far) === far;
}
