import { ControlMask, LockMask, ShiftMask } from "@urxvt-ts/api";
import { type Key, Keysym, keysymToCodePoint } from "@urxvt-ts/kernel";

const FIRST_KEYCODE = 8;
const PLAIN = "abcdefghijklmnopqrstuvwxyz1234567890-=[]\\;',./`";
const SHIFTED = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ!@#$%^&*()_+{}|:"<>?~';
const CONTROL_TEXTS = new Map<number, string>([
  [Keysym.BackSpace, "\b"],
  [Keysym.Tab, "\t"],
  [Keysym.Linefeed, "\n"],
  [Keysym.Return, "\r"],
  [Keysym.KP_Enter, "\r"],
  [Keysym.Escape, "\x1b"],
  [Keysym.Delete, "\x7f"],
]);

/** A US keyboard that grows a key for any other keysym it is asked about. */
export class HeadlessKeyboard {
  private readonly keys = Array.from(PLAIN, (char, index) => [char.charCodeAt(0), SHIFTED.charCodeAt(index)]);

  keycodeOf(keysym: number): number {
    if (keysym === 0) return 0;
    const index = this.keys.findIndex((key) => key.includes(keysym));
    return FIRST_KEYCODE + (index < 0 ? this.keys.push([keysym, keysym]) - 1 : index);
  }

  keysymAt(keycode: number, level: number): number {
    return this.keys[keycode - FIRST_KEYCODE]?.[level] ?? 0;
  }

  needsShift(keysym: number): boolean {
    return this.keysymAt(this.keycodeOf(keysym), 0) !== keysym;
  }

  lookup(keycode: number, state: number): Key {
    const baseKeysym = this.keysymAt(keycode, 0);
    const locked = (state & LockMask) !== 0 && baseKeysym >= 0x61 && baseKeysym <= 0x7a;
    const keysym = this.keysymAt(keycode, Number(((state & ShiftMask) !== 0) !== locked));
    return { keysym, baseKeysym, text: textOf(keysym, (state & ControlMask) !== 0), repeat: false };
  }
}

function textOf(keysym: number, control: boolean): string {
  const code = keysymToCodePoint(keysym);
  if (CONTROL_TEXTS.has(keysym) || !code) return CONTROL_TEXTS.get(keysym) ?? "";
  return String.fromCodePoint(control && (code === 0x20 || (code >= 0x40 && code < 0x7f)) ? code & 0x1f : code);
}
