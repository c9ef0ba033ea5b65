import { CONTINUATION, SPACE, TAB } from "../../screen/cell-row.ts";
import { EMPTY } from "../../screen/line.ts";
import { charWidth } from "../../unicode/width.ts";
import type { Machine } from "../machine.ts";
import { BACK_AT_MARGIN, spaceAtMargin } from "./backspace.ts";
import { redrawText } from "./redraw.ts";
import { index } from "./scroll.ts";

/** Prints one character, in any mode. The parser's shortcuts must leave the same screen. */
export function printCharacter(vt: Machine, given: number): void {
  const { screen, modes, charsets } = vt;
  const code = charsets.transparent ? given : charsets.translate(given);
  const width = charWidth(code);
  if (vt.oldLayout !== undefined) redrawText(vt, vt.oldLayout);
  if (width === 0) {
    addCombiningMark(vt, code);
    return;
  }
  vt.lastPrinted = vt.lastPrinted === BACK_AT_MARGIN && given === SPACE ? spaceAtMargin(vt) : given;
  if (screen.pendingWrap && modes.autowrap) wrap(vt, vt.lineEnd);
  // Only on a row of double size can the cursor be past the end.
  if (screen.cursorCol >= vt.lineEnd) screen.cursorCol = vt.lineEnd - 1;
  if (screen.cursorCol + width > vt.lineEnd) {
    screen.pendingWrap = false;
    if (!modes.autowrap || width > vt.right - vt.left) return;
    wrap(vt, screen.cursorCol);
  }
  const { cursorCol: col, cursorLine: line, style } = screen;
  if (modes.insert && vt.colInMargins) line.shift(col, vt.lineEnd, width, screen.blank);
  line.beginWrite(col);
  line.codes[col] = code;
  line.styles[col] = style;
  if (width === 2) {
    line.codes[col + 1] = CONTINUATION;
    line.styles[col + 1] = style;
  }
  if (code > 0xff) line.complex = true;
  finishWriting(vt, col + width);
}

/** REP. Whole rows beyond two screenfuls are left out, so that a few bytes cannot ask for much work. */
export function repeat(vt: Machine, code: number, count: number): void {
  if (code <= 0) return;
  const { screen, modes } = vt;
  const perRow = Math.max(1, Math.floor((vt.right - vt.left) / charWidth(code)));
  const enough = screen.cols + (modes.autowrap ? perRow * screen.rows * 2 : 0);
  let left = count > enough ? enough + ((count - enough) % perRow) : count;
  while (left > 0) {
    printCharacter(vt, code);
    left--;
    const { cursorCol: col, pendingWrap } = screen;
    const cells = Math.min(left, vt.lineEnd - col);
    if (cells === 0 || pendingWrap || charWidth(code) !== 1) continue;
    if (modes.insert && !vt.colInMargins) continue;
    if (modes.insert) screen.cursorLine.shift(col, vt.lineEnd, cells, screen.blank);
    screen.cursorLine.fill(col, col + cells, vt.charsets.translate(code), screen.style);
    finishWriting(vt, col + cells);
    left -= cells;
  }
}

/** Accounts for cells stored before `end`, and moves the cursor past them. */
function finishWriting(vt: Machine, end: number): void {
  const { screen, lineEnd } = vt;
  screen.cursorLine.endWrite(end, screen.style);
  screen.pendingWrap = end >= lineEnd;
  screen.cursorCol = end >= lineEnd ? lineEnd - 1 : end;
}

/** Continues on the next row; the text of this one ends at `end`. */
function wrap(vt: Machine, end: number): void {
  vt.screen.cursorLine.setWrapped(true, end);
  index(vt);
  vt.screen.cursorCol = vt.left;
}

function addCombiningMark({ screen }: Machine, mark: number): void {
  screen.collectGarbage();
  const { cursorLine: line, cursorCol, pendingWrap, tables } = screen;
  if (cursorCol === 0 && !pendingWrap) return;
  const col = line.startOf(pendingWrap ? cursorCol : cursorCol - 1);
  const base = line.codeAt(col);
  if (base === EMPTY || base === TAB) return;
  line.codes[col] = tables.combine(base, mark);
  line.complex = true;
  line.damage(col, col + 1);
}
