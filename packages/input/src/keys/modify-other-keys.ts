import { isFunctionKey, Keysym, keysymToCodePoint } from "@urxvt-ts/keysyms";
import { CSI } from "../context.ts";
import type { Key } from "../keyboard.ts";
import { type Modifiers, modifierBits } from "../modifiers.ts";

const CONTROL_KEYS = new Map<number, number>([
  [Keysym.Tab, 9],
  [Keysym.ISO_Left_Tab, 9],
  [Keysym.Return, 13],
  [Keysym.Escape, 27],
  [Keysym.BackSpace, 127],
]);

/** xterm's report of a modified ordinary key, at level 1 or 2. Undefined if the key keeps its usual bytes. */
export function modifyOtherKeysSequence(key: Key, modifiers: Modifiers, level: number): string | undefined {
  // The report has no room for both, and a program knows Control-c only by its Latin letter.
  const keysym = (modifiers.control && key.latinKeysym) || key.keysym;
  const code = isFunctionKey(keysym) ? CONTROL_KEYS.get(keysym) : keysymToCodePoint(keysym);
  const bits = modifierBits(modifiers);
  if (code === undefined || bits === 0) return undefined;
  const isComposed = !isFunctionKey(key.keysym) && !modifiers.control && key.text !== String.fromCodePoint(code);
  if (isComposed) return undefined;
  const reported = level === 1 ? hasNoUsualForm(key, code, modifiers) : isAmbiguous(code, modifiers);
  return reported ? `${CSI}27;${bits + 1};${code}~` : undefined;
}

function hasNoUsualForm({ keysym, text }: Key, code: number, { shift, control }: Modifiers): boolean {
  if (keysym === Keysym.Return) return shift || control;
  if (code === 9) return control;
  return control && text >= " " && text !== "\x7f" && !isFunctionKey(keysym);
}

/** With Shift alone, Tab has its own sequence, and xterm reports only the characters that have a control form. */
function isAmbiguous(code: number, { control, meta }: Modifiers): boolean {
  return control || meta || (code <= Keysym.space && code !== 9) || (code >= 0x40 && code <= 0x7f);
}
