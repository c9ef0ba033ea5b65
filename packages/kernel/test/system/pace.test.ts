import { expect, test } from "vitest";
import { MAX_BATCH_BYTES, Pace } from "../../src/system/pace.ts";

function after(pace, chunks, bytesPerMs) {
  for (let chunk = 0; chunk < chunks; chunk++) pace.record(pace.chunkBytes, pace.chunkBytes / bytesPerMs);
  return pace;
}

test("cheap output is taken in the largest pieces", () => {
  const { chunkBytes, batchBytes } = after(new Pace(), 3, 500_000);
  expect([chunkBytes, batchBytes]).toEqual([128 << 10, MAX_BATCH_BYTES]);
});

test("one dear chunk brings the next down to 2 ms", () => {
  const pace = after(new Pace(), 10, 500_000);
  expect(after(pace, 1, 10_000).chunkBytes).toBeCloseTo(20_000, -1);
  expect(after(pace, 10, 10_000).chunkBytes).toBeCloseTo(20_000, -1);
});

test("very dear output is not read ahead, until it gets cheaper", () => {
  const pace = after(new Pace(), 1, 100);
  expect([pace.chunkBytes, pace.batchBytes]).toEqual([4096, 0]);
  expect(after(pace, 1, 500_000).batchBytes).toBe(128 << 10);
});
