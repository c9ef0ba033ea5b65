import type { ColorSetting } from "@urxvt-ts/settings";
import { DEFAULT_BACKGROUND, DEFAULT_FOREGROUND, PALETTE_BASE } from "../screen/cell-row.ts";

export const PALETTE_SIZE = 256;
const SPECIAL = PALETTE_BASE + PALETTE_SIZE;

/** The colours that follow the default foreground, the default background and the 256 palette entries. */
export const ColorSlot = {
  bold: SPECIAL,
  italic: SPECIAL + 1,
  underline: SPECIAL + 2,
  reverse: SPECIAL + 3,
  blink: SPECIAL + 4,
  underlineLine: SPECIAL + 5,
  highlight: SPECIAL + 6,
  highlightText: SPECIAL + 7,
  cursor: SPECIAL + 8,
  cursorText: SPECIAL + 9,
  pointerForeground: SPECIAL + 10,
  pointerBackground: SPECIAL + 11,
  border: SPECIAL + 12,
  scroll: SPECIAL + 13,
  trough: SPECIAL + 14,
  fade: SPECIAL + 15,
} as const;

export const SLOT_COUNT = ColorSlot.fade + 1;

const NAMED_SLOTS = new Map<number, ColorSetting>([
  [DEFAULT_FOREGROUND, "foreground"],
  [DEFAULT_BACKGROUND, "background"],
  [ColorSlot.bold, "colorBD"],
  [ColorSlot.italic, "colorIT"],
  [ColorSlot.underline, "colorUL"],
  [ColorSlot.underlineLine, "underlineColor"],
  [ColorSlot.highlight, "highlightColor"],
  [ColorSlot.highlightText, "highlightTextColor"],
  [ColorSlot.cursor, "cursorColor"],
  [ColorSlot.cursorText, "cursorColor2"],
  [ColorSlot.pointerForeground, "pointerColor"],
  [ColorSlot.pointerBackground, "pointerColor2"],
  [ColorSlot.border, "borderColor"],
  [ColorSlot.scroll, "scrollColor"],
  [ColorSlot.trough, "troughColor"],
  [ColorSlot.fade, "fadeColor"],
]);

export function isPaletteEntry(slot: number): boolean {
  return slot >= PALETTE_BASE && slot < SPECIAL;
}

/** The setting that configures a slot. Only escape sequences set the reverse and blink colours. */
export function settingOfSlot(slot: number): ColorSetting | undefined {
  return isPaletteEntry(slot) ? `color${slot - PALETTE_BASE}` : NAMED_SLOTS.get(slot);
}

export function slotOfSetting(name: string): number | undefined {
  const index = name.startsWith("color") ? Number(name.slice("color".length)) : Number.NaN;
  if (index >= 0) return PALETTE_BASE + index;
  for (const [slot, setting] of NAMED_SLOTS) if (setting === name) return slot;
  return undefined;
}
