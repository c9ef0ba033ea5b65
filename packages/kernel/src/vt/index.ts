export type * from "./claims.ts";
export { Emulator } from "./emulator.ts";
export type { EmulatorHost } from "./host.ts";
export { Modes, type MouseTracking } from "./modes.ts";
