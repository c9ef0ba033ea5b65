import { ASCII } from "../charsets.ts";
import type { Machine } from "../machine.ts";
import { cursorBack, cursorDown, cursorForward, cursorUp, moveTo } from "./cursor.ts";
import { eraseInDisplay, eraseInLine, ORDINARY } from "./erase.ts";
import { hardReset } from "./reset.ts";
import { reverseIndex } from "./scroll.ts";

const COMMANDS: Readonly<Record<string, ((vt: Machine) => void) | undefined>> = {
  A: (vt) => cursorUp(vt, 1),
  B: (vt) => cursorDown(vt, 1),
  C: (vt) => cursorForward(vt, 1),
  D: (vt) => cursorBack(vt, 1),
  F: (vt) => vt.charsets.designate(0, "0"),
  G: (vt) => vt.charsets.designate(0, ASCII),
  H: (vt) => moveTo(vt, 0, 0),
  I: reverseIndex,
  J: (vt) => eraseInDisplay(vt, 0, ORDINARY),
  K: (vt) => eraseInLine(vt, 0, ORDINARY),
  Z: (vt) => vt.host.reply("\x1b/Z"),
  "=": (vt) => Object.assign(vt.modes, { applicationKeypad: true }),
  ">": (vt) => Object.assign(vt.modes, { applicationKeypad: false }),
  "<": (vt) => Object.assign(vt.modes, { ansi: true }),
  // Not a VT52 command, but `reset` has to get the terminal back from any state.
  c: hardReset,
};

/** The escape sequences of VT52 mode, which DECANM enters. */
export function executeVt52(vt: Machine, command: string): void {
  COMMANDS[command]?.(vt);
}

/** `ESC Y`, whose coordinates are characters counted from the space. */
export function moveVt52(vt: Machine, row: number, col: number): void {
  moveTo(vt, row - 0x20, col - 0x20);
}
