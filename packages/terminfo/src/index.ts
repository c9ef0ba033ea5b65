export { compileTerminfo } from "./compile.ts";
export { type Capability, TERMINFO_NAME, terminfoEntry } from "./entry.ts";
