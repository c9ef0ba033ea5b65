export { Keysym } from "./keysym.ts";
export { isFunctionKey, keysymFromName, keysymName, keysymNames, keysymToCodePoint } from "./names.ts";
