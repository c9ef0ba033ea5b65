import { readFileSync } from "node:fs";
import { EV_NONE, EV_READ, EV_WRITE, UNKNOWN_STATUS } from "@urxvt-ts/anyevent";
import { type Pty, type PtyListener, PtyMaster } from "@urxvt-ts/kernel";

/** Names a process for good: its number, and when it began. Empty if there is none. */
export function identityOf(pid: number | undefined): string {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "latin1");
    return `${pid}:${stat.slice(stat.lastIndexOf(")") + 2).split(" ")[19]}`;
  } catch {
    return pid === undefined ? "" : `${pid}:gone`;
  }
}

/** A pty that passes from one terminal to the next. In between it is not read. */
export class KeptPty implements PtyListener {
  readonly master: PtyMaster;
  /** The program's output is over. */
  over = false;
  private listener: PtyListener | undefined;
  private status: number | undefined;
  private frozen = false;

  constructor(open: (listener: PtyListener) => PtyMaster) {
    this.master = open(this);
    this.master.events = EV_NONE;
  }

  /** For a master that an earlier process opened. */
  static resume(fd: number, identity: string): KeptPty {
    const pid = identity ? Number.parseInt(identity, 10) : undefined;
    const lives = identityOf(pid) === identity && !identity.endsWith("gone");
    const kept = new KeptPty((listener) => new PtyMaster(fd, lives ? pid : undefined, listener));
    if (!lives) kept.master.onExit(UNKNOWN_STATUS);
    return kept;
  }

  get lent(): boolean {
    return this.listener !== undefined;
  }

  /** Closing what this returns only gives the pty back, and calls `returned`. */
  lendTo(listener: PtyListener, returned: () => void): Pty {
    const { master } = this;
    this.listener = listener;
    master.hold(false);
    master.events = EV_READ | EV_WRITE;
    if (this.over) setImmediate(() => this.listener === listener && this.retell());
    const overrides: Pick<Pty, "close" | "hold"> = {
      hold: (on) => master.hold(on || this.frozen),
      close: () => {
        if (this.listener !== listener) return;
        this.listener = undefined;
        master.events = EV_NONE;
        returned();
      },
    };
    return {
      ...overrides,
      fd: master.fd,
      pid: master.pid,
      get queuedBytes() {
        return master.queuedBytes;
      },
      get events() {
        return master.events;
      },
      set events(mask) {
        master.events = mask;
      },
      write: (bytes) => master.write(bytes),
      resize: (...size) => master.resize(...size),
      isCanonical: () => master.isCanonical(),
    };
  }

  /** Stops reading for good, and hands on what has been read ahead. */
  async freeze(): Promise<void> {
    this.frozen = true;
    this.master.hold(true);
    let unread = this.master.takeUnread();
    for (; !unread; unread = this.master.takeUnread()) await new Promise((resolve) => setTimeout(resolve, 1));
    if (unread.length > 0) this.data(unread, unread.length);
  }

  data(bytes: Uint8Array, length: number): void {
    this.listener?.data(bytes, length);
  }

  drained(more: boolean): void {
    this.listener?.drained(more);
  }

  exited(status: number): void {
    this.status = status;
    this.listener?.exited(status);
  }

  ended(): void {
    this.over = true;
    this.listener?.ended();
  }

  private retell(): void {
    if (this.status !== undefined) this.exited(this.status);
    this.ended();
  }
}
