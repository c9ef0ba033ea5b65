import { once } from "node:events";
import type { Socket } from "node:net";
import { connectTo, duplicate, SystemError } from "@urxvt-ts/libc";
import type { DisplayAddress } from "./display-name.ts";

const TCP_PORT_BASE = 6000;

export const NO_SERVER = "no X server is running there";

/** A non-blocking descriptor, and the server's IP address if it has one. Node's `net` takes 4 ms to load, so only TCP uses it. */
export async function openSocket(
  { host, number }: DisplayAddress,
  timeoutMs: number,
): Promise<{ fd: number; peer?: string }> {
  if (host === undefined) return { fd: connectLocally(`/tmp/.X11-unix/X${number}`) };
  const socket = process.getBuiltinModule("node:net").connect({ host, port: TCP_PORT_BASE + number, noDelay: true });
  socket.setTimeout(timeoutMs, () => socket.destroy(new Error("the server does not answer")));
  try {
    await once(socket, "connect");
    return { fd: duplicate((socket as Socket & { _handle: { fd: number } })._handle.fd), peer: socket.remoteAddress };
  } finally {
    socket.destroy();
  }
}

/** Where the file is missing or dead, as with a private /tmp, the same name may be in Linux's abstract namespace. */
function connectLocally(path: string): number {
  for (const name of [path, `\0${path}`]) {
    try {
      return connectTo(name, { blocking: false });
    } catch (error) {
      if (!(error instanceof SystemError && ["ENOENT", "ECONNREFUSED"].includes(error.code))) throw error;
    }
  }
  throw new Error(NO_SERVER);
}
