import type { CursorShape } from "../../display/index.ts";
import { type RowSize, SINGLE_SIZE } from "../../screen/cell-row.ts";
import type { Machine } from "../machine.ts";
import { moveTo, restoreCursor, saveCursor } from "./cursor.ts";
import { eraseInDisplay } from "./erase.ts";

const SHAPES: readonly CursorShape[] = ["block", "underline", "bar"];

export function switchScreen(vt: Machine, alternate: boolean): void {
  if (alternate && !vt.host.settings.flag("secondaryScreen")) return;
  vt.current.kittyFlags = vt.modes.kittyFlags;
  if (alternate) vt.oldLayout = undefined;
  vt.screen.switchTo(alternate);
  vt.modes.kittyFlags = vt.current.kittyFlags;
}

/** Mode 1047. */
export function switchScreenClearingOnExit(vt: Machine, alternate: boolean): void {
  if (!alternate && vt.screen.alternate) eraseInDisplay(vt, 2, 0);
  switchScreen(vt, alternate);
}

/** Mode 1049. */
export function switchScreenSavingCursor(vt: Machine, alternate: boolean): void {
  if (alternate) saveCursor(vt);
  switchScreen(vt, alternate);
  if (!alternate) restoreCursor(vt);
  else if (vt.screen.alternate) eraseInDisplay(vt, 2, 0);
}

/** DECCOLM. */
export function switchColumns(vt: Machine, wide: boolean): void {
  if (!vt.modes.allowColumnSwitch) return;
  vt.modes.columns132 = wide;
  if (!vt.modes.keepScreenOnColumnSwitch) eraseInDisplay(vt, 2, 0);
  vt.host.requestSize(wide ? 132 : 80, vt.screen.rows);
  vt.resetMargins();
  moveTo(vt, 0, 0);
}

/** DECSWL, DECDWL and DECDHL. */
export function setRowSize(vt: Machine, size: RowSize): void {
  const { screen } = vt;
  if (vt.modes.sideMargins) return;
  screen.cursorLine.size = size;
  screen.moveCursor(screen.cursorRow, Math.min(screen.cursorCol, vt.lineEnd - 1));
}

/** DECLRMM. Side margins and rows of double size exclude each other. */
export function switchSideMargins(vt: Machine, on: boolean): void {
  if (on) {
    for (const line of vt.screen.grid.lines) line.size = SINGLE_SIZE;
  } else {
    vt.left = 0;
    vt.right = vt.screen.cols;
  }
}

export function resetCursorStyle({ modes, host: { settings } }: Machine): void {
  modes.cursorShape = settings.flag("cursorUnderline") ? "underline" : "block";
  modes.cursorBlink = settings.flag("cursorBlink");
}

/** DECSCUSR. Editors send 0 as they exit, meaning the user's own cursor. */
export function setCursorStyle(vt: Machine, style: number): void {
  if (style === 0) resetCursorStyle(vt);
  else if (style <= SHAPES.length * 2) {
    vt.modes.cursorShape = SHAPES[(style - 1) >> 1];
    vt.modes.cursorBlink = style % 2 === 1;
  }
  vt.host.modesChanged();
}

export function cursorStyle({ modes }: Machine): number {
  return SHAPES.indexOf(modes.cursorShape) * 2 + (modes.cursorBlink ? 1 : 2);
}
