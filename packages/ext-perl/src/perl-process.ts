import { spawn } from "node:child_process";
import { closeSync, readFileSync } from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import { send, socketPair } from "@urxvt-ts/libc";

/** A read or write on the socket gives up after this long, so that a wait can be looked at. */
export const WAIT_SLICE_MS = 100;
const TICKS_PER_SECOND = 100;
/** Core Perl has `recvmsg` only through `syscall`. */
const RECVMSG: Partial<Record<NodeJS.Architecture, number>> = {
  x64: 47,
  arm64: 212,
  riscv64: 212,
  loong64: 212,
  arm: 297,
  ia32: 372,
};

export interface ProcessState {
  running: boolean;
  /** Processor time, and the start since the machine booted, both in seconds. */
  used: number;
  started: number;
}

/** The operating system's side of Perl: its process and its three sockets. */
export class PerlProcess {
  /** Known once Perl has answered, since it detaches itself from the process that was started. */
  pid: number | undefined;
  /** For calls. */
  readonly fd: number;
  /** For what Perl has to say out of turn. It closes when Perl ends. */
  readonly mail: Socket;
  /** Descriptors travel apart from messages, since a plain read would lose them. */
  private readonly descriptorSocket: number;

  constructor() {
    const [ours, theirs] = socketPair(WAIT_SLICE_MS);
    const [descriptorsOut, descriptorsIn] = socketPair(WAIT_SLICE_MS);
    const library = join(__dirname, "..", "perl");
    const child = spawn("perl", ["-I", library, join(library, "main.pl")], {
      stdio: ["ignore", "inherit", "inherit", theirs, "pipe", descriptorsIn],
    });
    closeSync(theirs);
    closeSync(descriptorsIn);
    child.on("error", () => {});
    if (child.pid === undefined) {
      closeSync(ours);
      closeSync(descriptorsOut);
      throw new Error("Perl extensions need perl on the PATH: install it (on Debian: apt install perl)");
    }
    this.fd = ours;
    this.descriptorSocket = descriptorsOut;
    this.mail = child.stdio[4] as Socket;
    // Perl ends when its sockets close, so it need not keep the terminal's process alive.
    this.mail.on("error", () => {}).unref();
    child.unref();
  }

  /** Undefined once it has ended. */
  get state(): ProcessState | undefined {
    return this.pid === undefined ? { running: false, used: 0, started: 0 } : stateOf(this.pid);
  }

  /** Makes the running hook die. */
  interrupt(): void {
    signal(this.pid, "SIGURG");
  }

  /** Whether a script handles, blocks or ignores a signal. */
  wants(number: number): boolean {
    return this.pid !== undefined && Object.values(signalMasksOf(this.pid)).some((has) => has(number));
  }

  /** Sends a signal in the middle of a hook, unless it would have its default effect there. */
  interject(number: number): boolean {
    if (this.pid === undefined) return false;
    const { caught, blocked } = signalMasksOf(this.pid);
    // A handler that has just given up its signal still has it blocked for a moment.
    const wanted = caught(number) || (blocked(number) && this.state?.running === false);
    if (wanted) signal(this.pid, number);
    return wanted;
  }

  /** Ends the programs that Perl has started within the last so many seconds, and theirs. */
  endChildren(seconds: number): void {
    const since = Number.parseFloat(readProc("uptime")) - seconds - 2 / TICKS_PER_SECOND;
    const family = childrenOf(this.pid).filter((pid) => (stateOf(pid)?.started ?? 0) >= since);
    for (const pid of family) family.push(...childrenOf(pid));
    for (const pid of family) signal(pid, "SIGTERM");
  }

  /** Returns the number of the system call with which Perl takes it, or undefined if it cannot be passed. */
  passDescriptor(fd: number): number | undefined {
    const recvmsg = RECVMSG[process.arch];
    return recvmsg !== undefined && fd >= 0 && send(this.descriptorSocket, Buffer.alloc(1), fd) > 0
      ? recvmsg
      : undefined;
  }

  end(): void {
    if (this.state) signal(this.pid, "SIGKILL");
    this.mail.destroy();
    closeSync(this.fd);
    closeSync(this.descriptorSocket);
  }
}

/** Each function tells whether a signal is in that set of the process. */
export function signalMasksOf(pid: number | "self") {
  const status = readProc(`${pid}/status`);
  const maskOf = (field: string) => {
    const bits = BigInt(`0x${new RegExp(`^${field}:\\s*(\\w+)`, "m").exec(status)?.[1] ?? 0}`);
    return (number: number) => ((bits >> BigInt(number - 1)) & 1n) === 1n;
  };
  return { caught: maskOf("SigCgt"), blocked: maskOf("SigBlk"), ignored: maskOf("SigIgn") };
}

function stateOf(pid: number): ProcessState | undefined {
  const stat = readProc(`${pid}/stat`);
  // The fields of proc(5), from the third on.
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  if (stat === "" || fields[0] === "Z") return undefined;
  const seconds = (field: number) => Number(fields[field - 3]) / TICKS_PER_SECOND;
  return { running: fields[0] === "R", used: seconds(14) + seconds(15), started: seconds(22) };
}

function childrenOf(pid: number | undefined): number[] {
  return (readProc(`${pid}/task/${pid}/children`).match(/\d+/g) ?? []).map(Number);
}

function readProc(name: string): string {
  try {
    return readFileSync(`/proc/${name}`, "latin1");
  } catch {
    return "";
  }
}

function signal(pid: number | undefined, name: NodeJS.Signals | number): void {
  try {
    if (pid !== undefined) process.kill(pid, name);
  } catch {
    // It has just ended.
  }
}
