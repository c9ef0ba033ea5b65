import { LockMask, Mod4Mask } from "@urxvt-ts/api";
import { isFunctionKey, Keysym, keysymToCodePoint } from "@urxvt-ts/keysyms";
import { CSI, type EncodingContext } from "../context.ts";
import type { Key, ModifierMasks } from "../keyboard.ts";
import { modifierBits, modifiersOf } from "../modifiers.ts";
import { functionalCode, isModifierCode, type KittyCode, usLayoutCode } from "./kitty-codes.ts";

export type KeyPhase = "press" | "release";

/** With its key code, a report can also name the key's place on a US keyboard. */
export type PlacedKey = Key & { keycode?: number };

const DISAMBIGUATE = 1;
const EVENT_TYPES = 2;
const ALTERNATE_KEYS = 4;
const ALL_KEYS = 8;
const ASSOCIATED_TEXT = 16;

const SHIFT = 1;
const ALT = 2;
const CONTROL = 4;
const SUPER = 8;
const CAPS_LOCK = 64;
const NUM_LOCK = 128;
const LOCKS = CAPS_LOCK | NUM_LOCK;

const PRESS = 1;
const REPEAT = 2;
const RELEASE = 3;

/** Tab, Return and BackSpace keep their bytes, so that `reset` can be typed after a program has crashed. */
const SHELL_KEYS = [9, 13, 127];
const ESCAPE = 27;

const OWN_BITS = new Map<number, number>([
  [Keysym.Shift_L, SHIFT],
  [Keysym.Shift_R, SHIFT],
  [Keysym.Alt_L, ALT],
  [Keysym.Alt_R, ALT],
  [Keysym.Control_L, CONTROL],
  [Keysym.Control_R, CONTROL],
  [Keysym.Super_L, SUPER],
  [Keysym.Super_R, SUPER],
]);

/** A key event in the kitty keyboard protocol. Empty if it is not reported; undefined if it keeps its usual bytes. */
export function kittySequence(key: PlacedKey, state: number, phase: KeyPhase, context: EncodingContext) {
  const flags = context.modes.kittyFlags;
  const has = (flag: number) => (flags & flag) !== 0;
  if (!has(DISAMBIGUATE | EVENT_TYPES | ALL_KEYS)) return undefined;
  const released = phase === "release";
  if (released && (key.repeat || !has(EVENT_TYPES))) return "";
  const event = released ? RELEASE : key.repeat && has(EVENT_TYPES) ? REPEAT : PRESS;
  const bits = kittyModifiers(key, state, released, context.masks);
  const held = bits & ~LOCKS;
  const text = released || held & ~SHIFT || /^[\0-\x1f\x7f]/.test(key.text) ? "" : key.text;
  if (text && !has(ALL_KEYS)) return undefined;

  const identity = identify(key);
  // Composed text comes from no one key: it is reported as key 0, or else sent as it is.
  if (!identity && !(text && has(ASSOCIATED_TEXT))) return undefined;
  const [code, final] = identity ?? [0, "u"];
  if (!has(ALL_KEYS)) {
    if (isModifierCode(code)) return "";
    if (final === "u" && held === 0 && SHELL_KEYS.includes(code)) return undefined;
    const isPlain = (final === "u" && code === ESCAPE && held === 0) || !isFunctionKey(key.keysym);
    if (!has(DISAMBIGUATE) && event === PRESS && isPlain) return undefined;
  }

  const number = has(ALTERNATE_KEYS) ? withAlternates(code, key, bits) : String(code);
  const modifiers = event === PRESS ? (bits ? String(bits + 1) : "") : `${bits + 1}:${event}`;
  const typed = has(ASSOCIATED_TEXT) ? Array.from(text, (character) => character.codePointAt(0)).join(":") : "";
  const fields = `${number};${modifiers};${typed}`.replace(/;+$/, "");
  return CSI + (fields === "1" ? "" : fields) + final;
}

/** X gives the state before the event; kitty wants it after, which matters for the modifier keys themselves. */
function kittyModifiers(key: Key, state: number, released: boolean, masks: ModifierMasks): number {
  let bits = modifierBits(modifiersOf(state, masks));
  if (state & Mod4Mask & ~(masks.meta | masks.level3 | masks.numLock)) bits |= SUPER;
  if (state & LockMask) bits |= CAPS_LOCK;
  if (state & masks.numLock) bits |= NUM_LOCK;
  const own = OWN_BITS.get(key.baseKeysym) ?? 0;
  return released ? bits & ~own : bits | own;
}

function identify({ keysym, baseKeysym, text }: Key): KittyCode | undefined {
  // Shift turns Alt into Meta on most layouts, but it is still the Alt key.
  const functional = functionalCode(OWN_BITS.has(baseKeysym) ? baseKeysym : keysym);
  if (functional) return functional;
  const typed = keysymToCodePoint(keysym);
  if (typed === undefined || (text >= " " && text !== "\x7f" && text !== String.fromCodePoint(typed))) return undefined;
  return [keysymToCodePoint(baseKeysym) ?? typed, "u"];
}

function withAlternates(code: number, { keysym, keycode }: PlacedKey, bits: number): string {
  if (code === 0 || functionalCode(keysym) || isFunctionKey(keysym)) return String(code);
  const shifted = bits & SHIFT ? keysymToCodePoint(keysym) : undefined;
  const placed = keycode === undefined ? undefined : usLayoutCode(keycode);
  const alternates = [shifted, placed].map((other) => (other === code ? undefined : other));
  return [code, ...alternates].join(":").replace(/:+$/, "");
}
