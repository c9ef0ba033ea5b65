import { CONTINUATION, TAB } from "../../screen/cell-row.ts";
import { EMPTY, type Line } from "../../screen/line.ts";
import type { Machine } from "../machine.ts";
import { index } from "./scroll.ts";

/** HT. */
export function horizontalTab(vt: Machine): void {
  const { screen } = vt;
  wrapBeforeTab(vt);
  const start = screen.cursorCol;
  tabForward(vt, 1);
  if (vt.pastableTabs && screen.cursorCol > start) storeTab(screen.cursorLine, start, screen.cursorCol);
}

/** CHT. */
export function tabForward(vt: Machine, count: number): void {
  const { screen, tabs } = vt;
  // As in xterm, the count ends with a tab that wraps.
  const stops = wrapBeforeTab(vt) ? 1 : count;
  const last = Math.min(vt.right, vt.lineEnd) - 1;
  for (let left = stops; left > 0; left--) {
    screen.cursorCol = tabs.next(screen.cursorCol, last);
    if (screen.cursorCol === last) break;
  }
}

/** CBT. */
export function tabBack({ screen, tabs, modes, left }: Machine, count: number): void {
  for (let rest = count; rest > 0 && screen.cursorCol > 0; rest--) screen.cursorCol = tabs.previous(screen.cursorCol);
  if (modes.origin) screen.cursorCol = Math.max(screen.cursorCol, left);
}

/** TBC. */
export function clearTabs({ screen, tabs }: Machine, which: number): void {
  if (which === 0) tabs.set(screen.cursorCol, false);
  else if (which === 3) tabs.reset(false);
}

/** Mode 41, for more(1). */
function wrapBeforeTab(vt: Machine): boolean {
  const { screen, modes } = vt;
  if (!modes.tabWraps || !modes.autowrap || !screen.pendingWrap) return false;
  index(vt);
  screen.cursorCol = 0;
  screen.pendingWrap = false;
  return true;
}

/** A tab over empty cells is kept as a tab, so that it is one again when it is selected. */
function storeTab(line: Line, start: number, end: number): void {
  for (let col = start; col < Math.min(end, line.extent); col++) if (line.codes[col] !== EMPTY) return;
  line.extend(end);
  line.codes[start] = TAB;
  for (let col = start + 1; col < end; col++) line.codes[col] = CONTINUATION;
  line.complex = true;
  line.damage(start, end);
  if (end > line.length) line.length = end;
}
