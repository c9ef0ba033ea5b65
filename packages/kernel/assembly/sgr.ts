// Any SGR sequence of palette colours and plain attributes keeps some bits of a style and sets others. Programs repeat
// a few such sequences, so those two words are remembered by the sequence's text.
import { BACKGROUND_SHIFT, COLOR_MASK, FOREGROUND_SHIFT } from "../src/screen/layout";
import { BYTE_MASKS, SGR_CODES, SGR_MEMO, SGR_MEMO_BITS, SGR_TABLE } from "../src/vt/bulk/layout";
import { param, readParams } from "./params";

const PALETTE_BASE = 2;
const KEPT = 16;
const SET = 20;
const GOLDEN_RATIO: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** What the sequence makes of a plain style. Negative if the result needs the table of styles. */
export function applySgr(style: i32, start: i32, final: i32): i32 {
  const length = final + 1 - start;
  // A longer sequence has a key of zeros, which is never trusted.
  const key = v128.and(v128.load(start), v128.load(BYTE_MASKS + 16 - (length > 16 ? 0 : length)));
  const hash = ((i64x2.extract_lane(key, 1) * GOLDEN_RATIO) ^ i64x2.extract_lane(key, 0)) * GOLDEN_RATIO;
  const entry = SGR_MEMO + 32 * i32(hash >>> (64 - SGR_MEMO_BITS));
  if (length > 16 || v128.any_true(v128.xor(key, v128.load(entry)))) {
    if (!learn(entry, readParams(start, final))) return -1;
    v128.store(entry, key);
  }
  return (style & load<i32>(entry, KEPT)) | load<i32>(entry, SET);
}

/** Leaves the entry alone if it gives false. */
function learn(entry: i32, count: i32): bool {
  if (count === 0) return false;
  let kept = -1;
  let set = 0;
  for (let index = 0; index < count; index++) {
    const code = param(index);
    let keeps = 0;
    let sets = 0;
    if (code === 38 || code === 48) {
      if (index + 2 >= count || param(index + 1) !== 5 || u32(param(index + 2)) > 255) return false;
      index += 2;
      const shift = code === 48 ? BACKGROUND_SHIFT : FOREGROUND_SHIFT;
      keeps = ~(COLOR_MASK << shift);
      // The background is stored with its lowest bit flipped, so that the default is 0.
      sets = ((PALETTE_BASE + param(index)) ^ i32(code === 48)) << shift;
    } else {
      if (code === 58 || code >= SGR_CODES) return false;
      keeps = load<i32>(SGR_TABLE + 8 * (code + 1));
      sets = load<i32>(SGR_TABLE + 8 * (code + 1), 4);
    }
    kept &= keeps;
    set = (set & keeps) | sets;
  }
  store<i32>(entry, kept, KEPT);
  store<i32>(entry, set, SET);
  return true;
}
