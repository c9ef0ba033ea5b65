export { duplicate, inheritedDescriptors } from "./descriptors.ts";
export { describeErrno, lastErrno, libc } from "./libc.ts";
export { type Codec, codecFor, localeName } from "./locale.ts";
export { decodeOsText, encodeOsText } from "./os-text.ts";
export { spawnDetached } from "./process.ts";
export type { Pty, PtyListener, PtyOptions } from "./pty.ts";
export { adoptPty, spawnPty } from "./spawn-pty.ts";
