export { pointerShapeNamed } from "@urxvt-ts/xresources";
export type * from "./display.ts";
export type * from "./events.ts";
export type * from "./frame.ts";
export type * from "./window.ts";
export type * from "./window-system.ts";
