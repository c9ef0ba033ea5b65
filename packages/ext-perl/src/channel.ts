import { readSync, writeSync } from "node:fs";
import { fatal, is_fatal } from "@urxvt-ts/api";
import { CallWatch, type Interruption, type Surroundings } from "./call-watch.ts";
import { PerlProcess } from "./perl-process.ts";
import { decode, encode, listOf, type Value } from "./wire.ts";

const REASONS = {
  stuck: "it takes too long, and was stopped",
  cancelled: "it was stopped with Ctrl-C",
  closing: "it was stopped, since the terminal is closing",
};

export interface ChannelListener extends Surroundings {
  /** A call from Perl. What it throws becomes a `die`. */
  serve(name: string, args: Value[]): Value[];
  /** Runs a call to Perl, during which the terminal's own watchdog rests. */
  waiting<Result>(call: () => Result): Result;
  /** No call is under way any more. */
  idle(): void;
  /** A call from Perl that nobody waits for. */
  posted(name: string, args: Value[]): void;
  ended(reason: string): void;
}

/** A call was made to die. Perl goes on. */
export class Interrupted extends Error {
  readonly why: Interruption;
  /** The extension that was running. */
  readonly memberId: Value;

  constructor(why: Interruption, memberId: Value) {
    super(REASONS[why]);
    this.why = why;
    this.memberId = memberId;
    this.stack = undefined;
  }
}

/**
 * Synchronous, re-entrant calls to and from Perl. A message is `["call", name, ...args]`, `["return", ...values]`,
 * `["error", text]`, `["fatal", text]` or `["interrupted", memberId]`; calls nest strictly. `"first", requests`
 * in front of one of Perl's holds the calls that it has deferred.
 */
export class Channel {
  /** Why Perl is gone, once it is. */
  endReason: string | undefined;
  /** Perl is in the middle of a call, and not listening for another. */
  occupied = false;
  readonly process = new PerlProcess();
  private readonly listener: ChannelListener;
  private buffer = Buffer.allocUnsafe(1 << 16);
  private unreadMail = Buffer.alloc(0);
  private depth = 0;

  constructor(listener: ChannelListener) {
    this.listener = listener;
    this.process.mail.on("data", (bytes) => this.readMail(bytes)).on("close", () => this.end("Perl ended"));
  }

  call(name: string, ...args: Value[]): Value[] {
    if (this.occupied) throw new Error("Perl is busy");
    this.depth++;
    try {
      return this.listener.waiting(() => this.converse(["call", name, ...args]));
    } finally {
      if (--this.depth === 0) this.listener.idle();
    }
  }

  /** Returns the number of the system call with which Perl takes it, or undefined if it cannot be passed. */
  passDescriptor(fd: number): number | undefined {
    return this.process.passDescriptor(fd);
  }

  /** A time limit around a call abandons it without unwinding it. Perl is then still inside it, and beyond help. */
  endIfAbandoned(): void {
    queueMicrotask(() => {
      if (this.depth > 0) this.end("a Perl script was stuck");
    });
  }

  private converse(call: Value[]): Value[] {
    const watch = new CallWatch(this.process, this.listener);
    for (let message = call; ; ) {
      this.send(message, watch);
      const [kind, ...rest] = this.serveDeferred(this.receive(watch));
      if (kind === "return") return rest;
      if (kind === "fatal") fatal(String(rest[0]).trimEnd());
      // A JavaScript stack would only show this loop; Perl's message names the script and the line.
      if (kind === "error") throw Object.assign(new Error(String(rest[0]).trimEnd()), { stack: undefined });
      if (kind === "interrupted") throw new Interrupted(watch.interruption ?? "cancelled", rest[0]);
      this.look(watch, true);
      message = this.answer(String(rest[0]), rest.slice(1));
    }
  }

  /** Returns the message proper. */
  private serveDeferred(message: Value[]): Value[] {
    if (message[0] !== "first") return message;
    for (const [name, ...args] of listOf(message[1]).map(listOf)) this.listener.posted(String(name), args);
    return message.slice(2);
  }

  private answer(name: string, args: Value[]): Value[] {
    try {
      return ["return", ...this.listener.serve(name, args)];
    } catch (error) {
      return [is_fatal(error) ? "fatal" : "error", error instanceof Error ? error.message : String(error)];
    }
  }

  private send(message: Value[], watch: CallWatch): void {
    const bytes = encode(message);
    const { fd } = this.process;
    for (let sent = 0; sent < bytes.length; ) sent += this.transfer(() => writeSync(fd, bytes, sent), watch);
  }

  /** Only one message is ever on its way, so a read cannot run into the next. */
  private receive(watch: CallWatch): Value[] {
    const { fd } = this.process;
    let size = Number.POSITIVE_INFINITY;
    for (let filled = 0; filled < size; ) {
      if (filled === this.buffer.length) this.buffer = Buffer.concat([this.buffer], size);
      filled += this.transfer(() => readSync(fd, this.buffer, filled, this.buffer.length - filled, null), watch);
      if (filled >= 4) size = 4 + this.buffer.readUInt32LE(0);
    }
    return decode(this.buffer.subarray(4, size));
  }

  /** One read or write; 0 if it has to be tried again. Throws once Perl is gone. */
  private transfer(move: () => number, watch: CallWatch): number {
    try {
      const count = this.endReason === undefined ? move() : 0;
      if (count > 0) return count;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EAGAIN") this.look(watch, false);
      if (code === "EINTR") this.listener.passSignals();
      if (code === "EAGAIN" || code === "EINTR") return 0;
    }
    this.end("Perl ended");
    throw Object.assign(new Error(this.endReason), { stack: undefined });
  }

  /** A notice is drawn from here, and the hooks of that frame must not call Perl. */
  private look(watch: CallWatch, heard: boolean): void {
    this.occupied = true;
    let verdict: string | undefined;
    try {
      verdict = watch.look(heard);
    } finally {
      this.occupied = false;
    }
    if (verdict) this.end(verdict);
  }

  private readMail(bytes: Buffer): void {
    let mail = Buffer.concat([this.unreadMail, bytes]);
    while (mail.length >= 4 && mail.length >= 4 + mail.readUInt32LE(0) && this.endReason === undefined) {
      const size = 4 + mail.readUInt32LE(0);
      const [name, ...args] = decode(mail.subarray(4, size));
      mail = mail.subarray(size);
      this.listener.posted(String(name), args);
    }
    this.unreadMail = mail;
  }

  private end(reason: string): void {
    if (this.endReason !== undefined) return;
    this.endReason = reason;
    this.process.end();
    this.listener.ended(reason);
  }
}
