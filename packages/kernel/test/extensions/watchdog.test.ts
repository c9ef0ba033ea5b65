import { createWatchdog, ThreadWatchdog } from "@urxvt-ts/watchdog";
import { expect, test } from "vitest";
import { Supervisor } from "../../src/extensions/runtime/supervisor.ts";

const stopped = () => "stopped";
const block = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
const spin = () => {
  for (;;);
};

test.each([
  ["on timers", () => createWatchdog(100)],
  ["on threads", () => new ThreadWatchdog(100)],
])("the watchdog %s stops loops and patterns, time after time", (_name, create) => {
  const watchdog = create();
  const pattern = () => /^(a+)+$/.test(`${"a".repeat(60)}!`);
  expect([spin, () => "done", pattern].map((work) => watchdog.run(work, stopped))).toEqual([
    "stopped",
    "done",
    "stopped",
  ]);
});

test("a wait counts against no limit, and the watch goes on after it", () => {
  const supervisor = new Supervisor(100);
  const seen = [];
  supervisor.call({ home: {}, stuck: ({ what }) => seen.push(`${what} is stuck`) }, "the hook", () => {
    supervisor.waiting(() => block(600));
    supervisor.checkTime();
    seen.push("waited");
    spin();
  });
  expect(seen).toEqual(["waited", "the hook is stuck"]);
});

test("a real SIGINT stops no work, and reaches its listener", async () => {
  const heard = new Promise((resolve) => process.once("SIGINT", resolve));
  const work = () => process.kill(process.pid, "SIGINT") && block(50);
  expect(createWatchdog(10_000).run(work, stopped)).toBe("timed-out");
  expect(await heard).toBe("SIGINT");
});
