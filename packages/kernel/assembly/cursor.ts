// The cursor and the pen during a run, and what moves them.
import { LINE_FLAGS, LINE_LENGTH, LINE_SIZE, MARKED, WRAPPED } from "../src/screen/layout";
import {
  BOTTOM,
  CURSOR_COL,
  CURSOR_ROW,
  GRID,
  PENDING_WRAP,
  RECORD_COUNT,
  ROWS,
  SAVES_ROWS,
  SCROLL_COUNT,
  STYLE,
  TOP,
} from "../src/vt/bulk/layout";
import { clear, cols, damage, extend, get, lineAt, raise, set } from "./line";
import { pack } from "./pack";
import { blankOf, NO_STYLE } from "./styles";

let row = 0;
export let col = 0;
export let pendingWrap = false;
export let line = 0;
export let style = 0;

export function loadCursor(): void {
  moveTo(load<i32>(CURSOR_ROW), load<i32>(CURSOR_COL));
  pendingWrap = load<i32>(PENDING_WRAP) !== 0;
  style = load<i32>(STYLE);
  store<i32>(RECORD_COUNT, 0);
  store<i32>(SCROLL_COUNT, 0);
}

export function storeCursor(): void {
  store<i32>(CURSOR_ROW, row);
  store<i32>(CURSOR_COL, col);
  store<i32>(PENDING_WRAP, i32(pendingWrap));
  store<i32>(STYLE, style);
}

export function setStyle(value: i32): void {
  style = value;
}

export function onBottomRow(): bool {
  return row + 1 === load<i32>(BOTTOM);
}

export function onPlainRow(): bool {
  return get(line, LINE_SIZE) === 0;
}

export function moveTo(newRow: i32, newCol: i32): void {
  row = min(newRow, load<i32>(ROWS) - 1);
  line = lineAt(row);
  moveInRow(newCol);
}

export function moveInRow(newCol: i32): void {
  col = min(newCol, cols() - 1);
  pendingWrap = false;
}

/** Up for a negative count. A margin stops the cursor, unless it is already past it. */
export function moveDown(count: i32): void {
  const first = row < load<i32>(TOP) ? 0 : load<i32>(TOP);
  const end = row < load<i32>(BOTTOM) ? load<i32>(BOTTOM) : load<i32>(ROWS);
  moveTo(max(first, min(row + count, end - 1)), col);
}

/** False where the result would depend on reverse wrap. */
export function moveBack(count: i32): bool {
  if (pendingWrap || count > col) return false;
  moveInRow(col - count);
  return true;
}

/** Moves past printed text. */
export function advanceTo(end: i32): void {
  col = min(end, cols() - 1);
  pendingWrap = end === cols();
}

export function carriageReturn(): bool {
  moveInRow(0);
  return true;
}

/** False if it is left undone. */
export function lineFeed(): bool {
  if (!onBottomRow()) {
    moveTo(row + 1, col);
    return true;
  }
  const top = load<i32>(TOP);
  const leaving = lineAt(top);
  const blank = blankOf(style);
  if (blank === NO_STYLE || get(leaving, LINE_FLAGS) & MARKED || get(leaving, LINE_SIZE) !== 0) return false;
  if (load<i32>(SAVES_ROWS) !== 0 && !pack(leaving)) return false;
  clear(leaving, blank);
  rotateUp(GRID + 4 * top, GRID + 4 * row);
  store<i32>(SCROLL_COUNT, load<i32>(SCROLL_COUNT) + 1);
  moveTo(row, col);
  return true;
}

/** Goes on at the start of the next row. False if it is left undone. */
export function wrap(): bool {
  raise(line, WRAPPED);
  damage(line, cols() - 1, cols());
  extend(line, cols());
  set(line, LINE_LENGTH, cols());
  return lineFeed() && carriageReturn();
}

function rotateUp(first: i32, last: i32): void {
  const carried = load<i32>(first);
  let at = first;
  for (; at + 16 <= last; at += 16) v128.store(at, v128.load(at, 4));
  for (; at < last; at += 4) store<i32>(at, load<i32>(at, 4));
  store<i32>(last, carried);
}
