import { execFileSync, spawn } from "node:child_process";
import {
  closeSync,
  constants,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  rmSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { setTimeout as sleep, setImmediate as turn } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { AnyEvent, EV_READ, EV_WRITE, iow, iw, pw, UNKNOWN_STATUS } from "../src/index.ts";

function fifo(): string {
  const folder = mkdtempSync(`${tmpdir()}/anyevent-`);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  execFileSync("mkfifo", [`${folder}/fifo`]);
  return `${folder}/fifo`;
}

function watch(fd: number, events: number) {
  const seen: number[] = [];
  const watcher = iow()
    .fd(fd)
    .events(events)
    .cb((_, ready) => seen.push(ready))
    .start();
  onTestFinished(() => watcher.dispose());
  return { watcher, seen };
}

async function turns(): Promise<void> {
  for (let i = 0; i < 5; i++) await turn();
}

describe("iow", () => {
  test("fires for as long as data waits, and reads none of it", async () => {
    const fd = openSync(fifo(), "r+");
    const { seen } = watch(fd, EV_READ);
    await turns();
    expect(seen).toEqual([]);
    writeSync(fd, "abc");
    await turns();
    expect(seen.slice(0, 3)).toEqual([EV_READ, EV_READ, EV_READ]);
    expect(readSync(fd, Buffer.alloc(9))).toBe(3);
    seen.length = 0;
    await turns();
    expect(seen).toEqual([]);
  });

  test("leaves the descriptor blocking, and the loop asleep", async () => {
    const fd = openSync(fifo(), "r+");
    const flags = () => readFileSync(`/proc/self/fdinfo/${fd}`, "utf8");
    const before = flags();
    watch(fd, EV_READ);
    expect(flags()).toBe(before);
    const busyShare = async () => {
      const start = performance.eventLoopUtilization();
      await sleep(50);
      return performance.eventLoopUtilization(start).utilization;
    };
    await expect.poll(busyShare).toBeLessThan(0.1);
  });

  test("a descriptor can have several watchers, and each follows its own mask", async () => {
    const fd = openSync(fifo(), "r+");
    const [reader, writer] = [watch(fd, EV_READ), watch(fd, EV_WRITE)];
    writeSync(fd, "x");
    await turns();
    expect([reader.seen.at(-1), writer.seen.at(-1)]).toEqual([EV_READ, EV_WRITE]);
    reader.watcher.events(EV_READ | EV_WRITE);
    await turns();
    expect(reader.seen.at(-1)).toBe(EV_READ | EV_WRITE);
  });

  test("the end of input counts as readable", async () => {
    const path = fifo();
    const { seen } = watch(openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), EV_READ);
    closeSync(openSync(path, "w"));
    await expect.poll(() => seen[0]).toBe(EV_READ);
  });

  test("a regular file is always ready", async () => {
    const { seen } = watch(openSync("/etc/passwd", "r"), EV_READ);
    await turns();
    expect(seen.slice(0, 2)).toEqual([EV_READ, EV_READ]);
  });

  test("closing the descriptor first is harmless, and stopping leaves nothing open", async () => {
    const path = fifo();
    const before = readdirSync("/proc/self/fd");
    const fd = openSync(path, "r+");
    const { watcher, seen } = watch(fd, EV_WRITE);
    closeSync(fd);
    await turns();
    watcher.stop();
    expect(seen).toEqual([]);
    expect(readdirSync("/proc/self/fd")).toEqual(before);
  });

  test("a descriptor that is not open is refused", () => {
    const watcher = iow().fd(987).events(EV_READ);
    expect(() => watcher.start()).toThrow("cannot watch descriptor 987: EBADF");
    expect(watcher.active).toBe(false);
  });

  test("the adapter gives the ready letters, and a promise settled there goes on", async () => {
    const fd = openSync(fifo(), "r+");
    writeSync(fd, "x");
    const condvar = AnyEvent.condvar<string>();
    const guard = AnyEvent.io({ fh: { fd }, poll: "rw", cb: (ready) => condvar.send(ready) });
    expect(await condvar).toBe("rw");
    guard.dispose();
  });
});

test("iw fires once a turn, from its start to its stop", async () => {
  const cb = vi.fn((watcher) => cb.mock.calls.length === 3 && watcher.stop());
  const watcher = iw().cb(cb);
  await turns();
  expect(cb).not.toHaveBeenCalled();
  watcher.start();
  await turns();
  expect(cb).toHaveBeenCalledTimes(3);
});

describe("pw", () => {
  test.each([
    ["exit 5", 5 << 8],
    ["kill -KILL $$", 9],
  ])("gives the raw status of %s, and Node still gets its own", async (script, status) => {
    const child = spawn("sh", ["-c", script], { stdio: "ignore" });
    const cb = vi.fn();
    const watcher = pw().cb(cb).start(child.pid);
    await new Promise((resolve) => child.on("exit", resolve));
    await turns();
    expect(cb).toHaveBeenCalledExactlyOnceWith(watcher, status);
    expect([watcher.rpid(), watcher.rstatus(), watcher.active]).toEqual([child.pid, status, false]);
  });

  test("a process that is already gone is reported too", async () => {
    const pid = Number(execFileSync("sh", ["-c", "echo $$"]));
    const cb = vi.fn();
    AnyEvent.child({ pid, cb });
    await expect.poll(() => cb.mock.calls).toEqual([[pid, UNKNOWN_STATUS]]);
  });
});
