// An SGR sequence keeps some bits of a plain style and sets others, and may give or take away a 24-bit colour. Programs
// repeat a few such sequences, so their effects are remembered by their text.
import { BACKGROUND_SHIFT, COLOR_MASK, FOREGROUND_SHIFT, PALETTE_BASE, TRUE_COLOR } from "../src/screen/layout";
import { BYTE_MASKS, SGR_CODES, SGR_MEMO, SGR_MEMO_BITS, SGR_TABLE } from "../src/vt/bulk/layout";
import { param, readParams } from "./params";

const KEPT = 16;
const SET = 20;
/** The 24-bit colours that it leaves, or 0. They count only where it keeps none of that colour's bits. */
const FOREGROUND = 24;
const BACKGROUND = 28;
const GOLDEN_RATIO: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** The address of a sequence's effect, valid until the next call. 0 for an unusual sequence. */
export function effectOf(start: i32, final: i32): i32 {
  // The key ends with the "m", if that fits. A longer sequence has a key of zeros, which is never trusted.
  const length = final - start > 16 ? 0 : min(final + 1 - start, 16);
  const key = v128.and(v128.load(start), v128.load(BYTE_MASKS + 16 - length));
  const hash = ((i64x2.extract_lane(key, 1) * GOLDEN_RATIO) ^ i64x2.extract_lane(key, 0)) * GOLDEN_RATIO;
  const entry = SGR_MEMO + 32 * i32(hash >>> (64 - SGR_MEMO_BITS));
  if (!v128.any_true(key) || v128.any_true(v128.xor(key, v128.load(entry)))) {
    if (!learn(entry, readParams(start, final))) return 0;
    v128.store(entry, key);
  }
  return entry;
}

export function styleAfter(effect: i32, style: i32): i32 {
  return (style & load<i32>(effect, KEPT)) | load<i32>(effect, SET);
}

export function givesTrueColor(effect: i32): bool {
  return (load<i32>(effect, FOREGROUND) | load<i32>(effect, BACKGROUND)) !== 0;
}

export function foregroundAfter(effect: i32, color: i32): i32 {
  return load<i32>(effect, KEPT) & (1 << FOREGROUND_SHIFT) ? color : load<i32>(effect, FOREGROUND);
}

export function backgroundAfter(effect: i32, color: i32): i32 {
  return load<i32>(effect, KEPT) & (1 << BACKGROUND_SHIFT) ? color : load<i32>(effect, BACKGROUND);
}

/** Leaves the entry alone if it gives false. */
function learn(entry: i32, count: i32): bool {
  if (count === 0) return false;
  let kept = -1;
  let set = 0;
  let foreground = 0;
  let background = 0;
  for (let index = 0; index < count; index++) {
    const code = param(index);
    let keeps = 0;
    let sets = 0;
    let color = 0;
    if (code === 38 || code === 48) {
      const shift = code === 48 ? BACKGROUND_SHIFT : FOREGROUND_SHIFT;
      keeps = ~(COLOR_MASK << shift);
      if (index + 2 < count && param(index + 1) === 5 && u32(param(index + 2)) <= 255) {
        // The background is stored with its lowest bit flipped, so that the default is 0.
        sets = ((PALETTE_BASE + param(index + 2)) ^ i32(code === 48)) << shift;
        index += 2;
      } else {
        if (index + 4 >= count || param(index + 1) !== 2) return false;
        if (u32(param(index + 2) | param(index + 3) | param(index + 4)) > 255) return false;
        color = TRUE_COLOR | (param(index + 2) << 16) | (param(index + 3) << 8) | param(index + 4);
        index += 4;
      }
    } else {
      if (code === 58 || code >= SGR_CODES) return false;
      keeps = load<i32>(SGR_TABLE + 8 * (code + 1));
      sets = load<i32>(SGR_TABLE + 8 * (code + 1), 4);
    }
    kept &= keeps;
    set = (set & keeps) | sets;
    if (!(keeps & (1 << FOREGROUND_SHIFT))) foreground = color;
    if (!(keeps & (1 << BACKGROUND_SHIFT))) background = color;
  }
  store<i32>(entry, kept, KEPT);
  store<i32>(entry, set, SET);
  store<i32>(entry, foreground, FOREGROUND);
  store<i32>(entry, background, BACKGROUND);
  return true;
}
