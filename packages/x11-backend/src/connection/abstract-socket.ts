import { closeSync } from "node:fs";
import koffi from "koffi";

const AF_UNIX = 1;
const SOCK_STREAM = 1;
const SOCK_NONBLOCK = 0o4000;
const SOCK_CLOEXEC = 0o2000000;

/**
 * Connects to a name in Linux's abstract namespace, and gives the descriptor if someone listens there. Node 20 pads
 * such a name to its full length, which makes it another name.
 */
export function connectAbstract(name: string): number | undefined {
  const libc = koffi.load(null);
  const fd: number = libc.func("int socket(int, int, int)")(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
  if (fd < 0) return undefined;
  const address = Buffer.concat([Buffer.from(Uint16Array.of(AF_UNIX).buffer), Buffer.from(`\0${name}`)]);
  if (libc.func("int connect(int, void *, unsigned int)")(fd, address, address.length) === 0) return fd;
  closeSync(fd);
  return undefined;
}
