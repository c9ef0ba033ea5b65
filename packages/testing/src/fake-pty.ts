import { EV_READ, EV_WRITE } from "@urxvt-ts/api";
import type { Pty, PtyListener, PtyOptions } from "@urxvt-ts/kernel";

/** A pty with no program behind it: the test plays that part. */
export class FakePty implements Pty {
  readonly fd: number;
  readonly pid: number | undefined;
  /** What would have been started; absent with `-pty-fd`. */
  readonly options: PtyOptions | undefined;
  size = { cols: 0, rows: 0, width: 0, height: 0 };
  /** What `tty_canonical` reports. */
  canonical = false;
  closed = false;
  queuedBytes = 0;
  /** A claimed sequence makes the output wait. */
  held = false;
  events = EV_READ | EV_WRITE;
  private readonly listener: PtyListener;
  private readonly written: Buffer[] = [];
  private readonly unread: Uint8Array[] = [];

  constructor(listener: PtyListener, fd: number, pid?: number, options?: PtyOptions) {
    this.listener = listener;
    this.fd = fd;
    this.pid = pid;
    this.options = options;
    if (options) this.resize(options.cols, options.rows, options.width, options.height);
  }

  hold(on: boolean): void {
    this.held = on;
  }

  write(bytes: Uint8Array): void {
    this.written.push(Buffer.from(bytes));
  }

  resize(cols: number, rows: number, width: number, height: number): void {
    this.size = { cols, rows, width, height };
  }

  isCanonical(): boolean {
    return this.canonical;
  }

  close(): void {
    this.closed = true;
  }

  /** What has reached the program since the last call. */
  take(): Buffer {
    return Buffer.concat(this.events & EV_WRITE ? this.written.splice(0) : []);
  }

  print(bytes: Uint8Array): void {
    this.unread.push(bytes);
  }

  /** Hands over what was printed, unless the pty is suspended. */
  deliver(): void {
    while (!this.closed && !this.held && this.events & EV_READ && this.unread.length > 0) {
      const [bytes] = this.unread.splice(0, 1);
      this.listener.data(bytes, bytes.length);
      if (!this.closed) this.listener.drained(false);
    }
  }

  exit(waitStatus: number): void {
    this.listener.exited(waitStatus);
    if (!this.closed) this.listener.ended();
  }
}
