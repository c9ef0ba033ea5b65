import { type ChildProcess, spawn } from "node:child_process";

export interface ProgramOptions {
  /** Added to the rig's environment; `undefined` removes a variable. */
  env?: NodeJS.ProcessEnv;
  cwd?: string;
  input?: string | Uint8Array;
}

export interface Outcome {
  /** `null` after a signal. */
  status: number | null;
  stdout: string;
  stderr: string;
}

/** A process in a group of its own, with its output collected. It does not outlive this process. */
export class Program {
  readonly argv: readonly string[];
  readonly process: ChildProcess;
  /** The exit status. Children that it leaves behind may still be writing. */
  readonly exited: Promise<number | null>;
  stderr = "";
  private readonly output: Buffer[] = [];
  private readonly closed: Promise<unknown>;

  constructor(argv: readonly string[], { env, cwd, input }: ProgramOptions) {
    this.argv = argv;
    // setpriv execs the program, so the pid is the program's own.
    const child = spawn("setpriv", ["--pdeathsig", "TERM", "--", ...argv], { env, cwd, detached: true });
    this.process = child;
    child.stdout.on("data", (chunk: Buffer) => this.output.push(chunk));
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.stderr += text;
    });
    // A program is free not to read its input.
    child.stdin.on("error", () => {}).end(input);
    this.exited = new Promise((resolve, reject) => child.on("exit", resolve).on("error", reject));
    this.closed = new Promise((resolve) => child.on("close", resolve));
  }

  get pid(): number {
    return this.process.pid ?? Number.NaN;
  }

  get running(): boolean {
    return this.process.exitCode === null && this.process.signalCode === null;
  }

  get stdoutBytes(): Buffer {
    return Buffer.concat(this.output);
  }

  get stdout(): string {
    return this.stdoutBytes.toString();
  }

  /** Waits for the exit and the end of all output. For a program that leaves a daemon behind, await `exited`. */
  async outcome(): Promise<Outcome> {
    const status = await this.exited;
    await this.closed;
    return { status, stdout: this.stdout, stderr: this.stderr };
  }

  /** Signals the whole group, and waits for the program's end. */
  async stop(signal: NodeJS.Signals = "SIGKILL"): Promise<void> {
    // Once the leader is gone, its id may come to name somebody else's group.
    if (this.running) process.kill(-this.pid, signal);
    await this.exited;
  }
}
