import { type ChildProcess, spawn } from "node:child_process";
import { closeSync, readSync, writeSync } from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import { fatal, is_fatal } from "@urxvt-ts/api";
import { send, socketPair } from "@urxvt-ts/libc";
import { decode, encode, type Value } from "./wire.ts";

/** How long the terminal waits for Perl during one call. */
const PATIENCE_MS = 1500;
const WAIT_SLICE_MS = 100;
/** Core Perl has `recvmsg` only through `syscall`. */
const RECVMSG: Partial<Record<NodeJS.Architecture, number>> = {
  x64: 47,
  arm64: 212,
  riscv64: 212,
  loong64: 212,
  arm: 297,
  ia32: 372,
};

export interface ChannelListener {
  /** A call from Perl. What it throws becomes a `die`. */
  serve(name: string, args: Value[]): Value[];
  /** One of Perl's watchers is due. */
  wake(): void;
  ended(reason: string): void;
}

/**
 * A Perl process, and synchronous, re-entrant calls in both directions. A message is `["call", name, ...args]`,
 * `["return", ...values]`, `["error", text]` or `["fatal", text]`; calls nest strictly.
 */
export class Channel {
  /** Why Perl is gone, once it is. */
  endReason: string | undefined;
  private readonly listener: ChannelListener;
  private readonly perl: ChildProcess;
  private readonly fd: number;
  /** Descriptors travel apart from messages, since a plain read would lose them. */
  private readonly descriptorSocket: number;
  private buffer = Buffer.allocUnsafe(1 << 16);
  private depth = 0;
  private waited = 0;

  constructor(listener: ChannelListener) {
    const [ours, theirs] = socketPair(WAIT_SLICE_MS);
    const [descriptorsOut, descriptorsIn] = socketPair(WAIT_SLICE_MS);
    const library = join(__dirname, "..", "perl");
    this.listener = listener;
    this.fd = ours;
    this.descriptorSocket = descriptorsOut;
    this.perl = spawn("perl", ["-I", library, join(library, "main.pl")], {
      stdio: ["ignore", "inherit", "inherit", theirs, "pipe", descriptorsIn],
    });
    closeSync(theirs);
    closeSync(descriptorsIn);
    this.perl.on("error", () => {});
    if (this.perl.pid === undefined) {
      closeSync(ours);
      closeSync(descriptorsOut);
      throw new Error("Perl extensions need perl on the PATH: install it (on Debian: apt install perl)");
    }
    this.perl.on("exit", (code, signal) => this.end(`Perl ended with ${signal ?? `status ${code}`}`));
    const wakeups = this.perl.stdio[4] as Socket;
    wakeups.on("data", () => this.endReason ?? listener.wake()).on("error", () => {});
    // Perl ends when its socket closes, so it need not keep the terminal's process alive.
    wakeups.unref();
    this.perl.unref();
  }

  call(name: string, ...args: Value[]): Value[] {
    if (this.depth++ === 0) this.waited = 0;
    try {
      this.send(["call", name, ...args]);
      for (;;) {
        const [kind, ...rest] = this.receive();
        if (kind === "return") return rest;
        if (kind === "fatal") fatal(String(rest[0]).trimEnd());
        // A JavaScript stack would only show this loop; Perl's message names the script and the line.
        if (kind === "error") throw Object.assign(new Error(String(rest[0]).trimEnd()), { stack: undefined });
        this.send(this.answer(String(rest[0]), rest.slice(1)));
      }
    } finally {
      this.depth--;
    }
  }

  /** Returns the number of the system call with which Perl takes it, or undefined if it cannot be passed. */
  passDescriptor(fd: number): number | undefined {
    const recvmsg = RECVMSG[process.arch];
    try {
      return recvmsg !== undefined && send(this.descriptorSocket, Buffer.of(0), fd) === 1 ? recvmsg : undefined;
    } catch {
      return undefined;
    }
  }

  /** The terminal's watchdog abandons a call without unwinding it. Perl is then still inside it, and beyond help. */
  endIfAbandoned(): void {
    queueMicrotask(() => {
      if (this.depth > 0) this.end("a Perl script was stuck");
    });
  }

  private answer(name: string, args: Value[]): Value[] {
    try {
      return ["return", ...this.listener.serve(name, args)];
    } catch (error) {
      return [is_fatal(error) ? "fatal" : "error", error instanceof Error ? error.message : String(error)];
    }
  }

  private send(message: Value[]): void {
    const bytes = encode(message);
    for (let sent = 0; sent < bytes.length; ) sent += this.transfer(() => writeSync(this.fd, bytes, sent));
  }

  /** Only one message is ever on its way, so a read cannot run into the next. */
  private receive(): Value[] {
    let size = Number.POSITIVE_INFINITY;
    for (let filled = 0; filled < size; ) {
      if (filled === this.buffer.length) this.buffer = Buffer.concat([this.buffer], size);
      filled += this.transfer(() => readSync(this.fd, this.buffer, filled, this.buffer.length - filled, null));
      if (filled >= 4) size = 4 + this.buffer.readUInt32LE(0);
    }
    return decode(this.buffer.subarray(4, size));
  }

  /** One read or write; 0 if it has to be tried again. Throws once Perl is gone or out of time. */
  private transfer(move: () => number): number {
    if (this.waited > PATIENCE_MS) this.end(`Perl did not answer for ${PATIENCE_MS / 1000} s`);
    const began = process.uptime();
    try {
      const count = this.endReason === undefined ? move() : 0;
      if (count > 0) return count;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EAGAIN" || code === "EINTR") return 0;
    } finally {
      this.waited += (process.uptime() - began) * 1000;
    }
    this.end("Perl ended");
    throw new Error(this.endReason);
  }

  private end(reason: string): void {
    if (this.endReason !== undefined) return;
    this.endReason = reason;
    this.perl.kill("SIGKILL");
    this.perl.stdio[4]?.destroy();
    closeSync(this.fd);
    closeSync(this.descriptorSocket);
    this.listener.ended(reason);
  }
}
