import { once } from "node:events";
import type { Socket } from "node:net";
import { connectTo, duplicate, SystemError } from "@urxvt-ts/libc";
import type { DisplayAddress } from "./display-name.ts";

const TCP_PORT_BASE = 6000;
const KEEP_ALIVE_MS = 60_000;
const RETRY_MS = 100;

export const NO_SERVER = "no X server is running there";

/** A non-blocking descriptor, and the server's IP address if it has one. Node's `net` takes 4 ms to load, so only TCP uses it. */
export async function openSocket({ host, number }: DisplayAddress): Promise<{ fd: number; peer?: string }> {
  if (host === undefined) return { fd: await connectLocally(`/tmp/.X11-unix/X${number}`) };
  // Replies are awaited without limit, so it is for TCP to notice a host that has vanished.
  const options = { noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS };
  const socket = process.getBuiltinModule("node:net").connect({ host, port: TCP_PORT_BASE + number, ...options });
  try {
    await once(socket, "connect");
    return { fd: duplicate((socket as Socket & { _handle: { fd: number } })._handle.fd), peer: socket.remoteAddress };
  } finally {
    socket.destroy();
  }
}

/** Where the file is missing or dead, as with a private /tmp, the same name may be in Linux's abstract namespace. */
async function connectLocally(path: string): Promise<number> {
  const faults: SystemError[] = [];
  for (const name of [path, `\0${path}`]) {
    try {
      return connectTo(name, { blocking: false });
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      faults.push(error);
    }
  }
  if (!faults.some(({ code }) => code === "EAGAIN")) {
    throw faults.find(({ code }) => code !== "ENOENT" && code !== "ECONNREFUSED") ?? new Error(NO_SERVER);
  }
  // The server has more clients waiting than it can queue.
  await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  return connectLocally(path);
}
