import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";

/** Feeds output as the pty does, without the frame that the test kit adds. */
async function paced() {
  const t = await openTerminal();
  t.output("$ ");
  t.advance(1000);
  const { output, frames } = t.terminal;
  const first = t.window.framesDrawn;
  return {
    print(bytes, more = false) {
      output.receive(Buffer.alloc(bytes, "x"), bytes);
      frames.outputArrived(more);
    },
    wait: (milliseconds) => setTimeout.clock.tick(milliseconds),
    frames: () => t.window.framesDrawn - first,
  };
}

test("a short redraw is drawn at once, and a long one when it has ended", async () => {
  const { print, wait, frames } = await paced();
  print(500);
  expect(frames()).toBe(1);
  wait(100);
  for (let piece = 0; piece < 5; piece++) {
    print(4095);
    wait(1);
  }
  expect(frames()).toBe(1);
  wait(2);
  expect(frames()).toBe(2);
  wait(30);
  print(1);
  expect(frames()).toBe(3);
});

test.each([true, false])("a flood is drawn at the frame rate, with more waiting: %s", async (more) => {
  const { print, wait, frames } = await paced();
  for (let time = 0; time < 1000; time++) {
    print(4095, more);
    wait(1);
  }
  expect(Math.abs(frames() - 60)).toBeLessThan(3);
});

test("a flood is drawn at the frame rate when the pty runs dry between long turns of reading", async () => {
  const { print, wait, frames } = await paced();
  for (let time = 0; time < 1000; time += 4) {
    print(100);
    // No timer fires during a turn.
    setTimeout.clock.now += 4;
    print(40_000, true);
    wait(0);
  }
  expect(Math.abs(frames() - 60)).toBeLessThan(3);
});

test("steady lines are drawn as they arrive, at the frame rate, and the last one too", async () => {
  const { print, wait, frames } = await paced();
  let byAlarm = 0;
  for (let line = 0; line < 400; line++) {
    print(40);
    const before = frames();
    wait(5);
    byAlarm += frames() - before;
  }
  expect([byAlarm, Math.abs(frames() - 2 * 62) < 4]).toEqual([0, true]);
  print(40);
  print(40);
  print(40);
  const before = frames();
  wait(30);
  expect(frames()).toBe(before + 1);
});
