import * as at from "./layout.ts";
import { adoptDraft, blankFrom, cellOf, setSpan, spanIsEmpty, widenToStale } from "./look.ts";
import { get, type Machine, set } from "./machine.ts";
import { readPacked } from "./packed.ts";
import { paintSpan } from "./paint.ts";
import { rowAt } from "./strips.ts";

/**
 * Of the columns that were written in the first `rows` rows, or of `all`, paints those whose look has changed, and gives
 * their number. With `reports` the host hears of each row that is painted.
 */
export function drawRows(m: Machine, rows: i32, all: boolean, reports: boolean): i32 {
  const oldCursorStrip = get(m, at.CURSOR_STRIP);
  let cells = 0;
  for (let y = 0; y < rows; y++) {
    const strip = get(m, rowAt(m, y) + at.STRIP);
    const hasCursor = y === get(m, at.CURSOR_ROW);
    if (hasCursor) set(m, at.CURSOR_STRIP, strip);
    const end = get(m, get(m, at.ENDS) + y);
    if (end > 0) set(m, strip + at.STRIP_TEXT, get(m, rowAt(m, y) + at.ROW_TEXT));
    if (!all && end === 0 && !hasCursor && strip !== oldCursorStrip) continue;
    if (all || get(m, strip + at.KNOWN) === 0) setSpan(m, 0, get(m, at.COLS));
    else setSpan(m, get(m, get(m, at.STARTS) + y), end);
    if (!updateLook(m, y, strip, hasCursor ? get(m, at.CURSOR_COL) : -1)) continue;
    cells += get(m, at.SPAN_END) - get(m, at.SPAN_START);
    paintRow(m, y, strip, reports);
  }
  return cells;
}

/** Returns whether it has changed. */
function updateLook(m: Machine, y: i32, look: i32, cursorAt: i32): boolean {
  widenToStale(m, look, cursorAt);
  if (spanIsEmpty(m)) return false;
  if (!readPacked(m, y, look, cursorAt)) m.readUnpacked(y, look);
  if (spanIsEmpty(m)) return false;
  adoptDraft(m, look);
  return !spanIsEmpty(m);
}

function paintRow(m: Machine, y: i32, strip: i32, reports: boolean): void {
  if (get(m, at.RENDER_OPCODE) !== 0) paintSpan(m, strip, y);
  if (reports) m.painted(y, strip);
  const cols = get(m, at.COLS);
  if (get(m, at.SPAN_END) === cols) set(m, strip + at.LAST_PAPER, get(m, cellOf(strip, cols - 1) + at.PAPER));
  set(m, strip + at.BLANK_FROM, get(m, strip + at.HAS_PICTURES) !== 0 ? cols : blankFrom(m, strip));
  set(m, rowAt(m, y) + at.PAINTED_START, get(m, at.SPAN_START));
  set(m, rowAt(m, y) + at.PAINTED_END, get(m, at.SPAN_END));
  if (get(m, at.POOL_USED) > get(m, at.POOL_LIMIT)) m.finishLayers();
}
