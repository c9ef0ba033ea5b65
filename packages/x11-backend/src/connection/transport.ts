import { EventEmitter, once } from "node:events";
import { existsSync, readSync, writeSync } from "node:fs";
import { connect, Socket, type SocketConstructorOpts } from "node:net";
import { connectAbstract } from "./abstract-socket.ts";
import type { DisplayAddress } from "./display-name.ts";
import { pollerFor } from "./poll.ts";

const TCP_PORT_BASE = 6000;
const READ_SIZE = 65536;
const MAX_RETRY_MS = 100;

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

/**
 * The socket, as the stream that the `x11` client wants. Node's loop reads it, and so does `exchange` while a caller
 * waits for a reply. Writes bypass Node's stream, whose queue could not be drained during such a wait.
 */
export class Transport extends EventEmitter {
  destroyed = false;
  private readonly socket: Socket;
  private readonly inbox = Buffer.allocUnsafeSlow(READ_SIZE);
  private readonly backlog: Buffer[] = [];
  private retry: NodeJS.Timeout | undefined;
  private fd: number;
  private poll: ReturnType<typeof pollerFor> | undefined;

  constructor({ host, number }: DisplayAddress) {
    super();
    const onread = { buffer: this.inbox, callback: (length: number) => this.deliver(length) };
    const path = `/tmp/.X11-unix/X${number}`;
    // A process with a private /tmp reaches the server by the same name in the abstract namespace.
    const fd = host === undefined && !existsSync(path) ? connectAbstract(path) : undefined;
    if (fd !== undefined) this.socket = new Socket({ fd, onread } as SocketConstructorOpts);
    else if (host === undefined) this.socket = connect({ path, onread });
    else this.socket = connect({ host, port: TCP_PORT_BASE + number, noDelay: true, onread });
    this.fd = fd ?? -1;
    this.socket.on("error", () => this.destroy()).on("end", () => this.destroy());
  }

  /** Resolves to the server's IP address, if it has one. */
  async opened(): Promise<string | undefined> {
    if (this.fd >= 0) return undefined;
    await once(this.socket, "connect");
    this.fd = (this.socket as Socket & { _handle: { fd: number } })._handle.fd;
    return this.socket.remoteAddress;
  }

  /** Never blocks, and is done with `bytes` when it returns. */
  write(bytes: Buffer, done?: () => void): boolean {
    const written = this.backlog.length === 0 ? this.writeSome(bytes) : 0;
    if (written < bytes.length && !this.destroyed) {
      this.backlog.push(Buffer.from(bytes.subarray(written)));
      this.retryAfter(1);
    }
    done?.();
    return true;
  }

  /** Blocks until some bytes have moved in either direction, and says whether they did. */
  exchange(timeoutMs: number): boolean {
    this.poll ??= pollerFor(this.fd);
    this.poll(this.backlog.length > 0, timeoutMs);
    const wrote = this.writeBacklog();
    return this.readSome() || wrote;
  }

  destroy(): void {
    if (this.destroyed) return;
    this.destroyed = true;
    this.backlog.length = 0;
    clearTimeout(this.retry);
    this.socket.destroy();
    this.emit("close");
  }

  private deliver(length: number): boolean {
    // The client keeps the chunks of an unfinished packet, so it gets a copy.
    this.emit("data", Buffer.from(this.inbox.subarray(0, length)));
    return true;
  }

  private readSome(): boolean {
    const length = this.attempt(() => readSync(this.fd, this.inbox) || -1);
    if (length < 0) this.destroy();
    return length > 0 && this.deliver(length);
  }

  private writeSome(bytes: Buffer): number {
    return this.attempt(() => writeSync(this.fd, bytes));
  }

  private attempt(transfer: () => number): number {
    try {
      return this.destroyed ? 0 : transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EINTR") this.destroy();
      return 0;
    }
  }

  private writeBacklog(): boolean {
    let moved = false;
    while (this.backlog.length > 0) {
      const head = this.backlog[0];
      const written = this.writeSome(head);
      if (written === 0) break;
      moved = true;
      if (written === head.length) this.backlog.shift();
      else this.backlog[0] = head.subarray(written);
    }
    return moved;
  }

  private retryAfter(delay: number): void {
    this.retry ??= setTimeout(() => {
      this.retry = undefined;
      const moved = this.writeBacklog();
      if (this.backlog.length > 0) this.retryAfter(moved ? 1 : Math.min(delay * 2, MAX_RETRY_MS));
    }, delay);
  }
}
