export { type ColorLookup, parseColor, type Rgba } from "@urxvt-ts/xresources";
export { Palette } from "./palette.ts";
export { ColorSlot, SLOT_COUNT, settingOfSlot } from "./slots.ts";
