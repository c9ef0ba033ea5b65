import { EventEmitter } from "node:events";
import { closeSync, readSync, writeSync } from "node:fs";
import { DescriptorPoll, EV_READ, EV_WRITE } from "@urxvt-ts/anyevent";
import { pollerFor } from "@urxvt-ts/libc";

const READ_SIZE = 65536;

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

/**
 * The socket, as the stream that the `x11` client wants. Node's loop moves its bytes, and so does `exchange` while a
 * caller waits for a reply.
 */
export class Transport extends EventEmitter {
  destroyed = false;
  private readonly inbox = Buffer.allocUnsafeSlow(READ_SIZE);
  private readonly backlog: Buffer[] = [];
  private readonly readiness: DescriptorPoll;
  private readonly poll: ReturnType<typeof pollerFor>;
  /** What has come of the server's first message, until that is whole. */
  private greeting: Buffer | undefined = Buffer.alloc(0);

  /** Takes over `fd`. The client gets the server's first message as `editGreeting` leaves it. */
  constructor(
    private readonly fd: number,
    private readonly editGreeting: (message: Buffer) => Buffer,
  ) {
    super();
    this.poll = pollerFor(fd);
    this.readiness = new DescriptorPoll(fd, EV_READ, (ready) => {
      if (ready & EV_WRITE) this.writeBacklog();
      if (ready & EV_READ) this.readSome();
    });
  }

  /** Never blocks, and is done with `bytes` when it returns. */
  write(bytes: Uint8Array, done?: () => void): boolean {
    const written = this.backlog.length === 0 ? this.writeSome(bytes) : 0;
    if (written < bytes.length && !this.destroyed) {
      this.backlog.push(Buffer.from(bytes.subarray(written)));
      this.readiness.events = EV_READ | EV_WRITE;
    }
    done?.();
    return true;
  }

  /** Blocks until some bytes have moved in either direction, a signal comes or time runs out. */
  exchange(timeoutMs: number): void {
    if (this.destroyed) return;
    this.poll(this.backlog.length > 0, timeoutMs);
    this.writeBacklog();
    this.readSome();
  }

  destroy(): void {
    if (this.destroyed) return;
    this.destroyed = true;
    this.backlog.length = 0;
    this.readiness.close();
    closeSync(this.fd);
    this.emit("close");
  }

  private deliver(length: number): void {
    // The client keeps the chunks of an unfinished packet, so it gets a copy.
    const chunk = Buffer.from(this.inbox.subarray(0, length));
    if (this.greeting) this.collectGreeting(Buffer.concat([this.greeting, chunk]));
    else this.emit("data", chunk);
  }

  private collectGreeting(bytes: Buffer): void {
    this.greeting = bytes;
    const size = bytes.length < 8 ? 8 : 8 + 4 * bytes.readUInt16LE(6);
    if (bytes.length < size) return;
    this.greeting = undefined;
    try {
      this.emit("data", Buffer.concat([this.editGreeting(bytes.subarray(0, size)), bytes.subarray(size)]));
    } catch {
      // Not an X server.
      this.destroy();
    }
  }

  private readSome(): void {
    const length = this.attempt(() => readSync(this.fd, this.inbox) || -1);
    if (length < 0) this.destroy();
    else if (length > 0) this.deliver(length);
  }

  private writeSome(bytes: Uint8Array): number {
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

  private writeBacklog(): void {
    while (this.backlog.length > 0) {
      const head = this.backlog[0];
      const written = this.writeSome(head);
      if (written === 0) break;
      if (written === head.length) this.backlog.shift();
      else this.backlog[0] = head.subarray(written);
    }
    if (this.backlog.length === 0) this.readiness.events = EV_READ;
  }
}
