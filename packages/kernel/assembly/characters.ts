// Finds the printable characters in the input.
import { CONTINUATION } from "../src/screen/layout";
import { WIDTHS, WIDTHS_LIMIT } from "../src/vt/bulk/layout";

export const SIZE_BITS = 3;
export const SIZE_MASK = 7;

/** How many of the sixteen bytes, from the first on, are printable ASCII. */
export function countPrintable(bytes: v128): i32 {
  // Adding 1 makes DEL negative, as the bytes above it are; they and the controls are then all below "!".
  const others = i8x16.lt_s(i8x16.add(bytes, i8x16.splat(1)), i8x16.splat(0x21));
  return ctz(i8x16.bitmask(others) | 0x10000);
}

/** A code point, and its size in bytes below it. 0 if it is broken, a control, or beyond the table of widths. */
export function decode(at: i32): i32 {
  const four = load<i32>(at);
  if ((four & 0xc0c0f0) === 0x8080e0) {
    const code = ((four & 0x0f) << 12) | ((four >> 2) & 0xfc0) | ((four >> 16) & 0x3f);
    if (code < 0x800 || (code & 0xf800) === 0xd800 || code === CONTINUATION) return 0;
    return (code << SIZE_BITS) | 3;
  }
  if ((four & 0xc0e0) === 0x80c0) {
    const code = ((four & 0x1f) << 6) | ((four >> 8) & 0x3f);
    return code < 0xa0 ? 0 : (code << SIZE_BITS) | 2;
  }
  if (u32((four & 0xff) - 0x20) < 0x5f) return ((four & 0xff) << SIZE_BITS) | 1;
  if ((four & 0xc0c0c0ff) !== 0x808080f0) return 0;
  const code = ((four << 4) & 0x3f000) | ((four >> 10) & 0xfc0) | ((four >> 24) & 0x3f);
  return code < 0x10000 || code >= WIDTHS_LIMIT ? 0 : (code << SIZE_BITS) | 4;
}

export function widthOf(code: i32): i32 {
  return load<u8>(code, WIDTHS);
}
