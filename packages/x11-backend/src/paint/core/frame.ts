import * as at from "./layout.ts";
import { adoptDraft, blankFrom, cellOf, setSpan, spanIsEmpty, widenToStale } from "./look.ts";
import { finishLayers, get, painted, readUnpacked, set } from "./machine.ts";
import { readPacked } from "./packed.ts";
import { paintSpan } from "./paint.ts";
import { rowAt } from "./strips.ts";

/**
 * Of the columns that were written in the first `rows` rows, or of `all`, paints those whose look has changed, and gives
 * their number. With `reports` the host hears of each row that is painted.
 */
export function drawRows(rows: i32, all: boolean, reports: boolean): i32 {
  const oldCursorStrip = get(at.CURSOR_STRIP);
  let cells = 0;
  for (let y = 0; y < rows; y++) {
    const strip = get(rowAt(y) + at.STRIP);
    const hasCursor = y === get(at.CURSOR_ROW);
    if (hasCursor) set(at.CURSOR_STRIP, strip);
    const end = get(get(at.ENDS) + y);
    if (end > 0) set(strip + at.STRIP_TEXT, get(rowAt(y) + at.ROW_TEXT));
    if (!all && end === 0 && !hasCursor && strip !== oldCursorStrip) continue;
    if (all || get(strip + at.KNOWN) === 0) setSpan(0, get(at.COLS));
    else setSpan(get(get(at.STARTS) + y), end);
    if (!updateLook(y, strip, hasCursor ? get(at.CURSOR_COL) : -1)) continue;
    cells += get(at.SPAN_END) - get(at.SPAN_START);
    paintRow(y, strip, reports);
  }
  return cells;
}

/** Returns whether it has changed. */
function updateLook(y: i32, look: i32, cursorAt: i32): boolean {
  widenToStale(look, cursorAt);
  if (spanIsEmpty()) return false;
  if (!readPacked(y, look, cursorAt)) readUnpacked(y, look);
  if (spanIsEmpty()) return false;
  adoptDraft(look);
  return !spanIsEmpty();
}

function paintRow(y: i32, strip: i32, reports: boolean): void {
  if (get(at.RENDER_OPCODE) !== 0) paintSpan(strip, y);
  if (reports) painted(y, strip);
  const cols = get(at.COLS);
  if (get(at.SPAN_END) === cols) set(strip + at.LAST_PAPER, get(cellOf(strip, cols - 1) + at.PAPER));
  set(strip + at.BLANK_FROM, get(strip + at.HAS_PICTURES) !== 0 ? cols : blankFrom(strip));
  set(rowAt(y) + at.PAINTED_START, get(at.SPAN_START));
  set(rowAt(y) + at.PAINTED_END, get(at.SPAN_END));
  if (get(at.POOL_USED) > get(at.POOL_LIMIT)) finishLayers();
}
