// The socket between the keeper and the process with the windows. An old keeper serves a new release after an upgrade,
// so a message never changes its meaning, and one that is not known is passed over.
import { DescriptorPoll, EV_READ } from "@urxvt-ts/anyevent";
import { pollerFor, receive, send } from "@urxvt-ts/libc";

/** Each message is this long: words with a space between them, and then NULs. */
const MESSAGE_BYTES = 64;
const WAIT_MS = 1000;

export type Message =
  /** Either way, with a descriptor. */
  | ["hold", name: string]
  | ["drop", name: string]
  /** Asks for a "hold" for each descriptor, and then "last". */
  | ["list"]
  /** The wait status of the window process before this one and how long it lived; -1 if it did not crash. */
  | ["last", status: `${number}`, milliseconds: `${number}`]
  /** This release runs. */
  | ["ready"]
  /** The coming exit is no crash. */
  | ["restart"]
  /** Either way: everything is to end. */
  | ["quit"];

export interface Received {
  message: Message;
  descriptor?: number;
}

export class Link {
  private readonly fd: number;
  private readonly wait: ReturnType<typeof pollerFor>;
  private muted = false;
  private poll: DescriptorPoll | undefined;

  constructor(fd: number) {
    this.fd = fd;
    this.wait = pollerFor(fd);
  }

  /** Blocks until the socket has taken it. Does nothing if the other side has gone. */
  send(message: Message, descriptor?: number): void {
    if (this.muted) return;
    const bytes = Buffer.alloc(MESSAGE_BYTES);
    bytes.write(message.join(" "));
    try {
      while (send(this.fd, bytes, descriptor) === 0) this.wait(true, WAIT_MS);
    } catch (error) {
      if (!["EPIPE", "ECONNRESET"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
  }

  /** Blocks. Undefined once the other side has gone. */
  next(): Received | undefined {
    for (;;) {
      const received = this.take();
      if (received) return received === "closed" ? undefined : received;
      this.wait(false, WAIT_MS);
    }
  }

  /** Returns a function that handles what has come, without waiting for the event loop. */
  listen(handle: (received: Received) => void, closed: () => void = () => {}): () => void {
    const drain = () => {
      for (let received = this.take(); received; received = this.take()) {
        if (received !== "closed") handle(received);
        else {
          this.stopListening();
          return closed();
        }
      }
    };
    this.poll = new DescriptorPoll(this.fd, EV_READ, drain);
    return drain;
  }

  /** Sends nothing more. */
  mute(): void {
    this.muted = true;
  }

  stopListening(): void {
    this.poll?.close();
  }

  private take(): Received | "closed" | undefined {
    const bytes = Buffer.alloc(MESSAGE_BYTES);
    try {
      const received = receive(this.fd, bytes);
      if (!received?.length) return received && "closed";
      return { message: bytes.toString().replace(/\0+$/, "").split(" ") as Message, descriptor: received.descriptor };
    } catch (error) {
      // The other side left a message unread. What it had sent can still be read.
      if ((error as NodeJS.ErrnoException).code === "ECONNRESET") return this.take();
      throw error;
    }
  }
}
