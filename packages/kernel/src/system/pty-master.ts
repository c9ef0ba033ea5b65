import { closeSync } from "node:fs";
import { DescriptorPoll, EV_NONE, EV_READ, EV_WRITE, reapOnExit } from "@urxvt-ts/anyevent";
import { isCanonical, setWindowSize } from "@urxvt-ts/libc";
import { realTime } from "./clock.ts";
import type { Pty, PtyListener } from "./pty.ts";
import { PtyReader } from "./pty-reader.ts";
import { WriteQueue } from "./write-queue.ts";

/** How long one terminal may read and parse before keys, frames and other terminals get their turn. */
const TURN_MS = 4;
/** More than a pty holds. Output past this, after the child's end, comes from a process that it left behind. */
const MAX_LAST_OUTPUT = 256 << 10;
/** A process closes its descriptors a moment before it can be waited for. */
const EXIT_GRACE_MS = 200;

/** Our side of a pty: reads in bounded turns, writes through a queue, and follows the child to its end. */
export class PtyMaster implements Pty {
  readonly fd: number;
  readonly pid: number | undefined;
  private readonly poll: DescriptorPoll;
  private readonly queue: WriteQueue;
  private readonly reader: PtyReader;
  private listener: PtyListener | undefined;
  private allowed = EV_READ | EV_WRITE;
  private isHeld = false;
  private state: "open" | "hung-up" | "ended" | "closed" = "open";
  private childRuns: boolean;
  /** Set from the child's end until its last output has been read. */
  private unreportedStatus: number | undefined;
  private nextTurn: NodeJS.Immediate | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly reaper: { unref(): void } | undefined;

  constructor(fd: number, pid: number | undefined, listener: PtyListener) {
    this.fd = fd;
    this.pid = pid;
    this.listener = listener;
    this.queue = new WriteQueue(fd);
    this.reader = new PtyReader(fd, () => this.nextTurn ?? this.readTurn());
    this.poll = new DescriptorPoll(fd, EV_READ, (ready) => this.onReady(ready));
    this.childRuns = pid !== undefined;
    this.reaper = pid === undefined ? undefined : reapOnExit(pid, (status) => this.onExit(status));
  }

  get queuedBytes(): number {
    return this.queue.length;
  }

  get events(): number {
    return this.allowed;
  }

  set events(mask: number) {
    this.allowed = mask & (EV_READ | EV_WRITE);
    this.watch();
  }

  hold(on: boolean): void {
    if (on === this.isHeld) return;
    this.isHeld = on;
    this.watch();
  }

  write(bytes: Uint8Array): void {
    if (this.state !== "open" || bytes.length === 0) return;
    if (this.allowed & EV_WRITE) this.queue.send(bytes);
    else this.queue.keep(bytes);
    this.watch();
  }

  resize(cols: number, rows: number, width: number, height: number): void {
    if (this.state !== "closed") setWindowSize(this.fd, cols, rows, width, height);
  }

  isCanonical(): boolean {
    return this.state !== "closed" && isCanonical(this.fd);
  }

  /** What the child has not yet accepted. */
  get queued(): Uint8Array {
    return this.queue.bytes;
  }

  /** The output that has been read ahead, which the listener then does not get. Undefined while a thread is reading. */
  takeUnread(): Uint8Array | undefined {
    return this.reader.takeUnread();
  }

  close(): void {
    if (this.state === "closed") return;
    this.state = "closed";
    this.listener = undefined;
    clearTimeout(this.timer);
    this.queue.clear();
    this.poll.close();
    closeSync(this.fd);
    this.reaper?.unref();
    if (this.childRuns && this.pid !== undefined) hangUp(this.pid);
  }

  private watch(): void {
    const { source } = this.reader;
    const wanted = (source === "descriptor" && !this.isHeld ? EV_READ : 0) | (this.queue.length > 0 ? EV_WRITE : 0);
    this.poll.events = this.state === "open" ? wanted & this.allowed : EV_NONE;
    // A process that the child left behind can keep the pty open and silent, so the last turns wait for no event.
    const due = source === "memory" || (source === "descriptor" && this.unreportedStatus !== undefined);
    if (!due || !this.reading) return;
    this.nextTurn ??= setImmediate(() => {
      this.nextTurn = undefined;
      this.readTurn();
    });
  }

  private get reading(): boolean {
    return this.state === "open" && !this.isHeld && (this.allowed & EV_READ) !== 0;
  }

  private onReady(ready: number): void {
    if (ready & EV_WRITE) {
      const before = this.queue.length;
      this.queue.flush();
      // A pty whose other side is closed signals readiness and takes nothing.
      if (this.queue.length === before && this.unreportedStatus !== undefined) this.queue.clear();
      this.watch();
    }
    if (ready & EV_READ) this.readTurn();
  }

  private readTurn(): void {
    if (!this.reading) return;
    const outcome = this.readUntil(realTime() + TURN_MS);
    this.listener?.drained(outcome === "more");
    if (this.state !== "open") return;
    const { lateBytes } = this.reader;
    if (outcome === "closed") this.onHangUp();
    else if (lateBytes !== undefined && (outcome === "empty" || lateBytes > MAX_LAST_OUTPUT)) this.end();
    else this.watch();
  }

  private readUntil(deadline: number): "more" | "empty" | "closed" | "suspended" {
    const { reader } = this;
    let chunk = reader.next(deadline);
    // Most output is one read, which says nothing of the pace.
    if (typeof chunk !== "string" && reader.beginsRun) {
      this.listener?.data(chunk, chunk.length);
      if (!this.reading) return "suspended";
      if (reader.trickles) return "empty";
      chunk = reader.next(deadline);
    }
    for (; typeof chunk !== "string"; chunk = reader.next(deadline)) {
      const began = realTime();
      this.listener?.data(chunk, chunk.length);
      const now = realTime();
      reader.pace.record(chunk.length, began, now);
      if (!this.reading) return "suspended";
      if (now >= deadline) return "more";
    }
    return chunk === "awaited" ? "more" : chunk;
  }

  private onHangUp(): void {
    this.state = "hung-up";
    this.queue.clear();
    this.watch();
    if (this.childRuns) this.after(EXIT_GRACE_MS, () => this.end());
    else this.end();
  }

  /** The child has ended. Call it only for one that was gone before this was made. */
  onExit(status: number): void {
    this.childRuns = false;
    this.unreportedStatus = status;
    this.reader.stopReadingAhead();
    if (this.state === "open") this.readTurn();
    else if (this.state === "hung-up") this.end();
    else this.listener?.exited(status);
  }

  private end(): void {
    this.state = "ended";
    clearTimeout(this.timer);
    this.watch();
    if (this.unreportedStatus !== undefined) this.listener?.exited(this.unreportedStatus);
    this.listener?.ended();
  }

  private after(milliseconds: number, work: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(work, milliseconds);
  }
}

function hangUp(pid: number): void {
  try {
    process.kill(pid, "SIGHUP");
  } catch {
    // It has become another user's process. The kernel's own hang-up reaches it.
  }
}
