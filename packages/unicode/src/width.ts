import { DOUBLE_WIDTH, ZERO_WIDTH } from "./width-ranges.ts";

/** The widths of the two planes that hold nearly all text and emoji, by code point. */
export const COMMON_WIDTHS = new Uint8Array(0x20000).fill(1);
for (let at = 0; at < ZERO_WIDTH.length; at += 2) COMMON_WIDTHS.fill(0, ZERO_WIDTH[at], ZERO_WIDTH[at + 1]);
for (let at = 0; at < DOUBLE_WIDTH.length; at += 2) COMMON_WIDTHS.fill(2, DOUBLE_WIDTH[at], DOUBLE_WIDTH[at + 1]);

/** The cells that a code point takes, as `wcwidth` counts them. Controls and unassigned code points take one. */
export function charWidth(code: number): 0 | 1 | 2 {
  if (code < COMMON_WIDTHS.length) return COMMON_WIDTHS[code] as 0 | 1 | 2;
  if (isIn(DOUBLE_WIDTH, code)) return 2;
  return isIn(ZERO_WIDTH, code) ? 0 : 1;
}

/** Searches from the end, where the few ranges of the higher planes are. */
function isIn(bounds: readonly number[], code: number): boolean {
  let passed = bounds.length;
  while (passed > 0 && bounds[passed - 1] > code) passed--;
  return passed % 2 === 1;
}
