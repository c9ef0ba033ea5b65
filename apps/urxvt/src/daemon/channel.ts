import { closeSync } from "node:fs";
import { DescriptorPoll, EV_NONE, EV_READ, EV_WRITE } from "@urxvt-ts/anyevent";
import { receive, send } from "@urxvt-ts/libc";

const READ_BYTES = 16 << 10;

export interface Packet {
  bytes: Buffer;
  /** It is the receiver's to close. */
  descriptor?: number;
}

/** One client's connection, without blocking. It closes by itself if the client fails or takes too long. */
export class Channel {
  closed = false;
  private readonly fd: number;
  private readonly poll: DescriptorPoll;
  private readonly timeoutMs: number;
  private deadline: NodeJS.Timeout;
  private readonly onClose: () => void;
  private wake = () => {};

  constructor(fd: number, timeoutMs: number, onClose: () => void) {
    this.fd = fd;
    this.timeoutMs = timeoutMs;
    this.onClose = onClose;
    this.poll = new DescriptorPoll(fd, EV_NONE, () => {
      this.poll.events = EV_NONE;
      this.wake();
    });
    this.deadline = setTimeout(() => this.close(), timeoutMs);
  }

  /** Undefined when no more will come. */
  async read(): Promise<Packet | undefined> {
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    // Waiting first lets the windows have their turn between a client's chunks.
    while (await this.ready(EV_READ)) {
      const received = this.attempt(() => receive(this.fd, buffer));
      if (received?.length === 0) break;
      if (received) return { bytes: buffer.subarray(0, received.length), descriptor: received.descriptor };
    }
    return undefined;
  }

  async write(bytes: Buffer): Promise<void> {
    let sent = 0;
    do sent += this.attempt(() => send(this.fd, bytes.subarray(sent))) ?? 0;
    while (sent < bytes.length && (await this.ready(EV_WRITE)));
  }

  /** The time that `work` takes is not the client's fault. */
  async untimed<Result>(work: () => Promise<Result>): Promise<Result> {
    clearTimeout(this.deadline);
    try {
      return await work();
    } finally {
      if (!this.closed) this.deadline = setTimeout(() => this.close(), this.timeoutMs);
    }
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    clearTimeout(this.deadline);
    this.poll.close();
    closeSync(this.fd);
    this.onClose();
    this.wake();
  }

  private async ready(events: number): Promise<boolean> {
    if (this.closed) return false;
    this.poll.events = events;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
    });
    return !this.closed;
  }

  private attempt<Result>(call: () => Result): Result | undefined {
    try {
      return this.closed ? undefined : call();
    } catch {
      this.close();
      return undefined;
    }
  }
}
