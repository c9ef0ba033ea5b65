// Node's own sockets can neither pass a descriptor nor tell who the peer is.
import { closeSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import koffi from "koffi";

const AF_UNIX = 1;
const SOCK_STREAM = 1;
const SOCK_NONBLOCK = 0x800;
const SOCK_CLOEXEC = 0x80000;
const SOL_SOCKET = 1;
const SO_PEERCRED = 17;
const SO_ACCEPTCONN = 30;
const SCM_RIGHTS = 1;
const MSG_NOSIGNAL = 0x4000;
const MSG_CMSG_CLOEXEC = 0x40000000;
const MAX_PATH_BYTES = 107;
const BACKLOG = 128;

const WORD = koffi.sizeof("void *");
/** `struct cmsghdr` in 32-bit units: a length of one word, the level, the type, and then the descriptors. */
const CONTROL_LEVEL = WORD / 4;
const CONTROL_DATA = CONTROL_LEVEL + 2;
const CONTROL_LENGTH = (CONTROL_DATA + 1) * 4;

const IoVector = koffi.struct({ base: "void *", length: "size_t" });
const Message = koffi.struct({
  name: "void *",
  nameLength: "uint32_t",
  vectors: koffi.pointer(IoVector),
  vectorCount: "size_t",
  control: "void *",
  controlLength: "size_t",
  flags: "int",
});

const libc = koffi.load(null);
const socket = libc.func("int socket(int, int, int)");
const bind = libc.func("int bind(int, void *, int)");
const listen = libc.func("int listen(int, int)");
const connect = libc.func("int connect(int, void *, int)");
const accept = libc.func("int accept4(int, void *, void *, int)");
const getOption = libc.func("int getsockopt(int, int, int, void *, void *)");
const sendMessage = libc.func("sendmsg", "intptr_t", ["int", koffi.pointer(Message), "int"]);
const receiveMessage = libc.func("recvmsg", "intptr_t", ["int", koffi.pointer(Message), "int"]);

/** A failed socket call. */
export class SocketError extends Error {
  readonly code: string;

  constructor(errno: number = koffi.errno()) {
    const [code, message] = getSystemErrorMap().get(-errno) ?? ["UNKNOWN", `error ${errno}`];
    super(message);
    this.code = code;
  }
}

export function listenOn(path: string): number {
  return withSocket(path, SOCK_NONBLOCK, (fd, address) => bind(fd, address, address.length) || listen(fd, BACKLOG));
}

export function connectTo(path: string, { blocking }: { blocking: boolean }): number {
  return withSocket(path, blocking ? 0 : SOCK_NONBLOCK, (fd, address) => connect(fd, address, address.length));
}

/** Undefined if nobody is waiting. */
export function acceptFrom(listener: number): number | undefined {
  return unlessWouldBlock(accept(listener, null, null, SOCK_CLOEXEC | SOCK_NONBLOCK));
}

export function isListening(fd: number): boolean {
  return option(fd, SO_ACCEPTCONN)?.[0] === 1;
}

export function peerUser(fd: number): number | undefined {
  return option(fd, SO_PEERCRED)?.[1];
}

/** Returns how many bytes the socket took. A descriptor travels with the first of them. */
export function send(fd: number, bytes: Uint8Array, descriptor?: number): number {
  const control = descriptor === undefined ? null : new Int32Array(CONTROL_DATA + 2);
  control?.set([CONTROL_LENGTH]);
  control?.set([SOL_SOCKET, SCM_RIGHTS, descriptor ?? -1], CONTROL_LEVEL);
  return unlessWouldBlock(sendMessage(fd, message(bytes, control), MSG_NOSIGNAL)) ?? 0;
}

/** A length of 0 is the end of the stream; undefined means that nothing is there yet. */
export function receive(fd: number, into: Uint8Array): { length: number; descriptor?: number } | undefined {
  // There is room for one descriptor, and the kernel closes any others.
  const control = new Int32Array(CONTROL_DATA + 1);
  const length = unlessWouldBlock(receiveMessage(fd, message(into, control), MSG_CMSG_CLOEXEC));
  if (length === undefined) return undefined;
  const passed = control[0] >= CONTROL_LENGTH && control[CONTROL_LEVEL + 1] === SCM_RIGHTS;
  return { length, descriptor: passed ? control[CONTROL_DATA] : undefined };
}

function message(bytes: Uint8Array, control: Int32Array | null): object {
  const vectors = { base: bytes, length: bytes.length };
  return {
    name: null,
    nameLength: 0,
    vectors,
    vectorCount: 1,
    control,
    controlLength: control?.byteLength ?? 0,
    flags: 0,
  };
}

function withSocket(path: string, flags: number, setUp: (fd: number, address: Buffer) => number): number {
  if (Buffer.byteLength(path) > MAX_PATH_BYTES) throw new SocketError(koffi.os.errno.ENAMETOOLONG);
  const address = Buffer.concat([Buffer.from(Uint16Array.of(AF_UNIX).buffer), Buffer.from(`${path}\0`)]);
  const fd: number = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | flags, 0);
  if (fd >= 0 && setUp(fd, address) === 0) return fd;
  const error = new SocketError();
  if (fd >= 0) closeSync(fd);
  throw error;
}

function option(fd: number, name: number): Uint32Array | undefined {
  const value = new Uint32Array(3);
  return getOption(fd, SOL_SOCKET, name, value, Int32Array.of(value.byteLength)) === 0 ? value : undefined;
}

function unlessWouldBlock(result: number): number | undefined {
  if (result >= 0) return result;
  const errno = koffi.errno();
  if (errno === koffi.os.errno.EAGAIN || errno === koffi.os.errno.EINTR) return undefined;
  throw new SocketError(errno);
}
