import { MAY_ERASE } from "../src/vt/bulk/layout";
import { blankOf, col, line, moveInRow, moveTo, setStyle, style } from "./cursor";
import { eraseFrom, isContinuation } from "./line";
import { findFinal, param, readParams } from "./params";
import { applySgr } from "./sgr";

/** Takes SGR, CUP and EL. */
export function takeCsi(start: i32, end: i32): i32 {
  if (load<u8>(start, 1) !== 0x5b) return start;
  const final = findFinal(start + 2, end);
  if (final >= end) return start;
  const byte = load<u8>(final);
  if (byte === 0x6d) {
    const result = applySgr(style, start + 2, final);
    if ((style | result) < 0) return start;
    setStyle(result);
    return final + 1;
  }
  const count = readParams(start + 2, final);
  if (count === 0) return start;
  if (byte === 0x48) moveTo(max(param(0), 1) - 1, count > 1 ? max(param(1), 1) - 1 : 0);
  else if (byte !== 0x4b || !eraseInLine()) return start;
  return final + 1;
}

function eraseInLine(): bool {
  if (param(0) > 0 || style < 0 || load<i32>(MAY_ERASE) === 0 || isContinuation(line, col)) return false;
  eraseFrom(line, col, blankOf(style));
  moveInRow(col);
  return true;
}
