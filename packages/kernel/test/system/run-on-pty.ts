import { onTestFinished } from "vitest";
import { type PtyListener, type PtyOptions, spawnPty } from "../../src/system/index.ts";

export function recorder(onData: () => void = () => {}) {
  const chunks: Buffer[] = [];
  const events: string[] = [];
  let finish = () => {};
  const ended = new Promise<void>((resolve) => {
    finish = resolve;
  });
  const listener: PtyListener = {
    data(bytes, length) {
      chunks.push(Buffer.from(bytes.subarray(0, length)));
      if (events.at(-1) !== "data") events.push("data");
      onData();
    },
    drained() {},
    exited: (status) => events.push(`exited ${status}`),
    ended() {
      events.push("ended");
      finish();
    },
  };
  const bytes = () => Buffer.concat(chunks);
  const text = () => bytes().toString().replaceAll("\r\n", "\n");
  return { listener, events, bytes, text, output: ended.then(text) };
}

/** Runs a shell script on a real pty. */
export function run(script: string, options: Partial<PtyOptions> = {}, onData?: () => void) {
  const record = recorder(onData);
  const defaults = { file: "sh", args: ["-c", script], env: { PATH: process.env.PATH ?? "" }, cwd: "/", utf8: true };
  const pty = spawnPty({ ...defaults, cols: 80, rows: 24, width: 640, height: 384, ...options }, record.listener);
  onTestFinished(() => pty.close());
  return { pty, ...record };
}

export function block(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
