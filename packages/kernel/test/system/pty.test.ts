import { execFileSync } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { existsSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { EV_READ, EV_WRITE } from "@urxvt-ts/anyevent";
import { describe, expect, onTestFinished, test } from "vitest";
import { adoptPty } from "../../src/system/index.ts";
import { block, recorder, run } from "./run-on-pty.ts";

describe("the end of the child", () => {
  test.each([
    ["exit 7", 7 << 8],
    ["kill -TERM $$", 15],
  ])("%s is reported as a raw wait status, after the output", async (ending, status) => {
    const { output, events } = run(`echo bye; ${ending}`);
    await output;
    expect(events).toEqual(["data", `exited ${status}`, "ended"]);
  });

  test("loses no output to a slow reader", async () => {
    const expected = execFileSync("seq", ["5000"]).toString();
    const outputs = await Promise.all(Array.from({ length: 20 }, () => run("seq 5000", {}, () => block(2)).output));
    expect(outputs.filter((output) => output !== expected)).toEqual([]);
  });

  test.each(["cat </dev/tty", "yes"])("does not wait for a process left behind: %s", async (left) => {
    const { output, events } = run(`trap '' HUP; echo last; ${left} & exit 1`);
    expect(await output).toMatch(/^last\n/);
    expect(events.slice(-2)).toEqual(["exited 256", "ended"]);
  });

  test("waits while reading is suspended", async () => {
    const { pty, output, events } = run("echo kept");
    pty.events = 0;
    await expect.poll(() => existsSync(`/proc/${pty.pid}`)).toBe(false);
    expect(events).toEqual([]);
    pty.events = EV_READ | EV_WRITE;
    expect(await output).toBe("kept\n");
  });

  test("closing hangs the child up, silently and without a zombie", async () => {
    const { pty, events } = run("exec sleep 600");
    pty.close();
    await expect.poll(() => existsSync(`/proc/${pty.pid}`)).toBe(false);
    expect(events).toEqual([]);
  });
});

describe("flow control", () => {
  test("50 MB reach a late reader whole, and the loop sleeps meanwhile", async () => {
    const { pty, text, output } = run(
      "stty raw -echo; trap go=1 USR1; echo ready; until [ $go ]; do sleep 0.05; done; head -c 50000000 | md5sum",
    );
    await expect.poll(text).toBe("ready\n");
    const bytes = randomBytes(50_000_000);
    const sum = createHash("md5").update(bytes).digest("hex");
    pty.write(bytes.subarray(0, 1000));
    pty.write(bytes.subarray(1000));
    bytes.fill(0);
    await expect
      .poll(async () => {
        const before = performance.eventLoopUtilization();
        await sleep(100);
        return performance.eventLoopUtilization(before).utilization;
      })
      .toBeLessThan(0.1);
    expect(pty.queuedBytes).toBeGreaterThan(49_000_000);
    process.kill(pty.pid as number, "SIGUSR1");
    expect(await output).toContain(sum);
    expect(pty.queuedBytes).toBe(0);
  }, 180_000);

  test("suspended writes are kept in order", async () => {
    const { pty, output } = run("read a; read b; echo got $a $b");
    pty.events = EV_READ;
    pty.write(Buffer.from("one\n"));
    expect(pty.queuedBytes).toBe(4);
    pty.events = EV_READ | EV_WRITE;
    pty.write(Buffer.from("two\n"));
    expect(await output).toContain("got one two\n");
  });

  test("a flood leaves room for timers, other terminals and Ctrl-C", async () => {
    const flood = run("exec yes", {}, () => block(1));
    await expect.poll(() => flood.events).toEqual(["data"]);
    expect(await run("echo served").output).toBe("served\n");
    flood.pty.write(Buffer.of(3));
    await flood.output;
    expect(flood.events).toContain("exited 2");
  });

  test("suspending from inside the listener stops the turn", async () => {
    let reads = 0;
    const { pty } = run("exec yes", {}, () => {
      reads++;
      pty.events = 0;
    });
    await expect.poll(() => reads).toBe(1);
    await run("true").output;
    expect(reads).toBe(1);
  });
});

test("tells whether the line is canonical", async () => {
  const { pty } = run("read x; stty -icanon; sleep 60");
  expect(pty.isCanonical()).toBe(true);
  pty.write(Buffer.from("\n"));
  await expect.poll(() => pty.isCanonical()).toBe(false);
});

describe("an adopted descriptor", () => {
  test("carries data both ways", async () => {
    const folder = mkdtempSync(`${tmpdir()}/adopt-`);
    onTestFinished(() => rmSync(folder, { recursive: true }));
    execFileSync("mkfifo", [`${folder}/loop`]);
    const { listener, text } = recorder();
    const pty = adoptPty(openSync(`${folder}/loop`, "r+"), listener);
    pty.write(Buffer.from("round trip"));
    await expect.poll(text).toBe("round trip");
    pty.close();
  });

  test("must be open and able to wait", () => {
    expect(() => adoptPty(987, recorder().listener)).toThrow("pty-fd: descriptor 987 is not open");
    expect(() => adoptPty(openSync("/etc/passwd", "r"), recorder().listener)).toThrow(
      "is not a terminal, socket or pipe",
    );
  });
});
