export type { Connection } from "./connection.ts";
export type { Box } from "./picture.ts";
export { Picture } from "./picture.ts";
export { type Outcome, Program, type ProgramOptions } from "./program.ts";
export { executable, Rig, type RigOptions } from "./rig.ts";
export { type Cell, type OpenOptions, TerminalWindow } from "./terminal-window.ts";
export { until } from "./until.ts";
