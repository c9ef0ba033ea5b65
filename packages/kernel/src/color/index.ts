export { Palette } from "./palette.ts";
export { type ColorLookup, parseColor } from "./parse.ts";
export type { Rgba } from "./rgba.ts";
export { ColorSlot, SLOT_COUNT, settingOfSlot } from "./slots.ts";
