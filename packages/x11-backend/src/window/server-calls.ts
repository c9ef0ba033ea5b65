import { ControlMask, ShiftMask } from "@urxvt-ts/api";
import type { ServerCalls, WindowProperty } from "@urxvt-ts/kernel";
import type { Connection } from "../connection/connection.ts";
import { EventType } from "../connection/events.ts";
import { getProperty, setProperty } from "../connection/properties.ts";
import type { Keyboard } from "../keyboard/keyboard.ts";

const LETTER_C = 0x63;
/** Where a layout with no Latin letters has it. */
const KEY_C = 54;
const MAX_FONT_NAMES = 4096;
const MAX_PATTERN_LENGTH = 255;

/** The X calls of extensions that need no window of ours. */
export class X11ServerCalls implements ServerCalls {
  readonly root: number;

  constructor(
    protected readonly x: Connection,
    private readonly keyboard: Keyboard,
  ) {
    this.root = x.screen.root;
  }

  internAtom(name: string, onlyIfExists: boolean): number {
    return this.x.atoms.get(name, onlyIfExists);
  }

  atomName(atom: number): string | undefined {
    return this.x.atoms.nameOf(atom);
  }

  listProperties(window: number): number[] {
    return this.x.call("ListProperties", window) ?? [];
  }

  getProperty(window: number, property: number): WindowProperty | undefined {
    const found = getProperty(this.x, window, property);
    return found && { type: found.type, format: found.format, data: found.data };
  }

  changeProperty(window: number, property: number, { type, format, data }: WindowProperty): void {
    if (format !== 8 && format !== 16 && format !== 32) return;
    const whole = Buffer.from(data.buffer, data.byteOffset, data.length - (data.length % (format / 8)));
    setProperty(this.x, window, property, type, whole, format);
  }

  deleteProperty(window: number, property: number): void {
    this.x.core.DeleteProperty(window, property);
  }

  inputFocus(): number {
    return this.x.call("GetInputFocus")?.focus ?? 0;
  }

  listFonts(pattern: string): string[] {
    return this.x.call("ListFonts", pattern.slice(0, MAX_PATTERN_LENGTH), MAX_FONT_NAMES) ?? [];
  }

  takeInterrupt(): boolean {
    const keycode = this.keyboard.keycodeOf(LETTER_C) || KEY_C;
    return this.x.takeEvent(
      (event) =>
        event.type === EventType.KeyPress &&
        event.keycode === keycode &&
        (event.state & (ControlMask | ShiftMask)) === ControlMask,
    );
  }

  keysymToKeycode(keysym: number): number {
    return this.keyboard.keycodeOf(keysym);
  }

  keycodeToKeysym(keycode: number, index: number): number {
    return this.keyboard.keysymAt(keycode, index);
  }
}
