export { Keysym, keysymFromName, keysymName, keysymNames, keysymToCodePoint } from "@urxvt-ts/keysyms";
export { type Action, parseAction } from "./actions.ts";
export { Bindings, type KeyCombination } from "./bindings.ts";
export type { EncodingContext, InputModes } from "./context.ts";
export type { Key, ModifierMasks } from "./keyboard.ts";
export { encodeKey } from "./keys/encode-key.ts";
export { usLayoutCode } from "./keys/kitty-codes.ts";
export { encodeMouse, type MouseReport } from "./mouse.ts";
export { encodePaste } from "./paste.ts";
