import { PROTECTED } from "../../screen/cell-row.ts";
import type { Machine } from "../machine.ts";
import { byId, sequenceName } from "../parser/header.ts";
import type { Params } from "../parser/params.ts";
import { replyDcs } from "../reply.ts";
import * as cursor from "./cursor.ts";
import { setCursorStyle } from "./display.ts";
import { eraseCharacters, eraseInDisplay, eraseInLine, ORDINARY, SELECTIVE } from "./erase.ts";
import * as keyboard from "./keyboard.ts";
import { reportPresentation } from "./presentation.ts";
import * as rectangles from "./rectangles.ts";
import { redrawCsi } from "./redraw.ts";
import { popRendition, pushRendition } from "./rendition-stack.ts";
import * as reports from "./reports.ts";
import { selectConformanceLevel, softReset } from "./reset.ts";
import * as scroll from "./scroll.ts";
import * as modes from "./set-modes.ts";
import { protect, selectRendition } from "./sgr.ts";
import { clearTabs, tabBack, tabForward } from "./tabs.ts";
import { repeat } from "./text.ts";
import { setTitleModes } from "./titles.ts";
import { operateWindow, requestSize } from "./window.ts";

type Handler = (vt: Machine, params: Params) => void;

const counted =
  (action: (vt: Machine, count: number) => void): Handler =>
  (vt, params) =>
    action(vt, params.positive(0));

const selected =
  (action: (vt: Machine, which: number) => void): Handler =>
  (vt, params) =>
    action(vt, params.get(0));

/** For requests that take only 0, so that an echoed reply is not answered again. */
const request =
  (action: (vt: Machine) => void): Handler =>
  (vt, params) =>
    params.get(0) === 0 && action(vt);

const fromLevel =
  (level: number, handler: Handler): Handler =>
  (vt, params) =>
    vt.level >= level && handler(vt, params);

const toColumn = counted((vt, col) => cursor.moveTo(vt, cursor.cursorPosition(vt).row, col - 1));

const HANDLERS = byId<Handler>({
  // Moving the cursor.
  A: counted(cursor.cursorUp),
  B: counted(cursor.cursorDown),
  C: counted(cursor.cursorForward),
  D: counted(cursor.cursorBack),
  E: counted((vt, count) => toLineStart(vt, cursor.cursorDown, count)), // CNL
  F: counted((vt, count) => toLineStart(vt, cursor.cursorUp, count)), // CPL
  G: toColumn, // CHA
  "`": toColumn, // HPA
  a: counted((vt, count) => moveBy(vt, 0, count)), // HPR
  d: counted((vt, row) => cursor.moveTo(vt, row - 1, cursor.cursorPosition(vt).col)), // VPA
  e: counted((vt, count) => moveBy(vt, count, 0)), // VPR
  f: moveToParams, // HVP
  s: saveCursorOrSetColumnMargins,
  u: cursor.restoreCursor,
  I: counted(tabForward),
  Z: counted(tabBack),
  g: selected(clearTabs),
  "?W": selected((vt, which) => which === 5 && vt.tabs.reset(true)), // DECST8C

  // Editing and scrolling.
  "@": counted(scroll.shiftCharacters), // ICH
  P: counted((vt, count) => scroll.shiftCharacters(vt, -count)), // DCH
  L: counted(scroll.insertLines),
  M: counted(scroll.deleteLines),
  S: counted(scroll.scrollUp),
  // With more parameters, or 0, it is xterm's highlight tracking.
  T: (vt, params) => params.length === 1 && params.get(0, 1) > 0 && scroll.scrollDown(vt, params.positive(0)),
  "^": counted(scroll.scrollDown),
  " @": counted((vt, count) => scroll.shiftColumns(vt, vt.left, -count)), // SL
  " A": counted((vt, count) => scroll.shiftColumns(vt, vt.left, count)), // SR
  "'}": fromLevel(4, (vt, params) => scroll.shiftColumns(vt, vt.screen.cursorCol, params.positive(0))), // DECIC
  "'~": fromLevel(4, (vt, params) => scroll.shiftColumns(vt, vt.screen.cursorCol, -params.positive(0))), // DECDC
  r: (vt, params) =>
    scroll.setRowMargins(vt, params.positive(0), params.positive(1, vt.screen.rows)) && cursor.moveTo(vt, 0, 0),

  // Erasing.
  J: selected((vt, which) => eraseInDisplay(vt, which, ORDINARY)),
  "?J": selected((vt, which) => eraseInDisplay(vt, which, SELECTIVE)),
  "?K": selected((vt, which) => eraseInLine(vt, which, SELECTIVE)),
  X: counted(eraseCharacters),
  '"q': selected((vt, which) => which <= 2 && protect(vt, PROTECTED, which === 1)), // DECSCA

  // The stack of renditions.
  "#{": pushRendition,
  "#p": pushRendition,
  "#}": popRendition,
  "#q": popRendition,

  // Rectangles.
  $r: fromLevel(4, rectangles.changeAttributes),
  $t: fromLevel(4, rectangles.reverseAttributes),
  $v: fromLevel(4, rectangles.copyRectangle),
  $x: fromLevel(4, rectangles.fillRectangle),
  $z: fromLevel(4, rectangles.eraseRectangle),
  "${": fromLevel(4, rectangles.wipeRectangle),
  "*x": selected((vt, extent) => Object.assign(vt, { rectangularExtent: extent === 2 })), // DECSACE
  "*y": fromLevel(4, rectangles.reportChecksum),

  // Modes and resets.
  h: (vt, params) => modes.setAnsiModes(vt, params, true),
  l: (vt, params) => modes.setAnsiModes(vt, params, false),
  "?h": (vt, params) => modes.setPrivateModes(vt, params, () => true),
  "?l": (vt, params) => modes.setPrivateModes(vt, params, () => false),
  "?t": (vt, params) => modes.setPrivateModes(vt, params, (_, now) => !now),
  "?s": modes.savePrivateModes,
  "?r": modes.restorePrivateModes,
  $p: fromLevel(3, (vt, params) => modes.reportMode(vt, params.get(0), false)),
  "?$p": fromLevel(3, (vt, params) => modes.reportMode(vt, params.get(0), true)),
  "!p": softReset,
  '"p': selectConformanceLevel,
  " q": selected(setCursorStyle),

  // The keyboard.
  ">m": (vt, params) => keyboard.setKeyModifiers(vt, params.get(0, -1), params.get(1)),
  ">n": selected((vt, option) => keyboard.setKeyModifiers(vt, option, 0)),
  "?m": keyboard.reportKeyModifiers,
  ">u": keyboard.pushKittyFlags,
  "<u": keyboard.popKittyFlags,
  "=u": keyboard.setKittyFlags,
  "?u": keyboard.reportKittyFlags,

  // Reports.
  c: request(reports.reportAttributes),
  ">c": request(reports.reportSecondaryAttributes),
  "=c": request((vt) => replyDcs(vt, "!|00000000")), // DA3
  ">q": request(reports.reportVersion),
  n: selected(reports.reportStatus),
  "?n": reports.reportDeviceStatus,
  x: selected(reports.reportLineParameters),
  $w: fromLevel(3, selected(reportPresentation)),

  // The window and the printer.
  t: operateWindow,
  ">t": (vt, params) => setTitleModes(vt, params, true),
  ">T": (vt, params) => setTitleModes(vt, params, false),
  "$|": selected((vt, cols) => [0, 80, 132].includes(cols) && requestSize(vt, cols || 80, vt.screen.rows)), // DECSCPP
  "*|": selected((vt, rows) => rows > 0 && requestSize(vt, vt.screen.cols, rows)), // DECSNLS
  i: selected(mediaCopy),
});

