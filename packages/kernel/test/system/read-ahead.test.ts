import { execFileSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { EV_READ, EV_WRITE } from "@urxvt-ts/anyevent";
import { library, socketPair } from "@urxvt-ts/libc";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { Pace } from "../../src/system/pace.ts";
import { PtyReader } from "../../src/system/pty-reader.ts";
import { run } from "./run-on-pty.ts";

const NUMBERS = execFileSync("seq", ["500000"], { maxBuffer: 1 << 24 });

// These listeners take no time, so the pace would never ask for reading ahead.
beforeEach(() => {
  const plan = vi.spyOn(Pace.prototype, "planBatch").mockReturnValue(256 << 10);
  return () => plan.mockRestore();
});

function folder() {
  const path = mkdtempSync(`${tmpdir()}/read-ahead-`);
  onTestFinished(() => rmSync(path, { recursive: true }));
  writeFileSync(`${path}/numbers`, NUMBERS);
  return path;
}

test("a flood is read on another thread, whole and in order", async () => {
  const fd = openSync(`${folder()}/numbers`, "r");
  onTestFinished(() => closeSync(fd));
  let arrive = () => {};
  let arrivals = 0;
  const reader = new PtyReader(fd, () => arrive());
  const chunks = [];
  for (let chunk = reader.next(0); chunk !== "closed"; chunk = reader.next(0)) {
    if (typeof chunk !== "string") chunks.push(Buffer.from(chunk));
    else arrivals += await new Promise<number>((resolve) => (arrive = () => resolve(1)));
  }
  expect(Buffer.concat(chunks).equals(NUMBERS)).toBe(true);
  expect(arrivals).toBeGreaterThan(0);
});

test.each([0, 7, 50])("a flood ends with its last byte, and then the exit (a pause every %i chunks)", async (every) => {
  let chunks = 0;
  let whileSuspended = 0;
  const { pty, output, bytes, events } = run("stty raw; exec cat numbers", { cwd: folder() }, () => {
    if (pty.events === 0) whileSuspended++;
    if (++chunks % every !== 0) return;
    pty.events = 0;
    setTimeout(() => {
      pty.events = EV_READ | EV_WRITE;
    }, 1);
  });
  await output;
  expect(bytes().equals(NUMBERS)).toBe(true);
  expect([whileSuspended, events]).toEqual([0, ["data", "exited 0", "ended"]]);
});

/** Blocks every thread of Node's pool, in a way that Node does not list, until the returned function is called. */
function blockPool() {
  const [ours, theirs] = socketPair();
  const read = promisify(library.func("intptr_t read(int, void *, size_t)").async);
  const blocked = Array.from({ length: 4 }, () => read(ours, Buffer.alloc(1), 1));
  return async () => {
    closeSync(theirs);
    await Promise.all(blocked);
    closeSync(ours);
  };
}

test("a flood goes on while Node's thread pool is blocked", async () => {
  onTestFinished(blockPool());
  const { output, bytes } = run("stty raw; exec cat numbers", { cwd: folder() });
  await output;
  expect(bytes().equals(NUMBERS)).toBe(true);
});

test("no byte is lost or repeated when the pool comes and goes", async () => {
  const cwd = folder();
  const { output, bytes, events } = run("stty raw; exec cat numbers numbers numbers numbers", { cwd });
  for (let round = 0; !events.includes("ended"); round++) {
    const release = blockPool();
    await sleep(round % 9);
    await release();
    await sleep(1);
  }
  await output;
  expect(bytes().equals(Buffer.concat([NUMBERS, NUMBERS, NUMBERS, NUMBERS]))).toBe(true);
});

test("closing in a flood hangs up, and leaves no descriptor", async () => {
  await run("true").output;
  const descriptors = () => readdirSync("/proc/self/fd").length;
  const before = descriptors();
  let chunks = 0;
  const { pty } = run("trap '' HUP; stty raw; exec cat /dev/zero", {}, () => ++chunks === 200 && pty.close());
  await expect.poll(() => existsSync(`/proc/${pty.pid}`)).toBe(false);
  await expect.poll(descriptors).toBe(before);
  expect(chunks).toBe(200);
});
