import { once } from "node:events";
import { closeSync } from "node:fs";
import type { Socket } from "node:net";
import { describeErrno, duplicate, lastErrno, libc } from "@urxvt-ts/kernel";
import type { DisplayAddress } from "./display-name.ts";

const TCP_PORT_BASE = 6000;
const AF_UNIX = 1;
const SOCK_STREAM = 1;
const SOCK_NONBLOCK = 0o4000;
const SOCK_CLOEXEC = 0o2000000;
const ENOENT = 2;
const ECONNREFUSED = 111;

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

/** A process with a private /tmp reaches the server by the same name in Linux's abstract namespace. */
function connectLocally(path: string): number {
  const fd: number = libc.func("int socket(int, int, int)")(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  if (fd < 0) throw new Error(describeErrno(lastErrno()));
  const connect = libc.func("int connect(int, void *, unsigned int)");
  const errnoOf = (name: string) => {
    const address = Buffer.concat([Buffer.from(Uint16Array.of(AF_UNIX).buffer), Buffer.from(name)]);
    return connect(fd, address, address.length) === 0 ? 0 : lastErrno();
  };
  let errno = errnoOf(path);
  if (errno === ENOENT) errno = errnoOf(`\0${path}`);
  if (errno === 0) return fd;
  closeSync(fd);
  throw new Error(errno === ECONNREFUSED ? NO_SERVER : describeErrno(errno));
}
