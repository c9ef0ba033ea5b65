import { COMPLEX, CONTINUATION } from "../src/screen/layout";
import { LAST_PRINTED, WIDTHS, WIDTHS_LIMIT } from "../src/vt/bulk/layout";
import { advanceTo, col, line, onPlainRow, pendingWrap, style, wrap } from "./cursor";
import {
  codeAddress,
  cols,
  endWrite,
  extend,
  isAppending,
  isContinuation,
  raise,
  storeBlock,
  storeFirst,
} from "./line";

export function setLastPrinted(code: i32): void {
  store<i32>(LAST_PRINTED, code);
}

/** Whether a printable character can now be stored at the cursor. */
function beginWrite(): bool {
  if (pendingWrap && !(wrap() && onPlainRow())) return false;
  return !isContinuation(line, col);
}

/** The byte at `start` must be printable ASCII. */
export function printAscii(start: i32, end: i32): i32 {
  if (!beginWrite()) return start;
  extend(line, col);
  const stop = min(end, start + cols() - col);
  const appending = isAppending(line, col);
  let at = start;
  let count = 16;
  for (let cell = codeAddress(line, col); count === 16; cell += 64) {
    const bytes = v128.load(at);
    // Adding 1 makes DEL negative, as the bytes above it are; they and the controls are then all below "!".
    const others = i8x16.lt_s(i8x16.add(bytes, i8x16.splat(1)), i8x16.splat(0x21));
    count = min(ctz(i8x16.bitmask(others) | 0x10000), stop - at);
    const low = i16x8.extend_low_i8x16_u(bytes);
    const high = i16x8.extend_high_i8x16_u(bytes);
    const first = i32x4.extend_low_i16x8_u(low);
    const second = i32x4.extend_high_i16x8_u(low);
    const third = i32x4.extend_low_i16x8_u(high);
    const fourth = i32x4.extend_high_i16x8_u(high);
    if (appending) storeBlock(cell, first, second, third, fourth);
    else {
      storeFirst(cell, first, count);
      storeFirst(cell + 16, second, count - 4);
      storeFirst(cell + 32, third, count - 8);
      storeFirst(cell + 48, fourth, count - 12);
    }
    at += count;
  }
  finish(col + at - start, load<u8>(at - 1));
  return at;
}

/** Prints narrow and wide characters, ASCII among them. */
export function printUnicode(start: i32, end: i32): i32 {
  // A combining mark must not cause a wrap, so the first character of a row is left to the caller.
  if (pendingWrap || !beginWrite()) return start;
  extend(line, col);
  const room = codeAddress(line, cols());
  let cell = codeAddress(line, col);
  let at = start;
  let last = 0;
  let allBits = 0;
  while (true) {
    const four = load<i32>(at);
    let code = four & 0xff;
    let size = 1;
    if ((four & 0xc0c0f0) === 0x8080e0) {
      code = ((four & 0x0f) << 12) | ((four >> 2) & 0xfc0) | ((four >> 16) & 0x3f);
      size = 3;
      if (code < 0x800 || (code & 0xf800) === 0xd800 || code === CONTINUATION) break;
    } else if ((four & 0xc0e0) === 0x80c0) {
      code = ((four & 0x1f) << 6) | ((four >> 8) & 0x3f);
      size = 2;
      if (code < 0xa0) break;
    } else if (code < 0x20 || code > 0x7e) {
      if ((four & 0xc0c0c0ff) !== 0x808080f0) break;
      code = ((four << 4) & 0x3f000) | ((four >> 10) & 0xfc0) | ((four >> 24) & 0x3f);
      size = 4;
      if (code < 0x10000 || code >= WIDTHS_LIMIT) break;
    }
    const bytes = 4 * i32(load<u8>(code, WIDTHS));
    if (bytes === 0 || cell + bytes > room || at + size > end) break;
    // A narrow character is stored twice over, which spares a branch.
    store<i32>(cell + bytes - 4, CONTINUATION);
    store<i32>(cell, code);
    cell += bytes;
    at += size;
    last = code;
    allBits |= code;
  }
  if (at === start) return start;
  if (allBits > 0xff) raise(line, COMPLEX);
  finish((cell - codeAddress(line, 0)) >> 2, last);
  return at;
}

function finish(end: i32, last: i32): void {
  endWrite(line, col, end, style);
  advanceTo(end);
  setLastPrinted(last);
}
