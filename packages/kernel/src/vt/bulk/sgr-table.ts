import { PLAIN_STYLE_BITS, plainStyle, unpackPlainStyle } from "../../screen/cell-tables.ts";
import { Pen } from "../../screen/pen.ts";
import { applyCode } from "../sequences/sgr.ts";
import { SGR_CODES } from "./layout.ts";

function after(code: number, style: number): number {
  const pen = new Pen();
  unpackPlainStyle(style, pen);
  applyCode(pen, code);
  return plainStyle(pen.attributes, pen.foreground, pen.background);
}

/** The content of `SGR_TABLE`, learnt by trying each code on a style of ones and a style of zeros. */
export function sgrTable(): number[] {
  const codes = Array.from({ length: SGR_CODES + 1 }, (_, index) => index - 1);
  return codes.flatMap((code) => [after(code, PLAIN_STYLE_BITS) & ~after(code, 0), after(code, 0)]);
}
