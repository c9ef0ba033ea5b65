import { CONTINUATION, TAB } from "../../screen/cell-row.ts";
import { EMPTY } from "../../screen/line.ts";
import { COMMON_WIDTHS, charWidth } from "../../unicode/width.ts";
import type { Machine } from "../machine.ts";
import { encodedLength, printableAt } from "../parser/utf8.ts";
import { index } from "./scroll.ts";

/** Prints one character, in any mode. `printRun` is the shortcut, and must leave the same screen. */
export function printCharacter(vt: Machine, given: number): void {
  const { screen, modes, charsets } = vt;
  const code = charsets.transparent ? given : charsets.translate(given);
  const width = charWidth(code);
  if (width === 0) {
    addCombiningMark(vt, code);
    return;
  }
  vt.lastPrinted = given;
  if (screen.pendingWrap && modes.autowrap) wrap(vt, vt.lineEnd);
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

/** Prints the text at `start`, or at least its first character. Gives `start` if there is no printable one. */
export function printRun(vt: Machine, bytes: Uint8Array, start: number, end: number): number {
  const byte = bytes[start];
  if (!vt.screen.pendingWrap && !vt.modes.insert && vt.charsets.transparent) {
    const next = byte < 0x7f ? printAscii(vt, bytes, start, end) : printUnicode(vt, bytes, start, end);
    if (next !== start) return next;
  }
  const code = byte < 0x7f ? byte : printableAt(bytes, start, end);
  if (code === 0) return start;
  printCharacter(vt, code);
  return start + (byte < 0x7f ? 1 : encodedLength(code));
}

/** REP. Whole rows beyond a screenful are left out, so that a few bytes cannot ask for much work. */
export function repeat(vt: Machine, code: number, count: number): void {
  if (code === 0) return;
  const { screen, modes } = vt;
  const perRow = Math.max(1, Math.floor((vt.right - vt.left) / charWidth(code)));
  const enough = screen.cols + (modes.autowrap ? perRow * screen.rows : 0);
  let left = count > enough ? enough + ((count - enough) % perRow) : count;
  while (left > 0) {
    printCharacter(vt, code);
    left--;
    const { cursorCol: col, pendingWrap } = screen;
    const cells = Math.min(left, vt.lineEnd - col);
    if (cells === 0 || pendingWrap || modes.insert || !vt.charsets.transparent || charWidth(code) !== 1) continue;
    screen.cursorLine.fill(col, col + cells, code, screen.style);
    finishWriting(vt, col + cells);
    left -= cells;
  }
}

/** Prints at least one byte, up to the end of the row. */
function printAscii(vt: Machine, bytes: Uint8Array, start: number, end: number): number {
  const { cursorCol, cursorLine: line, style } = vt.screen;
  const { codes, styles } = line;
  const stop = Math.min(end, start + vt.lineEnd - cursorCol);
  line.beginWrite(cursorCol);
  let col = cursorCol;
  let at = start;
  for (; at < stop; at++, col++) {
    const byte = bytes[at];
    if ((byte - 0x20) >>> 0 >= 0x5f) break;
    codes[col] = byte;
    styles[col] = style;
  }
  vt.lastPrinted = bytes[at - 1];
  finishWriting(vt, col);
  return at;
}

/** Prints narrow and wide characters, ASCII among them, as far as they fit in the row. */
function printUnicode(vt: Machine, bytes: Uint8Array, start: number, end: number): number {
  const { cursorCol, cursorLine: line, style } = vt.screen;
  const { codes, styles } = line;
  const widths = COMMON_WIDTHS;
  const { lineEnd } = vt;
  if (cursorCol > line.extent || line.codeAt(cursorCol) === CONTINUATION) return start;
  let col = cursorCol;
  let at = start;
  let last = 0;
  let allBits = 0;
  while (at < end && col < lineEnd) {
    let code = bytes[at];
    if (code < 0x7f) {
      if (code < 0x20) break;
      at++;
    } else {
      code = printableAt(bytes, at, end);
      if (code === 0 || code >= widths.length) break;
      const width = widths[code];
      if (width === 0 || col + width > lineEnd) break;
      at += encodedLength(code);
      allBits |= code;
      if (width === 2) {
        codes[col] = code;
        styles[col++] = style;
        codes[col] = CONTINUATION;
        styles[col++] = style;
        last = code;
        continue;
      }
    }
    codes[col] = code;
    styles[col++] = style;
    last = code;
  }
  if (at === start) return start;
  if (allBits > 0xff) line.complex = true;
  vt.lastPrinted = last;
  finishWriting(vt, col);
  return at;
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
  line.dirty = true;
}
