// Changes the order of rows, and notes each move for the screen's report.
import { LINE_FLAGS, LINE_SIZE, MARKED } from "../src/screen/layout";
import { BOTTOM, GRID, MOVE_COUNT, MOVES, MOVES_LIMIT } from "../src/vt/bulk/layout";
import { get } from "./line";

/** A row with marks, or of double size, is the caller's to clear. */
export function mayLeave(line: i32): bool {
  return ((get(line, LINE_FLAGS) & MARKED) | get(line, LINE_SIZE)) === 0;
}

export function hasRoomForMove(): bool {
  return load<i32>(MOVE_COUNT) < MOVES_LIMIT;
}

/** The rows from `top` to the bottom margin have moved up by `count`. A like move before it takes it in. */
export function noteMove(top: i32, count: i32, saved: bool): void {
  const moves = load<i32>(MOVE_COUNT);
  const last = MOVES + 16 * (moves - 1);
  const sameRegion = load<i32>(last) === top && load<i32>(last, 4) === load<i32>(BOTTOM);
  if (moves > 0 && sameRegion && (load<i32>(last, 8) ^ count) >= 0 && load<i32>(last, 12) === i32(saved)) {
    store<i32>(last, load<i32>(last, 8) + count, 8);
    return;
  }
  v128.store(last, i32x4(top, load<i32>(BOTTOM), count, i32(saved)), 16);
  store<i32>(MOVE_COUNT, moves + 1);
}

/** The first row becomes the last. */
export function rotateUp(first: i32, last: i32): void {
  const end = GRID + 4 * last;
  let at = GRID + 4 * first;
  const carried = load<i32>(at);
  for (; at + 16 <= end; at += 16) v128.store(at, v128.load(at, 4));
  for (; at < end; at += 4) store<i32>(at, load<i32>(at, 4));
  store<i32>(end, carried);
}

/** The last row becomes the first. */
export function rotateDown(first: i32, last: i32): void {
  const carried = load<i32>(GRID + 4 * last);
  for (let row = last; row > first; row--) store<i32>(GRID + 4 * row, load<i32>(GRID + 4 * (row - 1)));
  store<i32>(GRID + 4 * first, carried);
}