export function executeCsi(vt: Machine, id: number, params: Params): void {
  const { lastPrinted } = vt;
  vt.lastPrinted = 0;
  if (vt.oldLayout !== undefined && redrawCsi(vt, vt.oldLayout, id, params)) return;
  // SGR, CUP and EL are most of what full-screen programs send.
  if (id === 0x6d) selectRendition(vt, params);
  else if (params.colons !== 0) return;
  else if (id === 0x48) moveToParams(vt, params);
  else if (id === 0x4b) eraseInLine(vt, params.get(0), ORDINARY);
  else if (id === 0x62) {
    repeat(vt, lastPrinted, params.positive(0));
    vt.lastPrinted = 0;
  } else {
    const handler = HANDLERS.get(id);
    if (handler) handler(vt, params);
    // The bulk interpreter takes only sequences with no prefix or intermediate, so any other can be claimed.
    else if (id > 0xff) vt.hold(vt.host.claims?.open(`CSI ${sequenceName(id)}`, params.all())?.take(Buffer.of(), ""));
  }
}

function moveToParams(vt: Machine, params: Params): void {
  cursor.moveTo(vt, params.positive(0) - 1, params.positive(1) - 1);
}

function moveBy(vt: Machine, rows: number, cols: number): void {
  const { row, col } = cursor.cursorPosition(vt);
  cursor.moveTo(vt, row + rows, col + cols);
}

function toLineStart(vt: Machine, move: (vt: Machine, count: number) => void, count: number): void {
  move(vt, count);
  cursor.carriageReturn(vt);
}

/** SCOSC and DECSLRM share a final byte. */
function saveCursorOrSetColumnMargins(vt: Machine, params: Params): void {
  if (!vt.modes.sideMargins) cursor.saveCursor(vt);
  else if (scroll.setColumnMargins(vt, params.positive(0), params.positive(1, vt.screen.cols))) cursor.moveTo(vt, 0, 0);
}

/** MC. Without a print command of the user's, stray bytes must not be able to swallow all later output. */
function mediaCopy(vt: Machine, which: number): void {
  if (which === 0) vt.host.print("screen");
  else if (which === 5) vt.printing = vt.host.settings.isSet("print-pipe");
}
