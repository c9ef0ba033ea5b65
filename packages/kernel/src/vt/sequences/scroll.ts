import type { Machine } from "../machine.ts";
import { carriageReturn, cursorBack, cursorDown, cursorForward, cursorUp } from "./cursor.ts";

/** IND and line feeds. */
export function index(vt: Machine): void {
  if (vt.screen.cursorRow + 1 === vt.bottom && vt.colInMargins) {
    vt.screen.pendingWrap = false;
    scrollUp(vt, 1);
  } else cursorDown(vt, 1);
}

/** RI. */
export function reverseIndex(vt: Machine): void {
  if (vt.screen.cursorRow === vt.top && vt.colInMargins) {
    vt.screen.pendingWrap = false;
    scrollDown(vt, 1);
  } else cursorUp(vt, 1);
}

/** SU. */
export function scrollUp(vt: Machine, count: number): void {
  moveRowsUp(vt, vt.top, count, vt.savesRows);
}

/** SD. */
export function scrollDown(vt: Machine, count: number): void {
  moveRowsDown(vt, vt.top, count);
}

/** IL. */
export function insertLines(vt: Machine, count: number): void {
  if (!vt.rowInMargins || !vt.colInMargins) return;
  moveRowsDown(vt, vt.screen.cursorRow, count);
  carriageReturn(vt);
}

/** DL. */
export function deleteLines(vt: Machine, count: number): void {
  if (!vt.rowInMargins || !vt.colInMargins) return;
  moveRowsUp(vt, vt.screen.cursorRow, count, false);
  carriageReturn(vt);
}

/** ICH, or DCH with a negative count. */
export function shiftCharacters(vt: Machine, count: number): void {
  const { screen } = vt;
  if (!vt.colInMargins) return;
  screen.cursorLine.shift(screen.cursorCol, vt.right, count, screen.blank);
  screen.pendingWrap = false;
}

/** Moves the columns from `start` to the right margin: right for SR and DECIC, left for SL and DECDC. */
export function shiftColumns(vt: Machine, start: number, count: number): void {
  if (!vt.rowInMargins || !vt.colInMargins) return;
  const { grid, blank } = vt.screen;
  for (let row = vt.top; row < vt.bottom; row++) grid.line(row).shift(start, vt.right, count, blank);
}

/** DECBI with -1, and DECFI with 1. */
export function columnIndex(vt: Machine, direction: 1 | -1): void {
  const { screen } = vt;
  if (screen.cursorCol === (direction > 0 ? vt.right - 1 : vt.left)) shiftColumns(vt, vt.left, -direction);
  else if (direction > 0) cursorForward(vt, 1);
  else cursorBack(vt, 1);
}

/** DECSTBM, with rows from 1. */
export function setRowMargins(vt: Machine, first: number, last: number): boolean {
  const bottom = Math.min(last, vt.screen.rows);
  if (first >= bottom) return false;
  vt.top = first - 1;
  vt.bottom = bottom;
  return true;
}

/** DECSLRM, with columns from 1. */
export function setColumnMargins(vt: Machine, first: number, last: number): boolean {
  const right = Math.min(last, vt.screen.cols);
  if (first >= right) return false;
  vt.left = first - 1;
  vt.right = right;
  return true;
}

function moveRowsUp(vt: Machine, top: number, count: number, save: boolean): void {
  const { screen, bottom, left, right } = vt;
  const distance = Math.min(count, bottom - top);
  if (right - left === screen.cols) screen.scrollUp(top, bottom, save, distance);
  else {
    for (let row = top; row < bottom; row++) pullSpan(vt, row, row + distance < bottom ? row + distance : -1);
    screen.moves.send(top, bottom, left, right, distance, false);
  }
}

function moveRowsDown(vt: Machine, top: number, count: number): void {
  const { screen, bottom, left, right } = vt;
  const distance = Math.min(count, bottom - top);
  if (right - left === screen.cols) screen.scrollDown(top, bottom, distance);
  else {
    for (let row = bottom - 1; row >= top; row--) pullSpan(vt, row, row - distance >= top ? row - distance : -1);
    screen.moves.send(top, bottom, left, right, -distance, false);
  }
}

/** Fills a row between the side margins from another row, or with blanks if that is -1. */
function pullSpan({ screen, left, right }: Machine, row: number, source: number): void {
  if (source < 0) screen.grid.line(row).erase(left, right, screen.blank);
  else screen.grid.line(row).copy(left, screen.grid.line(source), left, right);
}
