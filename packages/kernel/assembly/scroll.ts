// Margins, and the scrolling that saves no row. Each gives false if it is left undone.
import { BOTTOM, ROWS, TOP } from "../src/vt/bulk/layout";
import { carriageReturn, col, moveDown, moveTo, row, style } from "./cursor";
import { clear, lineAt } from "./line";
import { hasRoomForMove, mayLeave, noteMove, rotateDown, rotateUp } from "./moves";
import { blankOf, NO_STYLE } from "./styles";

/** DECSTBM, with rows from 1. */
export function setMargins(first: i32, last: i32): void {
  const bottom = last > 0 ? min(last, load<i32>(ROWS)) : load<i32>(ROWS);
  if (first >= bottom) return;
  store<i32>(TOP, first - 1);
  store<i32>(BOTTOM, bottom);
  moveTo(0, 0);
}

/** DL, or IL with a negative count. */
export function editLines(count: i32): bool {
  return row >= load<i32>(TOP) && row < load<i32>(BOTTOM) && shiftRows(row, count) && carriageReturn();
}

export function reverseIndex(): bool {
  if (row === load<i32>(TOP)) return shiftRows(row, -1);
  moveDown(-1);
  return true;
}

/** Up for a positive count. It ends a pending wrap. */
function shiftRows(top: i32, count: i32): bool {
  const last = load<i32>(BOTTOM) - 1;
  const distance = min(abs(count), last + 1 - top);
  const blank = blankOf(style);
  if (blank === NO_STYLE || !hasRoomForMove()) return false;
  for (let done = 0; done < distance; done++) if (!mayLeave(lineAt(count > 0 ? top + done : last - done))) return false;
  for (let done = 0; done < distance; done++) {
    clear(lineAt(count > 0 ? top : last), blank);
    if (count > 0) rotateUp(top, last);
    else rotateDown(top, last);
  }
  noteMove(top, count > 0 ? distance : -distance, false);
  moveTo(row, col);
  return true;
}
