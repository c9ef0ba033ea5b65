import { keysymToCodePoint } from "@urxvt-ts/kernel";

/** Keysyms that the keyboard code itself must recognise. */
export const Sym = {
  isoLevel3Shift: 0xfe03,
  multiKey: 0xff20,
  modeSwitch: 0xff7e,
  numLock: 0xff7f,
  meta: [0xffe7, 0xffe8],
  alt: [0xffe9, 0xffea],
  super: [0xffeb, 0xffec],
  hyper: [0xffed, 0xffee],
} as const;

const UNICODE_KEYSYMS = 0x01000000;
const KEYPAD_SPACE = 0xff80;
/** BackSpace, Tab, Linefeed, Clear, Return, Escape, KP_Tab, KP_Enter and Delete: their low bits are their character. */
const CONTROL_KEYS = [0xff08, 0xff09, 0xff0a, 0xff0b, 0xff0d, 0xff1b, 0xff89, 0xff8d, 0xffff];

export const isDeadKey = (keysym: number) => keysym >= 0xfe50 && keysym <= 0xfe93;
export const isKeypadKey = (keysym: number) => keysym >= KEYPAD_SPACE && keysym <= 0xffbd;

export function isModifierKey(keysym: number): boolean {
  if (keysym === Sym.modeSwitch || keysym === Sym.numLock) return true;
  return (keysym >= 0xffe1 && keysym <= 0xffee) || (keysym >= 0xfe01 && keysym <= 0xfe13);
}

export function textOf(keysym: number): string {
  if (keysym === KEYPAD_SPACE) return " ";
  const keypadCharacter = (keysym >= 0xffaa && keysym <= 0xffb9) || keysym === 0xffbd;
  if (keypadCharacter || CONTROL_KEYS.includes(keysym)) return String.fromCharCode(keysym & 0x7f);
  const code = keysymToCodePoint(keysym);
  return code ? String.fromCodePoint(code) : "";
}

export function upperCase(keysym: number): number {
  const text = textOf(keysym);
  const [upper, ...rest] = text.toUpperCase();
  // The capitals of the sharp s and the micro sign are not what Caps Lock is expected to give.
  if (!upper || upper === text || rest.length > 0 || text === "µ") return keysym;
  const code = upper.codePointAt(0) ?? 0;
  return code < 0x100 ? code : UNICODE_KEYSYMS + code;
}

/** What Control makes of a character, by the convention of X terminals. */
export function controlled(text: string): string {
  if (text.length !== 1) return text;
  const code = text.charCodeAt(0);
  if ((text >= "@" && text <= "~") || text === " ") return String.fromCharCode(code & 0x1f);
  if (text >= "3" && text <= "7") return String.fromCharCode(code - 0x33 + 0x1b);
  return { "2": "\0", "8": "\x7f", "/": "\x1f" }[text] ?? text;
}
