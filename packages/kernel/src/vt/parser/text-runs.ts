import { CONTINUATION } from "../../screen/cell-row.ts";
import type { Line } from "../../screen/line.ts";
import type { Screen } from "../../screen/screen.ts";
import { COMMON_WIDTHS } from "../../unicode/width.ts";

/*
 * Text goes from the input straight into a row. Each function gives the position after what it stored, and stops at
 * whatever needs `printCharacter`. `| 0` spares V8 a check for overflow.
 */

/** Stores printable ASCII from `start`, which must be such, until `stop`. The input must go on for three more bytes. */
export function storeAscii(line: Line, firstCol: number, input: DataView, start: number, stop: number): number {
  const { codes } = line;
  const appending = firstCol >= line.extent;
  let col = firstCol | 0;
  for (let at = start | 0; at < stop; at = (at + 4) | 0, col = (col + 4) | 0) {
    const four = input.getInt32(at, true);
    // A byte below space borrows, and one above tilde carries, into its top bit.
    const others = ((four - 0x20202020) | (four + 0x01010101)) & 0x80808080;
    const whole = others === 0 && ((at + 4) | 0) <= stop;
    // Past the row's extent, cells that hold nothing yet can take the bytes after the text too.
    if (whole || appending) {
      codes[col] = four & 0xff;
      codes[(col + 1) | 0] = (four >> 8) & 0xff;
      codes[(col + 2) | 0] = (four >> 16) & 0xff;
      codes[(col + 3) | 0] = four >>> 24;
      if (whole) continue;
    }
    const count = Math.min(((31 - Math.clz32(others & ~((others - 1) | 0))) >>> 3) & 7, (stop - at) | 0);
    if (!appending) for (let byte = 0; byte < count; byte++) codes[col + byte] = (four >> (byte << 3)) & 0xff;
    return (at + count) | 0;
  }
  return stop;
}

/** Prints narrow and wide characters, ASCII among them, short of the last column and of `stop`. */
export function printUnicode(screen: Screen, line: Line, input: DataView, start: number, stop: number): number {
  const { cursorCol } = screen;
  const { codes } = line;
  if (cursorCol > line.extent || line.codeAt(cursorCol) === CONTINUATION) return start;
  let col = cursorCol | 0;
  let at = start | 0;
  let allBits = 0;
  for (const lastCol = screen.cols - 2; at < stop && col < lastCol; ) {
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
    const width = COMMON_WIDTHS[code];
    if (width === 0) break;
    // A narrow character is stored twice over, which spares a branch.
    codes[(col + width - 1) | 0] = CONTINUATION;
    codes[col] = code;
    col = (col + width) | 0;
    at = (at + size) | 0;
    allBits |= code;
  }
  if (at === start) return start;
  if (allBits > 0xff) line.complex = true;
  line.endRun(cursorCol, col, screen.style);
  screen.cursorCol = col;
  return at;
}
