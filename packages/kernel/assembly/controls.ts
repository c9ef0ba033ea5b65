import { G0_IS_ASCII } from "../src/vt/bulk/layout";
import {
  blankOf,
  carriageReturn,
  col,
  line,
  lineFeed,
  moveBack,
  moveDown,
  moveInRow,
  moveTo,
  setStyle,
  style,
} from "./cursor";
import { eraseFrom, hasTableStyle, isContinuation } from "./line";
import { findFinal, param, readParams } from "./params";
import { effectOf, givesTrueColor, styleAfter } from "./sgr";

/** Takes CR, LF, BS, SGR, EL and the sequences that move the cursor. */
export function takeControl(start: i32, end: i32): i32 {
  const byte = load<u8>(start);
  if (byte === 0x1b) {
    if (load<u8>(start, 1) === 0x5b) return takeCsi(start, end);
    return isIdleDesignation(start, end) ? start + 3 : start;
  }
  const done = byte === 0x0d ? carriageReturn() : byte === 0x0a ? lineFeed() : byte === 0x08 && moveBack(1);
  return start + i32(done);
}

/** `ESC ( B` where that changes nothing. terminfo sends it with every reset of the pen. */
export function isIdleDesignation(at: i32, end: i32): bool {
  return (load<i32>(at) & 0xffffff) === 0x42281b && at + 3 <= end && load<i32>(G0_IS_ASCII) !== 0;
}

function takeCsi(start: i32, end: i32): i32 {
  const final = findFinal(start + 2, end);
  if (final >= end) return start;
  const byte = load<u8>(final);
  const done = byte === 0x6d ? selectRendition(start + 2, final) : act(byte, readParams(start + 2, final));
  return done ? final + 1 : start;
}

/** False if the pen, before or after, needs the table of styles. */
function selectRendition(start: i32, final: i32): bool {
  if (style < 0) return false;
  const effect = effectOf(start, final);
  if (effect === 0 || givesTrueColor(effect)) return false;
  setStyle(styleAfter(effect, style));
  return true;
}

function act(final: i32, count: i32): bool {
  if (count === 0) return false;
  const first = max(param(0), 1);
  if (final === 0x48)
    moveTo(first - 1, count > 1 ? max(param(1), 1) - 1 : 0); // CUP
  else if (final === 0x4b) return eraseInLine();
  else if (final === 0x41 || final === 0x42)
    moveDown(final === 0x41 ? -first : first); // CUU and CUD
  else if (final === 0x43)
    moveInRow(col + first); // CUF
  else if (final === 0x44)
    return moveBack(first); // CUB
  else if (final === 0x47)
    moveInRow(first - 1); // CHA
  else if (final === 0x64)
    moveTo(first - 1, col); // VPA
  else return false;
  return true;
}

function eraseInLine(): bool {
  if (param(0) > 0 || style < 0 || isContinuation(line, col) || hasTableStyle(line, col)) return false;
  eraseFrom(line, col, blankOf(style));
  moveInRow(col);
  return true;
}
