import * as at from "./layout.ts";
import { get, max, min, set } from "./machine.ts";

export function cellOf(look: i32, col: i32): i32 {
  return look + at.CELLS + col * at.CELL_WORDS;
}

export function setSpan(start: i32, end: i32): void {
  set(at.SPAN_START, start);
  set(at.SPAN_END, end);
}

export function spanIsEmpty(): boolean {
  return get(at.SPAN_START) >= get(at.SPAN_END);
}

function include(col: i32): void {
  if (spanIsEmpty()) setSpan(col, col + 1);
  else setSpan(min(get(at.SPAN_START), col), max(get(at.SPAN_END), col + 1));
}

/** Adds to the columns that were written all others whose look may be out of date. */
export function widenToStale(look: i32, cursorAt: i32): void {
  if (get(look + at.CURSOR_AT) >= 0) include(get(look + at.CURSOR_AT));
  if (cursorAt >= 0) include(cursorAt);
  // A glyph depends on the cell to its right, and a cursor covers both cells of a wide character.
  if (!spanIsEmpty()) setSpan(max(0, get(at.SPAN_START) - 1), min(get(at.COLS), get(at.SPAN_END) + 1));
}

/** Takes from the span the end of the row that is blank already, and in the draft stays so. */
export function skipBlankEnd(look: i32, paper: i32): void {
  if (get(look + at.KNOWN) === 0 || paper !== get(look + at.LAST_PAPER)) return;
  set(at.SPAN_END, min(get(at.SPAN_END), max(get(look + at.USED), get(get(at.DRAFT) + at.USED)) + 1));
}

/** Takes over the span of the draft, and leaves in the span what must be repainted. No ink crosses its ends. */
export function adoptDraft(look: i32): void {
  const draft = get(at.DRAFT);
  const known = get(look + at.KNOWN) !== 0;
  if (known) narrowToChanges(look, draft);
  const first = cellOf(0, get(at.SPAN_START));
  const stop = cellOf(0, get(at.SPAN_END));
  if (!sameOutline(look, draft)) {
    if (get(look + at.OUTLINE) !== 0) include(get(look + at.OUTLINE_COL));
    if (get(draft + at.OUTLINE) !== 0) include(get(draft + at.OUTLINE_COL));
  }
  if (known) widenToWholeGlyphs(look);
  for (let word = first; word < stop; word++) set(look + word, get(draft + word));
  for (let field = at.KNOWN; field <= at.USED; field++) set(look + field, get(draft + field));
  widenToWholeGlyphs(look);
}

/** From this column on there is nothing but the last cell's paper. */
export function blankFrom(look: i32): i32 {
  const paper = get(look + at.LAST_PAPER);
  let last = get(look + at.USED) - 1;
  for (; last >= 0; last--) {
    const cell = cellOf(look, last);
    if ((get(cell + at.GLYPH) | get(cell + at.LINES)) !== 0 || get(cell + at.PAPER) !== paper) break;
  }
  let end = get(look + at.OUTLINE) !== 0 ? max(last, get(look + at.OUTLINE_COL)) + 1 : last + 1;
  while (end > 0 && end < get(at.COLS) && isJoined(look, end)) end++;
  return end;
}

function narrowToChanges(look: i32, draft: i32): void {
  let start = get(at.SPAN_START);
  let end = get(at.SPAN_END);
  while (start < end && sameCell(cellOf(look, start), cellOf(draft, start))) start++;
  while (end > start && sameCell(cellOf(look, end - 1), cellOf(draft, end - 1))) end--;
  setSpan(start, end);
}

function sameCell(one: i32, other: i32): boolean {
  for (let word = 0; word < at.CELL_WORDS; word++) if (get(one + word) !== get(other + word)) return false;
  return true;
}

function sameOutline(one: i32, other: i32): boolean {
  for (let field = at.OUTLINE; field <= at.OUTLINE_INK; field++) {
    if (get(one + field) !== get(other + field)) return false;
  }
  return true;
}

function widenToWholeGlyphs(look: i32): void {
  if (spanIsEmpty()) return;
  let start = get(at.SPAN_START);
  let end = get(at.SPAN_END);
  while (start > 0 && isJoined(look, start)) start--;
  while (end < get(at.COLS) && isJoined(look, end)) end++;
  setSpan(start, end);
}

/** Whether ink may cross from the cell before `col` into it, or back. */
function isJoined(look: i32, col: i32): boolean {
  const glyph = cellOf(look, col) + at.GLYPH;
  const far = at.OVERHANGS | at.WIDE;
  if ((get(glyph) & at.OVERHANGS) !== 0 || (get(glyph - at.CELL_WORDS) & far) !== 0) return true;
  if ((get(look + at.OUTLINE) & at.WIDE) !== 0 && get(look + at.OUTLINE_COL) === col - 1) return true;
  return col > 1 && (get(glyph - 2 * at.CELL_WORDS) & far) === far;
}
