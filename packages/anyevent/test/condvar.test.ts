import { expect, test, vi } from "vitest";
import { AnyEvent } from "../src/index.ts";

test("a condvar can be awaited", async () => {
  const condvar = AnyEvent.condvar<number>();
  AnyEvent.timer({ after: 0.001, cb: () => condvar.send(42) });
  expect(await condvar).toBe(42);
});

test("a blocking wait throws, unless the value is there", () => {
  const condvar = AnyEvent.condvar<string>();
  expect(() => condvar.wait()).toThrow("a blocking wait is not supported");
  expect(() => AnyEvent.one_event()).toThrow("a blocking wait is not supported");
  condvar.broadcast("first");
  condvar.send("second");
  expect([condvar.ready(), condvar.wait(), condvar.recv()]).toEqual([true, "first", "first"]);
});

test("croak rejects", async () => {
  const condvar = AnyEvent.condvar();
  condvar.croak(new Error("failed"));
  await expect(Promise.resolve(condvar)).rejects.toThrow("failed");
});

test("begin and end count jobs", () => {
  const cb = vi.fn();
  const condvar = AnyEvent.condvar({ cb });
  condvar.begin();
  condvar.begin();
  condvar.end();
  expect(cb).not.toHaveBeenCalled();
  condvar.end();
  expect(cb).toHaveBeenCalledExactlyOnceWith(condvar);
});
