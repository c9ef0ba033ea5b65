// The tty rubs a character out with BS, a space and BS, and rxvt's terminfo (`bw`) promises that this works at the
// margin. Other uses of BS there, and all of them after DECSCL, move as in xterm, whose test programs tell them apart.
import { CellRow, SPACE } from "../../screen/cell-row.ts";
import { EMPTY, type Line } from "../../screen/line.ts";
import type { Machine } from "../machine.ts";
import { cursorBack } from "./cursor.ts";

/** These stand in for the last character printed: BS at a pending wrap, and then a space. */
export const BACK_AT_MARGIN = -1;
const SPACE_AT_MARGIN = -2;

/** BS. `before` is what was last printed. */
export function backspace(vt: Machine, before: number): void {
  const { screen, modes, rowBeforeSpace } = vt;
  const { cursorRow: row, cursorCol: col, cursorLine: line, pendingWrap, cols } = screen;
  if (vt.levelChosen || !modes.autowrap || modes.reverseWrap || vt.right - vt.left < cols) cursorBack(vt, 1);
  else if (before === SPACE_AT_MARGIN && rowBeforeSpace?.cols === cols) {
    // Only now is it clear that the space was meant for the last column.
    screen.writeCells(row, rowBeforeSpace, 0, cols);
    line.erase(cols - 1, cols, screen.blank);
    screen.moveCursor(row, cols - 1);
  } else if (pendingWrap && before === SPACE) screen.pendingWrap = false;
  else if (col === 0 && row > 0 && screen.isWrapped(row - 1) && isBlank(line)) {
    screen.setWrapped(row - 1, false);
    screen.moveCursor(row - 1, cols - 1);
  } else {
    cursorBack(vt, 1);
    if (pendingWrap && col === cols - 1) vt.lastPrinted = BACK_AT_MARGIN;
  }
}

/** A space is about to be printed after `BACK_AT_MARGIN`. Gives what stands in for it. */
export function spaceAtMargin(vt: Machine): number {
  const { screen } = vt;
  vt.rowBeforeSpace = new CellRow(screen.cols);
  screen.readRow(screen.cursorRow, vt.rowBeforeSpace);
  return SPACE_AT_MARGIN;
}

function isBlank({ codes, extent }: Line): boolean {
  return codes.subarray(0, extent).every((code) => code === SPACE || code === EMPTY);
}
