import { resolve } from "node:path";
import { peerUser } from "@urxvt-ts/libc";

/** Whether the other end of a connection is this user's, or root's. */
export function isTrusted(connection: number): boolean {
  return [process.geteuid?.(), 0].includes(peerUser(connection));
}

/** Where the daemon listens. */
export function socketPath({ RXVT_SOCKET, HOME }: NodeJS.ProcessEnv): string {
  if (RXVT_SOCKET) return resolve(RXVT_SOCKET);
  const { hostname }: typeof import("node:os") = process.getBuiltinModule("node:os");
  return resolve(HOME || "/tmp", ".urxvt", `urxvtd-${hostname()}`);
}
