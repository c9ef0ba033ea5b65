export { runWithTimeLimit, TimeoutError } from "./time-limit.ts";
export { createWatchdog, PATIENCE, ThreadWatchdog, type Watchdog } from "./watchdog.ts";
