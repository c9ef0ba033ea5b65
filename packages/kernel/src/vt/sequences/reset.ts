import { Pen } from "../../screen/pen.ts";
import { Charsets } from "../charsets.ts";
import { type Machine, PerScreen, SavedCursor, VT420_LEVEL } from "../machine.ts";
import { Modes } from "../modes.ts";
import type { Params } from "../parser/params.ts";
import { resetCursorStyle } from "./display.ts";

/** DECSTR. */
export function softReset(vt: Machine): void {
  const { screen, modes, charsets } = vt;
  const initial = new Modes();
  for (const name of SOFT_MODES) modes[name] = initial[name];
  modes.modifyOtherKeys = 0;
  modes.graphemeClusters = vt.host.settings.flag("graphemeClusters");
  resetCursorStyle(vt);
  vt.resetMargins();
  charsets.assign(new Charsets());
  charsets.shiftOnce(0);
  screen.pen.link = 0;
  screen.setPen(new Pen());
  vt.current.saved = new SavedCursor();
  vt.host.modesChanged();
}

const SOFT_MODES = [
  "cursorVisible",
  "applicationCursor",
  "applicationKeypad",
  "insert",
  "autowrap",
  "reverseWrap",
  "origin",
  "sideMargins",
  "keyboardLocked",
  "synchronized",
] as const;

/** RIS. */
export function hardReset(vt: Machine): void {
  const { screen, modes, host } = vt;
  const narrows = modes.allowColumnSwitch && modes.columns132;
  screen.reset();
  Object.assign(modes, new Modes());
  vt.tabs.reset(true);
  vt.primary = new PerScreen();
  vt.alternate = new PerScreen();
  vt.level = VT420_LEVEL;
  vt.levelChosen = false;
  vt.eightBitReplies = false;
  vt.rectangularExtent = false;
  vt.printing = false;
  vt.lastPrinted = 0;
  vt.oldLayout = undefined;
  vt.savedModes.clear();
  vt.addedModes.clear();
  vt.titleModes.clear();
  vt.renditionStack.length = 0;
  vt.pointerShapes.length = 0;
  host.setPointerShape?.(undefined);
  softReset(vt);
  if (narrows) host.requestSize(80, screen.rows);
  host.didReset();
}

/** DECSCL. Level 5 is accepted for the one VT510 mode that we have, DECNCSM. */
export function selectConformanceLevel(vt: Machine, params: Params): void {
  const level = params.get(0) - 60;
  if (level < 1 || level > 5) return;
  vt.level = level;
  vt.levelChosen = true;
  vt.eightBitReplies = level > 1 && params.length > 1 && params.get(1) !== 1;
  softReset(vt);
}
