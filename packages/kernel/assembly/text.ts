import { COMPLEX, CONTINUATION } from "../src/screen/layout";
import { LAST_PRINTED } from "../src/vt/bulk/layout";
import { countPrintable, decode, SIZE_BITS, SIZE_MASK, widthOf } from "./characters";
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
    count = min(countPrintable(bytes), stop - at);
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
  // A combining mark must not cause a wrap.
  if ((pendingWrap && !startsCell(start, end)) || !beginWrite()) return start;
  extend(line, col);
  const room = codeAddress(line, cols());
  let cell = codeAddress(line, col);
  let at = start;
  let last = 0;
  let allBits = 0;
  while (true) {
    const decoded = decode(at);
    if (decoded === 0) break;
    const code = decoded >> SIZE_BITS;
    const size = decoded & SIZE_MASK;
    const bytes = 4 * widthOf(code);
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

function startsCell(at: i32, end: i32): bool {
  const decoded = decode(at);
  return decoded !== 0 && at + (decoded & SIZE_MASK) <= end && widthOf(decoded >> SIZE_BITS) > 0;
}

function finish(end: i32, last: i32): void {
  endWrite(line, col, end, style);
  advanceTo(end);
  setLastPrinted(last);
}
