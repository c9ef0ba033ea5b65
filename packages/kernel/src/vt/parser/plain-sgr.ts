import { DEFAULT_BACKGROUND, DEFAULT_FOREGROUND, PALETTE_BASE } from "../../screen/cell-row.ts";
import { PLAIN_STYLE_BITS, plainStyle, unpackPlainStyle } from "../../screen/cell-tables.ts";
import { Pen } from "../../screen/pen.ts";
import { applyCode } from "../sequences/sgr.ts";

export const NOT_PLAIN = -1;
const CODES = 108;

function after(code: number, style: number): number {
  const pen = new Pen();
  unpackPlainStyle(style, pen);
  applyCode(pen, code);
  return plainStyle(pen.attributes, pen.foreground, pen.background);
}

/** The bits that each SGR code keeps and sets, learnt by trying it. An omitted code comes first. */
const KEEPS = Int32Array.from({ length: CODES + 1 }, (_, index) => after(index - 1, PLAIN_STYLE_BITS));
const SETS = Int32Array.from({ length: CODES + 1 }, (_, index) => after(index - 1, 0));
const KEPT_BY_FOREGROUND = after(39, PLAIN_STYLE_BITS);
const KEPT_BY_BACKGROUND = after(49, PLAIN_STYLE_BITS);

/** SGR on a packed style. `NOT_PLAIN` if that, or the result, needs the table of styles. */
export function plainRendition(given: number, values: Int32Array, count: number): number {
  if (given < 0) return NOT_PLAIN;
  let style = given;
  for (let at = 0; at < count; at++) {
    const code = values[at];
    if (code === 38 || code === 48) {
      if (at + 2 >= count || values[at + 1] !== 5 || values[at + 2] >>> 8 !== 0) return NOT_PLAIN;
      at += 2;
      const color = PALETTE_BASE + values[at];
      if (code === 38) style = (style & KEPT_BY_FOREGROUND) | plainStyle(0, color, DEFAULT_BACKGROUND);
      else style = (style & KEPT_BY_BACKGROUND) | plainStyle(0, DEFAULT_FOREGROUND, color);
    } else if (code === 58 || code >= CODES) return NOT_PLAIN;
    else style = (style & KEEPS[code + 1]) | SETS[code + 1];
  }
  return style;
}
