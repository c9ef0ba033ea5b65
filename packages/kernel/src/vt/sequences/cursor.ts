import type { Position } from "../../screen/cell-row.ts";
import type { Machine } from "../machine.ts";

/** The cursor as programs count it: from the margins in origin mode, and from 0. */
export function cursorPosition({ screen, modes, top, left }: Machine): Position {
  if (!modes.origin) return { row: screen.cursorRow, col: screen.cursorCol };
  return { row: Math.max(0, screen.cursorRow - top), col: Math.max(0, screen.cursorCol - left) };
}

/** The inverse of `cursorPosition`. */
export function moveTo(vt: Machine, row: number, col: number): void {
  if (!vt.modes.origin) vt.screen.moveCursor(row, col);
  else vt.screen.moveCursor(Math.min(vt.top + row, vt.bottom - 1), Math.min(vt.left + col, vt.right - 1));
}

export function cursorUp({ screen, top }: Machine, count: number): void {
  screen.cursorRow = Math.max(screen.cursorRow - count, screen.cursorRow < top ? 0 : top);
  screen.pendingWrap = false;
}

export function cursorDown({ screen, bottom }: Machine, count: number): void {
  screen.cursorRow = Math.min(screen.cursorRow + count, (screen.cursorRow < bottom ? bottom : screen.rows) - 1);
  screen.pendingWrap = false;
}

export function cursorForward({ screen, lineEnd }: Machine, count: number): void {
  screen.cursorCol = Math.min(screen.cursorCol + count, lineEnd - 1);
  screen.pendingWrap = false;
}

export function cursorBack(vt: Machine, count: number): void {
  const { screen, modes } = vt;
  const { cursorRow: row, cursorCol: from } = screen;
  const wraps = modes.reverseWrap && modes.autowrap;
  const left = from < vt.left ? 0 : vt.left;
  const col = from - count + Number(wraps && screen.pendingWrap);
  if (col >= left || !wraps) {
    screen.moveCursor(row, Math.max(col, left));
    return;
  }
  // Reverse wrap treats the rows between the side margins as one ring of cells.
  const width = vt.right - left;
  const cells = width * screen.rows;
  const leavesTop = from === vt.left && row === vt.top;
  const offset = leavesTop ? vt.bottom * width - 1 : (((row * width + col - left) % cells) + cells) % cells;
  screen.moveCursor(Math.floor(offset / width), left + (offset % width));
}

export function carriageReturn({ screen, modes, left }: Machine): void {
  screen.cursorCol = screen.cursorCol >= left || modes.origin ? left : 0;
  screen.pendingWrap = false;
}

/** DECSC. */
export function saveCursor({ screen, modes, charsets, current: { saved } }: Machine): void {
  saved.row = screen.cursorRow;
  saved.col = screen.cursorCol;
  saved.pendingWrap = screen.pendingWrap;
  saved.origin = modes.origin;
  saved.pen.assign(screen.pen);
  saved.charsets.assign(charsets);
}

/** DECRC. */
export function restoreCursor(vt: Machine): void {
  const { screen, modes } = vt;
  const { saved } = vt.current;
  modes.origin = saved.origin;
  if (modes.origin) moveTo(vt, saved.row - vt.top, saved.col - vt.left);
  else screen.moveCursor(saved.row, saved.col);
  // A rewrap may have left the saved cursor just past the last column.
  screen.pendingWrap = saved.pendingWrap || saved.col === screen.cols;
  screen.setPen(saved.pen);
  vt.charsets.assign(saved.charsets);
}
