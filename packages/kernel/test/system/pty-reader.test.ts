import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { PtyReader } from "../../src/system/pty-reader.ts";
import { run } from "./run-on-pty.ts";

test.each([6000, 16 << 10])("endless output is gathered into chunks of at most the pace's %i bytes", async (limit) => {
  const { pty } = run("exec cat /dev/zero");
  pty.hold(true);
  const reader = new PtyReader(pty.fd, () => {});
  reader.pace.chunkBytes = limit;
  const lengths = [];
  while (lengths.length < 200) {
    const chunk = reader.next(Number.POSITIVE_INFINITY);
    if (typeof chunk !== "string") lengths.push(chunk.length);
    // The pty fills meanwhile.
    await sleep(1);
  }
  expect(Math.max(...lengths)).toBeGreaterThan(limit / 2);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(limit);
});
