import { ControlMask, type KeyEvent, ShiftMask } from "@urxvt-ts/api";
import { Keysym } from "@urxvt-ts/input";
import type { Key, ModifierMasks } from "../../display/index.ts";
import type { Printer } from "../printer.ts";
import type { SelectionBuffers } from "../selection/buffers.ts";
import type { Selection } from "../selection/selection.ts";
import type { Surface } from "../surface.ts";
import type { View } from "../view.ts";

const LETTER_C = 0x63;
const LETTER_V = 0x76;
/** Caps Lock undoes Shift. */
const LOWER_CASE = 0x20;

interface BuiltinKeysParts {
  surface: Surface;
  view: View;
  selection: Pick<Selection, "empty">;
  buffers: SelectionBuffers;
  printer: Printer;
  masks: () => ModifierMasks;
}

/** The keys that the terminal keeps for itself. */
export class BuiltinKeys {
  private readonly parts: BuiltinKeysParts;

  constructor(parts: BuiltinKeysParts) {
    this.parts = parts;
  }

  /** Returns whether this was one. */
  run({ state, time }: KeyEvent, key: Key): boolean {
    const keysym = key.latinKeysym ?? key.keysym;
    const { surface, view, buffers, printer, masks } = this.parts;
    const shift = (state & ShiftMask) !== 0;
    const control = (state & ControlMask) !== 0;
    const meta = (state & masks().meta) !== 0;
    const onlyShift = shift && !control && !meta;
    const controlShift = control && shift && !meta;
    const pages = onlyShift && surface.screen.saveLines > 0;
    const shiftKey = onlyShift && surface.emulator.modes.shiftKeys;

    if (pages && keysym === Keysym.Prior) view.scroll(-view.pageLines);
    else if (pages && keysym === Keysym.Next) view.scroll(view.pageLines);
    else if (shiftKey && keysym === Keysym.Insert) buffers.paste("primary", time);
    else if (control && meta && keysym === LETTER_V) buffers.paste("clipboard", time);
    else if (control && meta && keysym === LETTER_C) this.copy(time);
    else if (controlShift && (keysym | LOWER_CASE) === LETTER_V) buffers.paste("clipboard", time);
    else if (controlShift && (keysym | LOWER_CASE) === LETTER_C && this.canCopy) this.copy(time);
    else if (keysym === Keysym.Print) printer.printScreen(shift || control);
    else return shiftKey && (keysym === Keysym.KP_Add || keysym === Keysym.KP_Subtract);
    return true;
  }

  /** Whether Control-Shift-C copies: text is highlighted. */
  get canCopy(): boolean {
    return !this.parts.selection.empty && Boolean(this.parts.buffers.text("primary"));
  }

  copy(time: number): void {
    const text = this.parts.buffers.text("primary");
    if (text) this.parts.buffers.copy("clipboard", text, time);
  }
}
