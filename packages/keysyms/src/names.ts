import { Keysym } from "./keysym.ts";
import { KEYSYM_TABLE } from "./table.generated.ts";

/** A keysym of this plus a code point stands for that character. */
const UNICODE_BASE = 0x1000000;
const MAX_CODE_POINT = 0x10ffff;
const MAX_KEYSYM = 0x1fffffff;

/** Function keys whose low seven bits are the ASCII character that they type. */
const ASCII_KEYS: readonly number[] = [
  Keysym.BackSpace,
  Keysym.Tab,
  Keysym.Linefeed,
  Keysym.Clear,
  Keysym.Return,
  Keysym.Escape,
  Keysym.Delete,
  Keysym.KP_Tab,
  Keysym.KP_Enter,
  Keysym.KP_Equal,
];

/** Takes what XStringToKeysym does: a name, `U20AC` or `0x61`. */
export function keysymFromName(name: string): number | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const entry = ` ${name.replace(/^XF86_/, "XF86")}=`;
  const at = KEYSYM_TABLE.indexOf(entry);
  if (at >= 0) return hexAt(at + entry.length);
  const [, prefix, digits] = /^(U|0x)([\da-fA-F]+)$/.exec(name) ?? [];
  const number = Number.parseInt(digits, 16);
  if (prefix === "0x") return number > 0 && number <= MAX_KEYSYM ? number : undefined;
  if (number > 0xff) return number <= MAX_CODE_POINT ? UNICODE_BASE + number : undefined;
  return isLatin1(number) ? number : undefined;
}

export function keysymName(keysym: number): string | undefined {
  const at = KEYSYM_TABLE.indexOf(`=${keysym.toString(16)};`);
  if (at >= 0) return KEYSYM_TABLE.slice(KEYSYM_TABLE.lastIndexOf(" ", at) + 1, at);
  const code = keysym - UNICODE_BASE;
  if (code <= 0xff || code > MAX_CODE_POINT) return undefined;
  const digits = code.toString(16).toUpperCase();
  return `U${digits.padStart(code > 0xffff ? 8 : 4, "0")}`;
}

export function keysymNames(): string[] {
  return KEYSYM_TABLE.match(/\w+(?==)/g) ?? [];
}

/** The character that a key types. That includes the keypad, and the controls of keys such as Return. */
export function keysymToCodePoint(keysym: number): number | undefined {
  if (isLatin1(keysym)) return keysym;
  if (keysym > UNICODE_BASE) return keysym - UNICODE_BASE <= MAX_CODE_POINT ? keysym - UNICODE_BASE : undefined;
  if (keysym === Keysym.KP_Space) return Keysym.space;
  if (ASCII_KEYS.includes(keysym) || (keysym >= Keysym.KP_Multiply && keysym <= Keysym.KP_9)) return keysym & 0x7f;
  if (isFunctionKey(keysym)) return undefined;
  const entry = `=${keysym.toString(16)};`;
  const at = KEYSYM_TABLE.indexOf(entry);
  return at < 0 ? undefined : hexAt(at + entry.length);
}

/** Editing, cursor, keypad, modifier and dead keys: those that are not simply a character. */
export function isFunctionKey(keysym: number): boolean {
  return keysym >= 0xfd00 && keysym <= 0xffff;
}

function isLatin1(code: number): boolean {
  return (code >= 0x20 && code < 0x7f) || (code >= 0xa0 && code <= 0xff);
}

function hexAt(offset: number): number | undefined {
  const [digits] = /^[\da-f]*/.exec(KEYSYM_TABLE.slice(offset, offset + 8)) as RegExpExecArray;
  return digits ? Number.parseInt(digits, 16) : undefined;
}
