import koffi from "koffi";

const AF_UNIX = 1;
const SOCK_STREAM = 1;
const SOCK_CLOEXEC = 0o2000000;
const SOL_SOCKET = 1;
const SO_RCVTIMEO = 20;
const SO_SNDTIMEO = 21;

/** Two connected, blocking sockets. A read or write on the first fails with EAGAIN after `timeoutMs`. */
export function socketPair(timeoutMs: number): [number, number] {
  const libc = koffi.load("libc.so.6");
  const fds = new Int32Array(2);
  if (libc.func("int socketpair(int, int, int, void *)")(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, fds) !== 0) {
    throw new Error(`cannot make a socket for Perl (errno ${koffi.errno()})`);
  }
  const fields = [Math.floor(timeoutMs / 1000), (timeoutMs % 1000) * 1000];
  const timeval = koffi.sizeof("long") === 8 ? BigInt64Array.from(fields, BigInt) : Int32Array.from(fields);
  const setsockopt = libc.func("int setsockopt(int, int, int, void *, uint32_t)");
  for (const option of [SO_RCVTIMEO, SO_SNDTIMEO]) setsockopt(fds[0], SOL_SOCKET, option, timeval, timeval.byteLength);
  return [fds[0], fds[1]];
}

/** The device at the child's end of a pty. */
export function ptyDevice(master: number): string | undefined {
  return koffi.load("libc.so.6").func("const char *ptsname(int)")(master) ?? undefined;
}
