import { OVERHANGS, WIDE } from "./glyph-cache.ts";
import { CELL_WORDS, GLYPH, type RowLook } from "./row-look.ts";

/** Columns; the end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Fewer rows than this are as cheap to draw as to move. */
const MIN_SCROLLED_ROWS = 4;

/** Sets `span` to the cells that must be repainted to turn `before` into `after`. No ink crosses its ends. */
export function findDamage(before: RowLook, after: RowLook, span: Span): void {
  const old = before.cells;
  const now = after.cells;
  const cols = now.length / CELL_WORDS;
  span.start = 0;
  span.end = cols;
  if (!before.known) return;
  let first = 0;
  while (first < now.length && old[first] === now[first]) first++;
  let last = now.length - 1;
  while (last > first && old[last] === now[last]) last--;
  span.start = Math.floor(first / CELL_WORDS);
  span.end = first === now.length ? 0 : Math.floor(last / CELL_WORDS) + 1;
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

export interface Scroll {
  from: number;
  to: number;
  count: number;
}

/** Looks for a block of rows that is already on screen at another height. A wrong guess costs time, not pixels. */
export function findScroll(before: readonly RowLook[], after: readonly RowLook[]): Scroll | undefined {
  const rows = after.length;
  const matches = (from: number, to: number): boolean =>
    from >= 0 && from < rows && to >= 0 && to < rows && before[from].known && before[from].hash === after[to].hash;
  let best: Scroll | undefined;
  let mostSaved = MIN_SCROLLED_ROWS - 1;
  for (let probe = 0; probe < rows; probe += MIN_SCROLLED_ROWS) {
    if (after[probe].hash === 0 || matches(probe, probe)) continue;
    if (best && probe >= best.to && probe < best.to + best.count) continue;
    let source = 0;
    while (source < rows && !matches(source, probe)) source++;
    if (source === rows) continue;
    const shift = source - probe;
    let to = probe;
    while (matches(to - 1 + shift, to - 1)) to--;
    let count = 0;
    let saved = 0;
    for (; matches(to + count + shift, to + count); count++) if (!matches(to + count, to + count)) saved++;
    if (saved > mostSaved) {
      mostSaved = saved;
      best = { from: to + shift, to, count };
    }
  }
  return best;
}
