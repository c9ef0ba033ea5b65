import { execFileSync } from "node:child_process";
import { closeSync, constants, existsSync, mkdtempSync, openSync, readSync, writeSync } from "node:fs";
import { type Program, type Rig, until } from "@urxvt-ts/x-rig";
import type { Layout, Terminal } from "./terminals.ts";

/**
 * Notes the time, then becomes the terminal: the benchmark's own cost of spawning stays out of the figure. Warnings go
 * to a file, since nobody empties a pipe while the benchmark blocks.
 */
const OUTSIDE = 'echo $EPOCHREALTIME >"$0/began"; exec "$@" &>"$0/log"';
const INSIDE = String.raw`
  read -rsd R -p $'\e[6n'; answered=$EPOCHREALTIME
  stty raw -echo; echo $answered $$ $(tty) $WINDOWID >"$0/new"; mv "$0/new" "$0/ready"; exec sleep infinity`;
const CHUNK = 65536;
const CURSOR_REPORT_END = "R".charCodeAt(0);

/** An open terminal. The benchmark holds the program's end of its line, and blocks on it as a program would. */
export class Session {
  readonly program: Program;
  readonly window: string;
  readonly left: number;
  /** From exec until the program inside has its first answer from the terminal. */
  readonly startMs: number;
  private readonly rig: Rig;
  private readonly folder: string;
  private readonly insidePid: number;
  private readonly tty: string;
  private readonly fd: number;
  private flooder: Program | undefined;

  private constructor(rig: Rig, program: Program, folder: string, left: number) {
    const [answered, pid, tty, window] = rig.read(`${folder}/ready`).trim().split(" ");
    this.rig = rig;
    this.folder = folder;
    this.program = program;
    this.window = window;
    this.left = left;
    this.startMs = (Number(answered) - Number(rig.read(`${folder}/began`))) * 1000;
    this.insidePid = Number(pid);
    this.tty = tty;
    this.fd = openSync(tty, constants.O_RDWR | constants.O_NOCTTY);
  }

  static async open(rig: Rig, terminal: Terminal, { saveLines = 10_000, left = 0 }: Partial<Layout> = {}) {
    const folder = mkdtempSync(rig.path("session-"));
    const argv = [...terminal.argv({ saveLines, left }), "bash", "-c", INSIDE, folder];
    const program = rig.spawn(["bash", "-c", OUTSIDE, folder, ...argv]);
    await until(`${terminal.name} to start`, () => {
      if (program.process.exitCode) throw new Error(`${terminal.name} failed: ${rig.read(`${folder}/log`)}`);
      return existsSync(`${folder}/ready`);
    });
    return new Session(rig, program, folder, left);
  }

  /** What the terminal has printed. */
  get log(): string {
    return this.rig.read(`${this.folder}/log`);
  }

  /** From now on the tty processes output, as it does under a shell. */
  cook(): void {
    execFileSync("stty", ["-F", this.tty, "opost", "onlcr"]);
  }

  write(data: Uint8Array): void {
    for (let at = 0; at < data.length; ) at += writeSync(this.fd, data, at, Math.min(CHUNK, data.length - at));
  }

  /** Waits for input, and gives its last byte. */
  read(): number {
    const input = Buffer.alloc(64);
    const count = readSync(this.fd, input);
    if (count === 0) throw new Error(`the terminal has gone: ${this.log}`);
    return input[count - 1];
  }

  /** Milliseconds until the terminal has processed `output` and answered a request behind it. */
  timeAnswer(output: Uint8Array = new Uint8Array()): number {
    const began = performance.now();
    this.write(output);
    this.write(Buffer.from("\x1b[6n"));
    while (this.read() !== CURSOR_REPORT_END);
    return performance.now() - began;
  }

  /** Prints a file again and again from another process, until the session closes. */
  flood(file: string): void {
    this.flooder = this.rig.spawn(["sh", "-c", 'while cat "$0"; do :; done >"$1"', file, this.tty]);
  }

  async close(): Promise<void> {
    await this.flooder?.stop();
    closeSync(this.fd);
    // This is what closes a window of a daemon.
    process.kill(this.insidePid, "SIGKILL");
    await this.program.stop();
  }
}

/** Runs `measure` on a fresh terminal. */
export async function withSession<T>(
  rig: Rig,
  terminal: Terminal,
  layout: Partial<Layout>,
  measure: (session: Session) => T | Promise<T>,
): Promise<T> {
  const session = await Session.open(rig, terminal, layout);
  try {
    return await measure(session);
  } finally {
    await session.close();
  }
}

/** Runs `measure` on a fresh daemon. No figure for a terminal that has none. */
export async function withDaemon(
  rig: Rig,
  { daemon, name }: Terminal,
  measure: (client: Terminal, server: Program) => Promise<number>,
): Promise<number | undefined> {
  if (!daemon) return undefined;
  const socket = `${mkdtempSync(rig.path("daemon-"))}/socket`;
  rig.env.RXVT_SOCKET = socket;
  const server = rig.spawn(daemon.argv);
  try {
    await until(`the daemon of ${name}`, () => existsSync(socket));
    return await measure(daemon.client, server);
  } finally {
    // A keeper that is killed outright leaves its other process behind.
    await server.stop("SIGTERM");
  }
}
