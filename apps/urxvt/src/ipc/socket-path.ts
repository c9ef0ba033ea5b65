import { resolve } from "node:path";

/** Where the daemon listens. */
export function socketPath({ RXVT_SOCKET, HOME }: NodeJS.ProcessEnv): string {
  if (RXVT_SOCKET) return resolve(RXVT_SOCKET);
  const { hostname }: typeof import("node:os") = process.getBuiltinModule("node:os");
  return resolve(HOME || "/tmp", ".urxvt", `urxvtd-${hostname()}`);
}
