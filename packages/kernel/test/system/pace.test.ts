import { expect, test } from "vitest";
import { MAX_BATCH_BYTES, Pace } from "../../src/system/pace.ts";

let time = 1000;

/** Before each chunk, it waits `waiting` times as long as the chunk takes. */
function after(pace, chunks, bytesPerMs, waiting = 0) {
  for (let chunk = 0; chunk < chunks; chunk++) {
    const milliseconds = pace.chunkBytes / bytesPerMs;
    time += (waiting + 1) * milliseconds;
    pace.record(pace.chunkBytes, time - milliseconds, time);
  }
  return pace;
}

test("cheap output is taken in the largest pieces", () => {
  const pace = after(new Pace(), 5, 500_000);
  expect([pace.chunkBytes, pace.planBatch()]).toEqual([128 << 10, MAX_BATCH_BYTES]);
});

test("output is read ahead only while interpreting takes a good share of the time", () => {
  const pace = after(new Pace(), 10, 500_000, 9);
  expect(pace.planBatch()).toBe(0);
  expect(after(pace, 4, 500_000, 1).planBatch()).toBe(MAX_BATCH_BYTES);
  expect(after(pace, 4, 500_000, 9).planBatch()).toBe(0);
});

test("one dear chunk brings the next down to 2 ms", () => {
  const pace = after(new Pace(), 10, 500_000);
  expect(after(pace, 1, 10_000).chunkBytes).toBeCloseTo(20_000, -1);
  expect(after(pace, 10, 10_000).chunkBytes).toBeCloseTo(20_000, -1);
});

test("very dear output is not read ahead, until it gets cheaper", () => {
  const pace = after(after(new Pace(), 5, 500_000), 1, 100);
  expect([pace.chunkBytes, pace.planBatch()]).toEqual([4096, 0]);
  expect(after(pace, 1, 500_000).planBatch()).toBe(128 << 10);
});
