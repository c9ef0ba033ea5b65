import type { CursorShape } from "../display/index.ts";

export type MouseTracking = "off" | "x10" | "normal" | "button" | "any";

/** What programs have switched on and off, as it is at power-up. */
export class Modes {
  cursorVisible = true;
  cursorBlink = false;
  cursorShape: CursorShape = "block";
  reverseVideo = false;
  smoothScroll = false;
  /** The program is in the middle of an update and wants no frame drawn. */
  synchronized = false;

  applicationCursor = false;
  applicationKeypad = false;
  backspaceSendsBs = false;
  /** Line feeds return the carriage, and Return sends CR LF. */
  newline = false;
  /** The built-in Shift-Insert and Shift-keypad keys work. */
  shiftKeys = true;
  modifyOtherKeys: 0 | 1 | 2 = 0;
  kittyFlags = 0;
  bracketedPaste = false;
  focusReports = false;
  sizeReports = false;
  /** The program is told when the background changes between dark and light. */
  schemeReports = false;

  mouseTracking: MouseTracking = "off";
  mouseSgr = false;
  mouseUrxvt = false;
  mouseUtf8 = false;
  mouseSgrPixels = false;
  /** On the alternate screen, the wheel sends the arrow keys. */
  alternateScroll = false;

  /** A grapheme cluster takes one cell or two, in place of the sum of its characters' widths. */
  graphemeClusters = false;
  insert = false;
  autowrap = true;
  reverseWrap = false;
  origin = false;
  sideMargins = false;
  /** A tab after the last column wraps first, as more(1) assumes. */
  tabWraps = false;
  allowColumnSwitch = false;
  columns132 = false;
  keepScreenOnColumnSwitch = false;
  /** False in VT52 mode. */
  ansi = true;

  // These are reported but have no effect.
  keyboardLocked = false;
  noLocalEcho = true;
  printFormFeed = false;
  printWholeScreen = false;
  nationalCharsets = false;
}
