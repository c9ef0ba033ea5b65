import { DEFAULT_BACKGROUND } from "../../screen/cell-row.ts";
import type { Machine } from "../machine.ts";
import { replyCsi } from "../reply.ts";

/** Mode 2048. */
export function noticeSize(vt: Machine): void {
  if (!vt.modes.sizeReports) return;
  const { rows, cols } = vt.screen;
  const { cellWidth, cellHeight } = vt.host.window.geometry;
  replyCsi(vt, `48;${rows};${cols};${rows * cellHeight};${cols * cellWidth}t`);
}

export function isDark({ host }: Machine): boolean {
  const { r = 0, g = 0, b = 0 } = host.palette.get(DEFAULT_BACKGROUND) ?? {};
  return 0.299 * r + 0.587 * g + 0.114 * b < 0x8000;
}

/** `CSI ? 996 n`. */
export function reportScheme(vt: Machine): void {
  vt.toldDark = isDark(vt);
  replyCsi(vt, `?997;${vt.toldDark ? 1 : 2}n`);
}

/** Mode 2031. Telling of every new colour would loop with a program that answers by setting its own. */
export function noticeScheme(vt: Machine): void {
  if (vt.modes.schemeReports && isDark(vt) !== vt.toldDark) reportScheme(vt);
}
