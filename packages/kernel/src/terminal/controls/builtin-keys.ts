import { ControlMask, type KeyEvent, ShiftMask } from "@urxvt-ts/api";
import type { Key } from "../../display/index.ts";
import { Keysym } from "../../input/index.ts";
import type { Terminal } from "../terminal.ts";

const LETTER_C = 0x63;
const LETTER_V = 0x76;

/** The keys that the terminal keeps for itself. Returns whether this was one. */
export function runBuiltinKey(terminal: Terminal, { state, time }: KeyEvent, { keysym }: Key): boolean {
  const { view, buffers, printer } = terminal;
  const shift = (state & ShiftMask) !== 0;
  const control = (state & ControlMask) !== 0;
  const meta = (state & terminal.masks.meta) !== 0;
  const onlyShift = shift && !control && !meta;
  const pages = onlyShift && terminal.screen.saveLines > 0;
  const shiftKey = onlyShift && terminal.emulator.modes.shiftKeys;

  if (pages && keysym === Keysym.Prior) view.scroll(-view.pageLines);
  else if (pages && keysym === Keysym.Next) view.scroll(view.pageLines);
  else if (shiftKey && keysym === Keysym.Insert) buffers.paste("primary", time);
  else if (control && meta && keysym === LETTER_V) buffers.paste("clipboard", time);
  else if (control && meta && keysym === LETTER_C) {
    const text = buffers.text("primary");
    if (text) buffers.copy("clipboard", text, time);
  } else if (keysym === Keysym.Print) printer.printScreen(shift || control);
  else return shiftKey && (keysym === Keysym.KP_Add || keysym === Keysym.KP_Subtract);
  return true;
}
