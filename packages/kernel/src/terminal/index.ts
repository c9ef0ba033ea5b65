export type * from "./extension-port.ts";
export * from "./frames/overlays.ts";
export type * from "./keeping.ts";
export type * from "./launch.ts";
export * from "./manager.ts";
export * from "./rate-limit.ts";
export * from "./terminal.ts";
