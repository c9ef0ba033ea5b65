import type { ChildProcess } from "node:child_process";
// An extension's own timers end with it, and follow the test kit's clock. These must do neither.
import { clearTimeout, setTimeout } from "node:timers";
import { causeOf } from "../files.ts";
import type { Jobs, Reply, Request, Result } from "../jobs.ts";
import { locateHelper } from "../locate-helper.ts";
import { encodeMessage, MessageReader } from "./messages.ts";

/** A cancelled job may run on for this long, since that is quicker than starting a new process. */
const CANCEL_GRACE_MS = 250;
const MAX_WAITING_JOBS = 256;
const WAIT_LIMIT_MS = 5000;

export interface ProcessOptions {
  /** A job that takes longer fails. By default, 20 seconds. */
  readonly timeLimitMs?: number;
  /** The process ends after this long without a job. By default, 15 seconds. */
  readonly idleMs?: number;
}

interface Task {
  readonly message: readonly Uint8Array[];
  resolve(result: { answer: unknown; bytes: Uint8Array }): void;
  reject(reason: unknown): void;
}

/** What the user has set for Node is meant for other programs, and can slow its start. */
function environment(): NodeJS.ProcessEnv {
  const { NODE_OPTIONS, NODE_EXTRA_CA_CERTS, ...rest } = process.env;
  return rest;
}

/** Runs jobs one at a time in another process, which exists only while it is needed. */
export class HelperProcess {
  private readonly options: ProcessOptions;
  private readonly waiting: Task[] = [];
  private running: Task | undefined;
  private child: ChildProcess | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(options: ProcessOptions) {
    this.options = options;
  }

  get pid(): number | undefined {
    return this.child?.pid;
  }

  prepare(): void {
    // The first real job will meet the same fault, and report it.
    if (!this.child) this.run("prepare", {}, [], undefined).catch(() => {});
  }

  async run<Job extends keyof Jobs>(
    job: Job,
    ask: Jobs[Job]["ask"],
    parts: readonly Uint8Array[],
    signal: AbortSignal | undefined,
  ): Promise<Result<Job>> {
    signal?.throwIfAborted();
    if (this.waiting.length >= MAX_WAITING_JOBS) throw new Error(`${MAX_WAITING_JOBS} images are already waiting`);
    let cancel = (): void => {};
    const result = new Promise((resolve, reject) => {
      const task: Task = { message: encodeMessage({ job, ask } as Request, parts), resolve, reject };
      cancel = () => this.cancel(task, signal?.reason);
      signal?.addEventListener("abort", cancel);
      this.waiting.push(task);
      this.advance();
    });
    return (await result.finally(() => signal?.removeEventListener("abort", cancel))) as Result<Job>;
  }

  /** For the rare answer that cannot wait. It takes a process of its own, and holds the thread. */
  runAndWait<Job extends keyof Jobs>(job: Job, ask: Jobs[Job]["ask"]): Jobs[Job]["answer"] {
    const { spawnSync } = process.getBuiltinModule("node:child_process");
    const input = Buffer.concat(encodeMessage({ job, ask }, []));
    const limit = { timeout: WAIT_LIMIT_MS, killSignal: "SIGKILL" } as const;
    const { stdout } = spawnSync(process.execPath, [locateHelper()], { env: environment(), input, ...limit });
    const replies: Reply[] = [];
    if (stdout) new MessageReader<Reply>((reply) => replies.push(reply)).push(stdout);
    const [reply = { error: "the image decoder failed" }] = replies;
    if ("error" in reply) throw new Error(reply.error);
    return reply.answer as Jobs[Job]["answer"];
  }

  close(): void {
    const reason = new DOMException("the decoder was closed", "AbortError");
    for (const task of this.waiting.splice(0)) task.reject(reason);
    this.stop(reason);
  }

  private cancel(task: Task, reason: unknown): void {
    task.reject(reason);
    if (task === this.running) this.stopAfter(CANCEL_GRACE_MS);
    else if (this.waiting.includes(task)) this.waiting.splice(this.waiting.indexOf(task), 1);
  }

  private advance(): void {
    if (this.running) return;
    this.running = this.waiting.shift();
    const { timeLimitMs = 20_000, idleMs = 15_000 } = this.options;
    if (this.running) {
      try {
        const { stdin } = this.child ?? this.start();
        for (const part of this.running.message) stdin?.write(part);
        this.stopAfter(timeLimitMs, `decoding took over ${timeLimitMs / 1000} s`);
      } catch (error) {
        this.stop(new Error(`the image decoder cannot start: ${causeOf(error)}`));
      }
    } else if (this.child) this.stopAfter(idleMs).unref();
  }

  private start(): ChildProcess {
    const { spawn } = process.getBuiltinModule("node:child_process");
    const child = spawn(process.execPath, [locateHelper()], { env: environment(), stdio: ["pipe", "pipe", "ignore"] });
    const fail = (cause: string): void => {
      if (this.child === child) this.stop(new Error(`the image decoder failed: ${cause}`));
    };
    const reader = new MessageReader<Reply>((reply, bytes) => {
      if (this.child === child) this.finish(reply, bytes);
    });
    child.on("error", (error) => fail(causeOf(error)));
    child.on("close", (code, signal) => fail(signal ?? `exit status ${code}`));
    // Its end is reported by "close".
    for (const stream of [child.stdin, child.stdout]) stream?.on("error", () => {});
    child.stdout?.on("data", (chunk: Buffer) => {
      try {
        reader.push(chunk);
      } catch (error) {
        fail(causeOf(error));
      }
    });
    // Only a job's time limit keeps our own process alive.
    for (const handle of [child, child.stdin, child.stdout]) (handle as { unref(): void } | undefined)?.unref();
    this.child = child;
    return child;
  }

  private finish(reply: Reply, bytes: Uint8Array): void {
    if ("error" in reply) this.running?.reject(new Error(reply.error));
    else this.running?.resolve({ answer: reply.answer, bytes });
    this.running = undefined;
    this.advance();
  }

  private stopAfter(milliseconds: number, cause?: string): NodeJS.Timeout {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.stop(new Error(cause)), milliseconds);
    return this.timer;
  }

  /** Ends the process, which costs only the job that it was on. */
  private stop(reason: unknown): void {
    clearTimeout(this.timer);
    this.child?.kill("SIGKILL");
    this.child?.stdin?.destroy();
    this.child?.stdout?.destroy();
    this.child = undefined;
    this.running?.reject(reason);
    this.running = undefined;
    this.advance();
  }
}
