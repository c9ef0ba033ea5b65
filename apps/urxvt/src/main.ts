export { runDaemon } from "./daemon/main.ts";
export { runTerminal } from "./standalone.ts";
