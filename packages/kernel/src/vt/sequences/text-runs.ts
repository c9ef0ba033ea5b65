import { CONTINUATION, SINGLE_SIZE } from "../../screen/cell-row.ts";
import { DEFAULT_STYLE } from "../../screen/line.ts";
import { COMMON_WIDTHS } from "../../unicode/width.ts";
import type { Machine } from "../machine.ts";

/*
 * The hottest code of all: text goes from the input straight into the cursor's row. Each function gives the position
 * after what it printed, and stops at whatever needs `printCharacter`. They call little, since V8 inlines only so much,
 * and `| 0` spares it a check for overflow.
 */

/** Whether text prints as itself, over what is there, on this row. */
export function canPrintRuns({ screen, modes, charsets }: Machine): boolean {
  return (
    screen.pendingWrap === false &&
    modes.insert === false &&
    charsets.transparent === true &&
    screen.cursorLine.size === SINGLE_SIZE
  );
}

/** The byte at `start` must be printable ASCII. */
export function printAscii(vt: Machine, input: DataView, start: number, end: number): number {
  const { screen } = vt;
  const { cursorCol, cursorLine: line, style } = screen;
  const { codes, styles } = line;
  const lineEnd = cursorCol < vt.right ? vt.right : screen.cols;
  let stop = start + lineEnd - cursorCol;
  if (stop > end) stop = end;
  const styled = style !== DEFAULT_STYLE || line.styled === true;
  const appending = cursorCol >= line.extent;
  if (cursorCol !== line.extent) line.beginWrite(cursorCol);
  let col = cursorCol | 0;
  let at = start | 0;
  while (((at + 4) | 0) <= stop) {
    const four = input.getInt32(at, true);
    // A byte below space borrows, and one above tilde carries, into its top bit.
    const others = ((four - 0x20202020) | (four + 0x01010101)) & 0x80808080;
    // Past the row's extent, cells that hold nothing yet can take the bytes after the text too.
    if (!appending && others !== 0) break;
    codes[col] = four & 0xff;
    codes[(col + 1) | 0] = (four >> 8) & 0xff;
    codes[(col + 2) | 0] = (four >> 16) & 0xff;
    codes[(col + 3) | 0] = four >>> 24;
    if (styled) {
      styles[col] = style;
      styles[(col + 1) | 0] = style;
      styles[(col + 2) | 0] = style;
      styles[(col + 3) | 0] = style;
    }
    if (others !== 0) {
      const count = (31 - Math.clz32(others & ~((others - 1) | 0))) >> 3;
      col = (col + count) | 0;
      at = (at + count) | 0;
      stop = at;
      break;
    }
    col = (col + 4) | 0;
    at = (at + 4) | 0;
  }
  for (; at < stop; at++, col++) {
    const byte = input.getUint8(at);
    if (byte < 0x20 || byte > 0x7e) break;
    codes[col] = byte;
    styles[col] = style;
  }
  line.endWrite(col, style);
  vt.lastPrinted = codes[col - 1];
  screen.pendingWrap = col === lineEnd;
  screen.cursorCol = col === lineEnd ? col - 1 : col;
  return at;
}

/** Prints narrow and wide characters of the basic plane, ASCII among them. */
export function printUnicode(vt: Machine, input: DataView, start: number, end: number): number {
  const { screen, lineEnd } = vt;
  const { cursorCol, cursorLine: line, style } = screen;
  const { codes, styles } = line;
  const widths = COMMON_WIDTHS;
  if (cursorCol > line.extent || line.codeAt(cursorCol) === CONTINUATION) return start;
  let col = cursorCol;
  let at = start;
  let allBits = 0;
  // The last column and the last bytes are left out, so that the loop can count on room for any character.
  for (const lastCol = lineEnd - 1, lastAt = end - 3; at < lastAt && col < lastCol; ) {
    const four = input.getInt32(at, true);
    let code = four & 0xff;
    let size = 1;
    if ((four & 0xc0c0f0) === 0x8080e0) {
      code = ((four & 0x0f) << 12) | ((four >> 2) & 0xfc0) | ((four >> 16) & 0x3f);
      if (code < 0x800 || (code & 0xf800) === 0xd800 || code === 0xffff) break;
      size = 3;
    } else if ((four & 0xc0e0) === 0x80c0) {
      code = ((four & 0x1f) << 6) | ((four >> 8) & 0x3f);
      if (code < 0xa0) break;
      size = 2;
    } else if (code < 0x20 || code > 0x7e) break;
    const width = widths[code];
    if (width === 0) break;
    codes[col++] = code;
    if (width === 2) codes[col++] = CONTINUATION;
    at += size;
    allBits |= code;
  }
  if (at === start) return start;
  if (style !== DEFAULT_STYLE || line.styled) for (let cell = cursorCol; cell < col; cell++) styles[cell] = style;
  if (allBits > 0xff) line.complex = true;
  line.endWrite(col, style);
  vt.lastPrinted = codes[col - 1] === CONTINUATION ? codes[col - 2] : codes[col - 1];
  screen.pendingWrap = col === lineEnd;
  screen.cursorCol = col === lineEnd ? col - 1 : col;
  return at;
}
