import { Keysym } from "@urxvt-ts/keysyms";

/** A key's number in the kitty protocol, and the letter that ends its report. */
export type KittyCode = readonly [code: number, final: string];

const XF86 = 0x1008ff00;
const F13 = Keysym.F1 + 12;

/** Keys that keep the number and final byte that xterm gave them, or that are ASCII controls. */
// biome-ignore format: a table
const CLASSIC = new Map<number, KittyCode>([
  [Keysym.Escape, [27, "u"]], [Keysym.Return, [13, "u"]], [Keysym.Tab, [9, "u"]], [Keysym.ISO_Left_Tab, [9, "u"]],
  [Keysym.BackSpace, [127, "u"]], [Keysym.Insert, [2, "~"]], [Keysym.Delete, [3, "~"]], [Keysym.Prior, [5, "~"]],
  [Keysym.Next, [6, "~"]], [Keysym.Up, [1, "A"]], [Keysym.Down, [1, "B"]], [Keysym.Right, [1, "C"]],
  [Keysym.Left, [1, "D"]], [Keysym.KP_Begin, [1, "E"]], [Keysym.End, [1, "F"]], [Keysym.Home, [1, "H"]],
]);

// biome-ignore format: a table
const F1_TO_F12: readonly KittyCode[] = [
  [1, "P"], [1, "Q"], [13, "~"], [1, "S"], [15, "~"], [17, "~"], [18, "~"], [19, "~"], [20, "~"], [21, "~"],
  [23, "~"], [24, "~"],
];

/** Runs of keys with consecutive private-use numbers, by the first of those. */
// biome-ignore format: a table
const RUNS: readonly (readonly [first: number, keysyms: readonly number[]])[] = [
  [57358, [Keysym.Caps_Lock, Keysym.Scroll_Lock, Keysym.Num_Lock, Keysym.Print, Keysym.Pause, Keysym.Menu]],
  [57409, [
    Keysym.KP_Decimal, Keysym.KP_Divide, Keysym.KP_Multiply, Keysym.KP_Subtract, Keysym.KP_Add, Keysym.KP_Enter,
    Keysym.KP_Equal, Keysym.KP_Separator, Keysym.KP_Left, Keysym.KP_Right, Keysym.KP_Up, Keysym.KP_Down,
    Keysym.KP_Prior, Keysym.KP_Next, Keysym.KP_Home, Keysym.KP_End, Keysym.KP_Insert, Keysym.KP_Delete,
  ]],
  // Play and pause; stop, forward, rewind, next, previous, record, volume down, volume up and mute.
  [57428, [XF86 + 0x14, XF86 + 0x31]],
  [57432, [0x15, 0x97, 0x3e, 0x17, 0x16, 0x1c, 0x11, 0x13, 0x12].map((key) => XF86 + key)],
  [57441, [
    Keysym.Shift_L, Keysym.Control_L, Keysym.Alt_L, Keysym.Super_L, Keysym.Hyper_L, Keysym.Meta_L,
    Keysym.Shift_R, Keysym.Control_R, Keysym.Alt_R, Keysym.Super_R, Keysym.Hyper_R, Keysym.Meta_R,
    Keysym.ISO_Level3_Shift, Keysym.ISO_Level5_Shift,
  ]],
];

/** The rows of a US keyboard, by the X key code at which each starts. */
const US_LAYOUT: readonly (readonly [keycode: number, keys: string])[] = [
  [10, "1234567890-="],
  [24, "qwertyuiop[]"],
  [38, "asdfghjkl;'`"],
  [51, "\\zxcvbnm,./"],
];

export function functionalCode(keysym: number): KittyCode | undefined {
  if (keysym >= Keysym.KP_0 && keysym <= Keysym.KP_9) return [57399 + keysym - Keysym.KP_0, "u"];
  if (keysym >= F13 && keysym <= Keysym.F35) return [57376 + keysym - F13, "u"];
  for (const [first, keysyms] of RUNS) if (keysyms.includes(keysym)) return [first + keysyms.indexOf(keysym), "u"];
  return CLASSIC.get(keysym) ?? F1_TO_F12[keysym - Keysym.F1];
}

export function isModifierCode(code: number): boolean {
  return (code >= 57358 && code <= 57360) || (code >= 57441 && code <= 57454);
}

/** The character at this position on a US keyboard, so that shortcuts work under any layout. */
export function usLayoutCode(keycode: number): number | undefined {
  const row = US_LAYOUT.findLast(([first]) => keycode >= first);
  return row?.[1].codePointAt(keycode - row[0]);
}
