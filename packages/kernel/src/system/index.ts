export {
  decodeOsText,
  describeErrno,
  duplicate,
  encodeOsText,
  inheritedDescriptors,
  lastErrno,
  library as libc,
} from "@urxvt-ts/libc";
export { type Alarm, type AlarmFactory, descriptorAlarm, timeoutAlarm } from "./alarm.ts";
export { type Codec, codecFor, localeName } from "./locale.ts";
export { spawnDetached } from "./process.ts";
export type { Pty, PtyListener, PtyOptions } from "./pty.ts";
export { PtyMaster } from "./pty-master.ts";
export { adoptPty, spawnPty } from "./spawn-pty.ts";
