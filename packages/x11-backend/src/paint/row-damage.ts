import { OVERHANGS, WIDE } from "./glyph-cache.ts";
import { CELL_WORDS, GLYPH, type RowLook, type Span } from "./row-look.ts";

/**
 * Takes in `span` the only columns in which two looks may differ, and leaves there those that must be repainted to turn
 * `before` into `after`. No ink crosses their ends.
 */
export function findDamage(before: RowLook, after: RowLook, span: Span): void {
  if (!before.known) return;
  const old = before.cells;
  const now = after.cells;
  const cols = now.length / CELL_WORDS;
  const stop = span.end * CELL_WORDS;
  let first = span.start * CELL_WORDS;
  while (first < stop && old[first] === now[first]) first++;
  let last = stop - 1;
  while (last > first && old[last] === now[last]) last--;
  span.start = first === stop ? cols : Math.floor(first / CELL_WORDS);
  span.end = first === stop ? 0 : Math.floor(last / CELL_WORDS) + 1;
  if (
    before.cursorGlyph !== after.cursorGlyph ||
    before.cursorCol !== after.cursorCol ||
    before.cursorInk !== after.cursorInk
  ) {
    includeCursor(span, before);
    includeCursor(span, after);
  }
  if (span.start >= span.end) return;
  while (span.start > 0 && (isJoined(before, span.start) || isJoined(after, span.start))) span.start--;
  while (span.end < cols && (isJoined(before, span.end) || isJoined(after, span.end))) span.end++;
}

function includeCursor(span: Span, { cursorGlyph, cursorCol }: RowLook): void {
  if (cursorGlyph === 0) return;
  span.start = Math.min(span.start, cursorCol);
  span.end = Math.max(span.end, cursorCol + 1);
}

/** Whether ink may cross from the cell before `col` into it, or back. */
function isJoined({ cells, cursorGlyph, cursorCol }: RowLook, col: number): boolean {
  const at = col * CELL_WORDS + GLYPH;
  if (cells[at] & OVERHANGS || cells[at - CELL_WORDS] & (OVERHANGS | WIDE)) return true;
  if (cursorGlyph & WIDE && cursorCol === col - 1) return true;
  return col > 1 && (cells[at - 2 * CELL_WORDS] & (OVERHANGS | WIDE)) === (OVERHANGS | WIDE);
}
