import { BACKGROUND_SHIFT, COLOR_MASK, FOREGROUND_SHIFT } from "../src/screen/layout";
import { MAY_ERASE, PARAMS, PARAMS_LIMIT, SGR_CODES, SGR_TABLE } from "../src/vt/bulk/layout";
import { blank, col, line, moveInRow, moveTo, setStyle, style } from "./cursor";
import { eraseFrom, isContinuation } from "./line";

const PALETTE_BASE = 2;

/** Takes SGR, CUP and EL whose numbers have three digits at most. An omitted one is -1. */
export function takeCsi(start: i32, end: i32): i32 {
  if (load<u8>(start, 1) !== 0x5b) return start;
  let at = start + 2;
  let count = 0;
  let byte = 0x3b;
  // A number and the byte after it are read at once, which spares a branch per digit.
  while (byte === 0x3b && count < PARAMS_LIMIT && at < end) {
    const four = load<i32>(at);
    const digits = four ^ 0x30303030;
    const bits = ctz((((digits + 0x06060606) | digits) & 0xf0f0f0f0) | 0x80000000) & 0x18;
    const aligned = (digits << (24 - bits)) & 0xffffff;
    const value = (aligned & 0xff) * 100 + ((aligned >> 8) & 0xff) * 10 + (aligned >> 16);
    store<i32>(4 * count++, value | ((bits - 1) >> 31), PARAMS);
    byte = (four >> bits) & 0xff;
    at += (bits >> 3) + 1;
  }
  if (at > end) return start;
  if (byte === 0x48) moveTo(max(param(0), 1) - 1, count > 1 ? max(param(1), 1) - 1 : 0);
  else if (byte === 0x6d ? !selectRendition(count) : byte !== 0x4b || !eraseInLine()) return start;
  return at;
}

function param(index: i32): i32 {
  return load<i32>(4 * index, PARAMS);
}

/** False if the pen, before or after, needs the table of styles. */
function selectRendition(count: i32): bool {
  let result = style;
  if (result < 0) return false;
  for (let index = 0; index < count; index++) {
    const code = param(index);
    if (code === 38 || code === 48) {
      if (index + 2 >= count || param(index + 1) !== 5 || u32(param(index + 2)) > 255) return false;
      index += 2;
      const color = PALETTE_BASE + param(index);
      // The background is stored with its lowest bit flipped, so that the default is 0.
      if (code === 48) result = (result & ~(COLOR_MASK << BACKGROUND_SHIFT)) | ((color ^ 1) << BACKGROUND_SHIFT);
      else result = (result & ~(COLOR_MASK << FOREGROUND_SHIFT)) | (color << FOREGROUND_SHIFT);
    } else {
      if (code === 58 || code >= SGR_CODES) return false;
      const entry = SGR_TABLE + 8 * (code + 1);
      result = (result & load<i32>(entry)) | load<i32>(entry, 4);
    }
  }
  setStyle(result);
  return true;
}

function eraseInLine(): bool {
  if (param(0) > 0 || style < 0 || load<i32>(MAY_ERASE) === 0 || isContinuation(line, col)) return false;
  eraseFrom(line, col, blank());
  moveInRow(col);
  return true;
}
