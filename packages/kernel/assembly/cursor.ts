// The cursor and the pen during a run, and what moves them.
import { LINE_LENGTH, LINE_SIZE, WRAPPED } from "../src/screen/layout";
import {
  BOTTOM,
  CURSOR_COL,
  CURSOR_ROW,
  MOVE_COUNT,
  PENDING_WRAP,
  RECORD_COUNT,
  ROWS,
  SAVES_ROWS,
  STYLE,
  TOP,
} from "../src/vt/bulk/layout";
import { clear, cols, damage, extend, get, lineAt, raise, set } from "./line";
import { hasRoomForMove, mayLeave, noteMove, rotateUp } from "./moves";
import { pack } from "./pack";
import { blankOf, NO_STYLE } from "./styles";

export let row = 0;
export let col = 0;
export let pendingWrap = false;
export let line = 0;
export let style = 0;

export function loadCursor(): void {
  moveTo(load<i32>(CURSOR_ROW), load<i32>(CURSOR_COL));
  pendingWrap = load<i32>(PENDING_WRAP) !== 0;
  style = load<i32>(STYLE);
  store<i32>(RECORD_COUNT, 0);
  store<i32>(MOVE_COUNT, 0);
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
  const saves = top === 0 && load<i32>(SAVES_ROWS) !== 0;
  if (blank === NO_STYLE || !mayLeave(leaving) || !hasRoomForMove() || (saves && !pack(leaving))) return false;
  clear(leaving, blank);
  rotateUp(top, row);
  noteMove(top, 1, saves);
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
