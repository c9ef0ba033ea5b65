// Node's own sockets can neither pass a descriptor nor tell who the peer is.
import { closeSync } from "node:fs";
import koffi from "koffi";
import {
  AF_UNIX,
  ENAMETOOLONG,
  MSG_CMSG_CLOEXEC,
  MSG_NOSIGNAL,
  SCM_RIGHTS,
  SO_ACCEPTCONN,
  SO_PEERCRED,
  SO_RCVTIMEO_OLD,
  SO_SNDTIMEO_OLD,
  SOCK_CLOEXEC,
  SOCK_NONBLOCK,
  SOCK_STREAM,
  SOL_SOCKET,
} from "./constants.ts";
import { checked, SystemError, unlessWouldBlock } from "./errno.ts";
import { CMSGHDR, SUN_PATH_BYTES } from "./layouts.ts";
import { declare, library, once } from "./library.ts";
import { words } from "./platform.ts";

const BACKLOG = 128;
/** A control message with one descriptor. */
const CONTROL_BYTES = CMSGHDR.bytes + 4;

type WithAddress = (fd: number, address: Buffer, length: number) => number;

const socket = declare<(domain: number, type: number, protocol: 0) => number>("int socket(int, int, int)");
const socketpair = declare<(domain: number, type: number, protocol: 0, fds: Int32Array) => number>(
  "int socketpair(int, int, int, void *)",
);
const bind = declare<WithAddress>("int bind(int, void *, int)");
const connect = declare<WithAddress>("int connect(int, void *, int)");
const listen = declare<(fd: number, backlog: number) => number>("int listen(int, int)");
const accept = declare<(fd: number, address: null, length: null, flags: number) => number>(
  "int accept4(int, void *, void *, int)",
);
const getsockopt = declare<(fd: number, level: number, name: number, value: Uint32Array, length: Int32Array) => number>(
  "int getsockopt(int, int, int, void *, void *)",
);
const setsockopt = declare<(fd: number, level: number, name: number, value: ArrayBufferView, length: number) => number>(
  "int setsockopt(int, int, int, void *, uint32_t)",
);
const messages = once(() => {
  const msghdr = koffi.struct({
    name: "void *",
    nameLength: "uint32_t",
    vectors: koffi.pointer(koffi.struct({ base: "void *", length: "size_t" })),
    vectorCount: "size_t",
    control: "void *",
    controlLength: "size_t",
    flags: "int",
  });
  const call = (name: string): ((fd: number, message: object, flags: number) => number) =>
    library.func(name, "intptr_t", ["int", koffi.pointer(msghdr), "int"]);
  return { sendmsg: call("sendmsg"), recvmsg: call("recvmsg") };
});

export function listenOn(path: string): number {
  return withSocket(path, SOCK_NONBLOCK, (fd, address) => bind(fd, address, address.length) || listen(fd, BACKLOG));
}

/** A path that begins with NUL is a name in Linux's abstract namespace. */
export function connectTo(path: string, { blocking }: { blocking: boolean }): number {
  return withSocket(path, blocking ? 0 : SOCK_NONBLOCK, (fd, address) => connect(fd, address, address.length));
}

/** Two connected, blocking sockets. With `timeoutMs`, a read or write on the first fails with EAGAIN after that long. */
export function socketPair(timeoutMs?: number): [number, number] {
  const fds = new Int32Array(2);
  checked(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, fds));
  if (timeoutMs !== undefined) {
    const timeval = words(Math.floor(timeoutMs / 1000), (timeoutMs % 1000) * 1000);
    for (const name of [SO_RCVTIMEO_OLD, SO_SNDTIMEO_OLD])
      setsockopt(fds[0], SOL_SOCKET, name, timeval, timeval.byteLength);
  }
  return [fds[0], fds[1]];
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
  const control = descriptor === undefined ? null : controlWith(descriptor);
  return unlessWouldBlock(messages().sendmsg(fd, message(bytes, control), MSG_NOSIGNAL)) ?? 0;
}

/** A length of 0 is the end of the stream; undefined means that nothing is there yet. */
export function receive(fd: number, into: Uint8Array): { length: number; descriptor?: number } | undefined {
  // There is room for one descriptor, and the kernel closes any others.
  const control = new Int32Array(CONTROL_BYTES / 4);
  const length = unlessWouldBlock(messages().recvmsg(fd, message(into, control), MSG_CMSG_CLOEXEC));
  if (length === undefined) return undefined;
  const passed = control[CMSGHDR.cmsg_len] >= CONTROL_BYTES && control[CMSGHDR.cmsg_type / 4] === SCM_RIGHTS;
  return { length, descriptor: passed ? control[CMSGHDR.bytes / 4] : undefined };
}

function controlWith(descriptor: number): Int32Array {
  // With room for the padding to a whole word.
  const control = new Int32Array(CONTROL_BYTES / 4 + 1);
  control[CMSGHDR.cmsg_len] = CONTROL_BYTES;
  control.set([SOL_SOCKET, SCM_RIGHTS, descriptor], CMSGHDR.cmsg_level / 4);
  return control;
}

function message(bytes: Uint8Array, control: Int32Array | null): object {
  const vectors = { base: bytes, length: bytes.length };
  const controlLength = control?.byteLength ?? 0;
  return { name: null, nameLength: 0, vectors, vectorCount: 1, control, controlLength, flags: 0 };
}

function withSocket(path: string, flags: number, setUp: (fd: number, address: Buffer) => number): number {
  const name = Buffer.from(path.startsWith("\0") ? path : `${path}\0`);
  if (name.length > SUN_PATH_BYTES) throw new SystemError(ENAMETOOLONG);
  const fd = checked(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | flags, 0));
  if (setUp(fd, Buffer.concat([Buffer.of(AF_UNIX, 0), name])) === 0) return fd;
  const error = new SystemError();
  closeSync(fd);
  throw error;
}

function option(fd: number, name: number): Uint32Array | undefined {
  const value = new Uint32Array(3);
  return getsockopt(fd, SOL_SOCKET, name, value, Int32Array.of(value.byteLength)) === 0 ? value : undefined;
}
