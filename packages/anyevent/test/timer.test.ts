import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { AnyEvent, createWatchers, timer } from "../src/index.ts";

beforeEach(() => vi.useFakeTimers({ now: 1_000_000 }));
afterEach(() => vi.useRealTimers());

function firings(made: ReturnType<typeof timer>, milliseconds: number): number[] {
  const times: number[] = [];
  made.cb(() => times.push(Date.now() - 1_000_000));
  vi.advanceTimersByTime(milliseconds);
  return times;
}

test("a new timer is running and due at once, however it is made", () => {
  for (const made of [() => timer(), () => new timer(), timer.new]) {
    vi.setSystemTime(1_000_000);
    expect(firings(made(), 5000)).toEqual([0]);
  }
});

test("after, start and set choose the time", () => {
  expect(firings(timer().after(1.5), 2000)).toEqual([1500]);
  expect(firings(timer().start(1003), 2000)).toEqual([3000]);
  expect(firings(timer().set(1005), 2000)).toEqual([5000]);
  const stopped = timer().stop().set(1007);
  expect(firings(stopped, 2000)).toEqual([]);
  expect(stopped.at()).toBe(1007);
});

test("an interval repeats in phase, and skips the ticks that a stall missed", () => {
  const made = timer().after(1, 0.5);
  expect(firings(made, 2000)).toEqual([1000, 1500, 2000]);
  vi.setSystemTime(1_010_200);
  expect(firings(made, 1400)).toEqual([10_700, 11_000, 11_500]);
});

test("a clock that is set back does not hold a timer up", () => {
  const made = timer().after(1, 1);
  vi.setSystemTime(0);
  expect(firings(made, 2000)).toHaveLength(2);
});

test("a delay beyond Node's longest timeout is kept", () => {
  expect(firings(timer().after(3e6), 4e9)).toEqual([3e9]);
});

test("a callback can stop or re-arm its timer", () => {
  let count = 0;
  timer().cb((self) => (++count < 3 ? self.after(1) : self.stop()));
  vi.advanceTimersByTime(60_000);
  expect([count, vi.getTimerCount()]).toEqual([3, 0]);
});

test("a disposed timer cannot be started", () => {
  const made = timer();
  made.dispose();
  expect(firings(made.after(1), 2000)).toEqual([]);
});

test("a time that is no number is refused", () => {
  expect(() => timer().after(Number.NaN)).toThrow("timer: NaN is not a number of seconds");
});

test("the adapter's timer runs until its guard is disposed", () => {
  const cb = vi.fn();
  const guard = AnyEvent.timer({ after: 1, interval: 1, cb });
  vi.advanceTimersByTime(2500);
  guard.dispose();
  vi.advanceTimersByTime(2500);
  expect(cb).toHaveBeenCalledTimes(2);
});

test("a scope holds exactly its running watchers, and runs their callbacks", () => {
  const running = new Set<{ dispose(): void }>();
  const results: unknown[] = [];
  const scoped = createWatchers({
    own(watcher) {
      running.add(watcher);
      return () => running.delete(watcher);
    },
    run: (callback) => results.push(callback()),
  });
  scoped.timer().cb(() => "once");
  scoped.AnyEvent.timer({ after: 1, interval: 1, cb: () => "again" });
  vi.advanceTimersByTime(1000);
  expect([results, running.size]).toEqual([["once", "again"], 1]);
  for (const watcher of running) watcher.dispose();
  expect([running.size, vi.getTimerCount()]).toEqual([0, 0]);
});

test("a scope that has ended stops a watcher from starting", () => {
  const own = (watcher: { dispose(): void }) => {
    watcher.dispose();
    return () => {};
  };
  expect(createWatchers({ own, run() {} }).timer().active).toBe(false);
  expect(vi.getTimerCount()).toBe(0);
});
