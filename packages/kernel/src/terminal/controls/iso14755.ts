import { ControlMask, CurrentTime, type InputEvent, type KeyEvent, ShiftMask } from "@urxvt-ts/api";
import { Keysym, keysymToCodePoint } from "@urxvt-ts/input";
import type { Settings } from "@urxvt-ts/settings";
import type { Key } from "../../display/index.ts";
import { CONTINUATION } from "../../screen/index.ts";
import type { Bell } from "../bell.ts";
import type { Child } from "../child/child.ts";
import type { Overlay, Overlays } from "../frames/overlays.ts";
import { readCells } from "../selection/range.ts";
import type { Surface } from "../surface.ts";
import type { View } from "../view.ts";
import type { BuiltinKeys } from "./builtin-keys.ts";
import { keycapOf } from "./keycaps.ts";

const MAX_DIGITS = 6;
const SPACE_KEY = 0x20;
const BOTH = ControlMask | ShiftMask;
/** The bits of an event's state that hold the layout's number. */
const LAYOUT = 3 << 13;

interface Iso14755Parts {
  settings: Settings;
  surface: Surface;
  view: View;
  overlays: Overlays;
  child: Pick<Child, "type">;
  bell: Bell;
  builtinKeys: Pick<BuiltinKeys, "canCopy" | "copy">;
}

/** Entering and inspecting characters with Control and Shift held (ISO 14755, parts 5.1, 5.2 and 5.4). */
export class Iso14755 {
  private readonly parts: Iso14755Parts;
  private mode: "off" | "armed" | "digits" | "inspecting" | "keycap" = "off";
  private digits = "";
  private layout = 0;
  /** In keycap mode, the last key pressed; it counts when a key is released. */
  private keycapKey: Key | undefined;
  private box: Overlay | undefined;

  constructor(parts: Iso14755Parts) {
    this.parts = parts;
  }

  /** Returns whether the key was taken. */
  press({ state }: KeyEvent, key: Key): boolean {
    // Control and Shift together are a common way to switch layouts.
    if (switchesLayout(key) || (state & LAYOUT) !== this.layout) this.cancel();
    this.layout = state & LAYOUT;
    if (switchesLayout(key)) return false;
    if (this.mode === "keycap") {
      this.keycapKey = key;
      return true;
    }
    const modifier = modifierOf(key);
    if (this.mode === "off") {
      if (modifier === 0 || ((state | modifier) & BOTH) !== BOTH || !this.enabled()) return false;
      this.mode = "armed";
      this.show("ISO 14755 mode");
      return true;
    }
    if (modifier !== 0 || ((state & BOTH) === BOTH && this.edit(key))) return true;
    if (this.copies) this.sendDigits();
    this.cancel();
    return false;
  }

  release({ state }: KeyEvent, key: Key): boolean {
    if ((state & LAYOUT) !== this.layout) this.cancel();
    if (this.mode === "off") return false;
    if (this.mode === "keycap") this.sendKeycap();
    else if (modifierOf(key) === 0) return true;
    else if (this.mode === "armed" && this.parts.settings.flag("iso14755_52")) {
      this.mode = "keycap";
      this.show("KEYCAP PICTURE INSERT MODE");
    } else {
      this.sendDigits();
      this.cancel();
    }
    return true;
  }

  startInspecting(event: InputEvent): boolean {
    if (this.mode === "off" || this.mode === "keycap") return false;
    this.mode = "inspecting";
    this.digits = "";
    return this.inspect(event);
  }

  /** Describes the cell under the pointer. */
  inspect(event: InputEvent): boolean {
    if (this.mode !== "inspecting") return false;
    const { view } = this.parts;
    const { screen, window } = this.parts.surface;
    if (event.row < screen.topRow || event.row >= screen.rows || event.col < 0 || event.col >= screen.cols) return true;
    const cells = readCells(screen, event.row);
    let { col } = event;
    while (col > 0 && cells.codes[col] === CONTINUATION) col--;
    const codes = Array.from(cells.text(col, col + 1), (char) => char.codePointAt(0) ?? 0);
    const lines = [...codes.map(describe), window.fontNameFor(cells.codes[col], cells.attributes[col])];
    // The box keeps out of the pointer's way.
    this.showAt(event.row - view.start >= screen.rows - lines.length - 2 ? 0 : -1, lines);
    return true;
  }

  cancel(): void {
    this.mode = "off";
    this.digits = "";
    this.keycapKey = undefined;
    this.box?.hide();
    this.box = undefined;
  }

  /** A program that asks for every key combination gets Control-Shift too. */
  private enabled(): boolean {
    const { modes } = this.parts.surface.emulator;
    return this.parts.settings.flag("iso14755") && modes.kittyFlags === 0 && modes.modifyOtherKeys === 0;
  }

  private edit(key: Key): boolean {
    const digit = hexDigit(key.baseKeysym) ?? hexDigit(key.latinKeysym ?? key.keysym);
    if (digit !== undefined) this.digits = (this.digits + digit).slice(0, MAX_DIGITS);
    else if (this.mode !== "digits") return false;
    else if (key.keysym === Keysym.BackSpace) this.digits = this.digits.slice(0, -1);
    else if (key.keysym === SPACE_KEY || key.keysym === Keysym.Return) this.sendDigits();
    else return false;
    this.mode = "digits";
    this.show(this.copies ? "Copy" : describe(Number.parseInt(this.digits || "0", 16)));
    return true;
  }

  /** C is a digit too, so it counts as Control-Shift-C only if no other follows. */
  private get copies(): boolean {
    return this.digits.toLowerCase() === "c" && this.parts.builtinKeys.canCopy;
  }

  private sendDigits(): void {
    if (this.digits === "") return;
    const { copies } = this;
    const code = Number.parseInt(this.digits, 16);
    this.digits = "";
    if (copies) this.parts.builtinKeys.copy(CurrentTime);
    else if (isCharacter(code)) this.parts.child.type(String.fromCodePoint(code));
    else this.parts.bell.ring();
  }

  private sendKeycap(): void {
    if (!this.keycapKey) return;
    const picture = keycapOf(this.keycapKey);
    this.cancel();
    if (picture) this.parts.child.type(picture);
    else this.parts.bell.ring();
  }

  private show(line: string): void {
    this.showAt(-1, [line]);
  }

  private showAt(y: number, lines: string[]): void {
    this.box?.hide();
    this.box = this.parts.overlays.openMessage(0, y, lines);
  }
}

function modifierOf({ baseKeysym }: Key): number {
  if (baseKeysym === Keysym.Shift_L || baseKeysym === Keysym.Shift_R) return ShiftMask;
  return baseKeysym === Keysym.Control_L || baseKeysym === Keysym.Control_R ? ControlMask : 0;
}

function switchesLayout({ keysym }: Key): boolean {
  return keysym === Keysym.Mode_switch || (keysym >= Keysym.ISO_Group_Latch && keysym <= Keysym.ISO_Last_Group_Lock);
}

function hexDigit(keysym: number): string | undefined {
  const keypad = keysym - Keysym.KP_0;
  if (keypad >= 0 && keypad <= 9) return String(keypad);
  return /^[0-9a-f]$/i.exec(String.fromCodePoint(keysymToCodePoint(keysym) ?? 0))?.[0];
}

function isCharacter(code: number): boolean {
  return code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

function describe(code: number): string {
  const printable = isCharacter(code) && !/\p{C}/u.test(String.fromCodePoint(code));
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}  ${printable ? String.fromCodePoint(code) : ""}`;
}
