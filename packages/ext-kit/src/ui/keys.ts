import { ControlMask, type KeyEvent, ShiftMask, type Term } from "@urxvt-ts/api";

export interface ModeKey {
  /**
   * Such as "j", "G", "$", "Up", "Return", "C-f" or "M-s". The keypad's keys have the names of the main ones,
   * and those of a layout without Latin letters the names that they have in a Latin one.
   */
  name: string;
  /** What it types; "" for a key that types nothing printable. */
  text: string;
  shift: boolean;
  keysym: number;
  event: KeyEvent;
}

const ALIASES: Readonly<Record<string, string>> = { Enter: "Return", Page_Up: "Prior", Page_Down: "Next" };
const UNICODE_KEYSYMS = 0x1000000;

/** Undefined for a modifier key, or one that switches layouts. */
export function describeKey(term: Term, event: KeyEvent, keysym: number, octets: Buffer): ModeKey | undefined {
  const keysymName = (term.XKeysymToString(keysym) ?? "").replace(/^KP_/, "");
  if (/^(?:Shift|Control|Meta|Alt|Super|Hyper)_|_(?:Lock|Shift|switch|Group)$/.test(keysymName)) return undefined;
  const prefix = (event.state & ControlMask ? "C-" : "") + (event.state & term.ModMetaMask ? "M-" : "");
  const sent = term.locale_decode(octets);
  // A program may have asked for every key as an escape sequence.
  const typed = !prefix && /^\P{Cc}+$/u.test(sent) ? sent : characterOf(keysym);
  const name = prefix + (characterOf(event.latin_keysym ?? 0) || typed || (ALIASES[keysymName] ?? keysymName));
  return { name, text: prefix ? "" : typed, shift: (event.state & ShiftMask) !== 0, keysym, event };
}

function characterOf(keysym: number): string {
  const code = keysym < 0x100 ? keysym : keysym - UNICODE_KEYSYMS;
  return code >= 0x20 && code <= 0x10ffff ? String.fromCodePoint(code) : "";
}
