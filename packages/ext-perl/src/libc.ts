import koffi from "koffi";

const AF_UNIX = 1;
const SOCK_STREAM = 1;
const SOCK_CLOEXEC = 0o2000000;
const SOL_SOCKET = 1;
const SO_RCVTIMEO = 20;
const SO_SNDTIMEO = 21;
const SCM_RIGHTS = 1;
const MSG_NOSIGNAL = 0x4000;

const libc = koffi.load(null);
const Message = koffi.struct({
  unusedName: koffi.array("size_t", 2),
  vector: koffi.pointer(koffi.struct({ base: "void *", length: "size_t" })),
  vectors: "size_t",
  control: "void *",
  controlLength: "size_t",
  flags: "int",
});
const sendmsg = libc.func("sendmsg", "intptr_t", ["int", koffi.pointer(Message), "int"]);

/** Two connected, blocking sockets. A read or write on the first fails with EAGAIN after `timeoutMs`. */
export function socketPair(timeoutMs: number): [number, number] {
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

/** Sends one byte with a copy of a descriptor. */
export function sendDescriptor(socket: number, descriptor: number): boolean {
  const word = koffi.sizeof("void *");
  // `struct cmsghdr`: a length of one word, the level, the type and the descriptor.
  const control = new Int32Array(word / 4 + 4);
  control.set([word + 12]);
  control.set([SOL_SOCKET, SCM_RIGHTS, descriptor], word / 4);
  const vector = { base: Buffer.alloc(1), length: 1 };
  const message = { unusedName: [0, 0], vector, vectors: 1, control, controlLength: control.byteLength, flags: 0 };
  return sendmsg(socket, message, MSG_NOSIGNAL) === 1;
}
