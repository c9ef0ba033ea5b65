import { DOUBLE_BOTTOM, DOUBLE_TOP, DOUBLE_WIDTH, GUARDED, SINGLE_SIZE } from "../../screen/cell-row.ts";
import { ASCII } from "../charsets.ts";
import type { Machine } from "../machine.ts";
import { byId } from "../parser/header.ts";
import { backspace } from "./backspace.ts";
import { carriageReturn, restoreCursor, saveCursor } from "./cursor.ts";
import { setRowSize } from "./display.ts";
import { showAlignmentPattern } from "./erase.ts";
import { redrawControl, redrawEscape } from "./redraw.ts";
import { reportAttributes } from "./reports.ts";
import { hardReset } from "./reset.ts";
import { columnIndex, index, reverseIndex } from "./scroll.ts";
import { protect } from "./sgr.ts";
import { horizontalTab } from "./tabs.ts";

/** The C0 controls. */
export function executeControl(vt: Machine, code: number): void {
  const { lastPrinted, oldLayout } = vt;
  vt.lastPrinted = 0;
  if (oldLayout !== undefined && redrawControl(vt, oldLayout, code)) return;
  if (code === 0x0d) carriageReturn(vt);
  else if (code >= 0x0a && code <= 0x0c) {
    index(vt);
    if (vt.modes.newline) carriageReturn(vt);
  } else if (code === 0x09) horizontalTab(vt);
  else if (code === 0x08) backspace(vt, lastPrinted);
  else if (code === 0x07) vt.host.bell();
  else if (code === 0x0e || code === 0x0f) vt.charsets.lock(0x0f - code);
  else if (code === 0x05) vt.host.reply(vt.host.settings.text("answerbackString") ?? "\x1b[?1;2c");
}

/** Escape sequences, and the C1 controls that they stand for. */
const ESCAPES = byId<(vt: Machine) => void>({
  6: (vt) => vt.level >= 4 && columnIndex(vt, -1), // DECBI
  7: saveCursor,
  8: restoreCursor,
  9: (vt) => vt.level >= 4 && columnIndex(vt, 1), // DECFI
  "=": (vt) => Object.assign(vt.modes, { applicationKeypad: true }), // DECKPAM
  ">": (vt) => Object.assign(vt.modes, { applicationKeypad: false }), // DECKPNM
  D: index,
  E: nextLine,
  H: (vt) => vt.tabs.set(vt.screen.cursorCol, true), // HTS
  M: reverseIndex,
  N: (vt) => vt.charsets.shiftOnce(2), // SS2
  O: (vt) => vt.charsets.shiftOnce(3), // SS3
  V: (vt) => protect(vt, GUARDED, true), // SPA
  W: (vt) => protect(vt, GUARDED, false), // EPA
  Z: reportAttributes, // DECID
  c: hardReset,
  n: (vt) => vt.charsets.lock(2), // LS2
  o: (vt) => vt.charsets.lock(3), // LS3
  " F": (vt) => Object.assign(vt, { eightBitReplies: false }), // S7C1T
  " G": (vt) => Object.assign(vt, { eightBitReplies: vt.level > 1 }), // S8C1T
  "#3": (vt) => setRowSize(vt, DOUBLE_TOP),
  "#4": (vt) => setRowSize(vt, DOUBLE_BOTTOM),
  "#5": (vt) => setRowSize(vt, SINGLE_SIZE),
  "#6": (vt) => setRowSize(vt, DOUBLE_WIDTH),
  "#8": showAlignmentPattern,
});

export function executeEscape(vt: Machine, id: number): void {
  vt.lastPrinted = 0;
  if (vt.oldLayout !== undefined && redrawEscape(vt, vt.oldLayout, id)) return;
  // `ESC (` to `ESC +` designate G0 to G3. Of the sets with a two-byte name, none differs from ASCII here.
  const slot = (id > 0xffff ? id >> 16 : id >> 8) - 0x28;
  if (slot >= 0 && slot < 4) vt.charsets.designate(slot, id > 0xffff ? ASCII : String.fromCharCode(id & 0xff));
  else ESCAPES.get(id)?.(vt);
}

function nextLine(vt: Machine): void {
  index(vt);
  carriageReturn(vt);
}
