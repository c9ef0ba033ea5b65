import { GUARDED, PROTECTED, SINGLE_SIZE } from "../../screen/cell-row.ts";
import { DEFAULT_STYLE, type Line } from "../../screen/line.ts";
import type { Machine } from "../machine.ts";

/** The attributes that spare a cell from each kind of erasing. */
export const ORDINARY = GUARDED;
export const SELECTIVE = GUARDED | PROTECTED;

/** EL and DECSEL. */
export function eraseInLine(vt: Machine, which: number, spared: number): void {
  const { screen } = vt;
  if (which > 2) return;
  const { cursorCol: col } = screen;
  eraseSpan(vt, screen.cursorLine, which === 0 ? col : 0, which === 1 ? col + 1 : screen.cols, spared);
  screen.pendingWrap = false;
}

/** ED and DECSED. */
export function eraseInDisplay(vt: Machine, which: number, spared: number): void {
  const { screen } = vt;
  if (which === 3) screen.clearHistory();
  if (which > 2) return;
  if (which !== 2) eraseInLine(vt, which, spared);
  else screen.observer?.erased("screen");
  if (screen.cursorCol === (which === 0 ? 0 : screen.cols - 1)) screen.cursorLine.size = SINGLE_SIZE;
  const end = which === 1 ? screen.cursorRow : screen.rows;
  for (let row = which === 0 ? screen.cursorRow + 1 : 0; row < end; row++) {
    const line = screen.grid.line(row);
    eraseSpan(vt, line, 0, screen.cols, spared);
    line.marks = undefined;
    line.size = SINGLE_SIZE;
    if (line.extent === 0) line.clear(line.tail);
  }
  // The history's last line no longer continues on the screen.
  if (which !== 0 && !screen.alternate) screen.setWrapped(-1, false);
  screen.pendingWrap = false;
}

/** ECH. */
export function eraseCharacters(vt: Machine, count: number): void {
  const { screen } = vt;
  eraseSpan(vt, screen.cursorLine, screen.cursorCol, Math.min(screen.cursorCol + count, screen.cols), ORDINARY);
  screen.pendingWrap = false;
}

/** DECALN. */
export function showAlignmentPattern(vt: Machine): void {
  const { screen } = vt;
  vt.modes.origin = false;
  vt.resetMargins();
  screen.moveCursor(0, 0);
  screen.pen.attributes &= SELECTIVE;
  screen.applyPen();
  for (const line of screen.grid.lines) {
    line.clear(DEFAULT_STYLE);
    line.fill(0, screen.cols, 0x45, DEFAULT_STYLE);
  }
}

function eraseSpan(vt: Machine, line: Line, start: number, end: number, spared: number): void {
  const { tables, blank } = vt.screen;
  let from = start;
  // Protected cells have interned styles, so an empty table means that there are none.
  if (line.styled && tables.styles.size > 0) {
    for (let col = start, stored = Math.min(end, line.extent); col < stored; col++) {
      if ((tables.attributesOf(line.styles[col]) & spared) === 0) continue;
      line.erase(from, col, blank);
      from = col + 1;
    }
  }
  line.erase(from, end, blank);
}
