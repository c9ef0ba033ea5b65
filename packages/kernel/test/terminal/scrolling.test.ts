import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";

const LINES = Array.from({ length: 100 }, (_, line) => line).join("\r\n");

async function withHistory(resources = {}) {
  const t = await openTerminal({ rows: 10, resources });
  t.output(LINES);
  return t;
}
const top = (t) => Number(t.visible()[0]);

test("Shift-Prior and Shift-Next page, and reach the program when nothing is saved", async () => {
  const t = await withHistory();
  t.press("S-Prior", "S-Prior", "S-Next");
  expect([top(t), t.sent()]).toEqual([81, ""]);
  const bare = await withHistory({ saveLines: 0 });
  bare.press("S-Prior");
  expect(bare.sent()).toBe("\x1b[5$");
});

test.each([
  [{}, undefined, 85],
  [{}, "S", 89],
  [{ mouseWheelScrollPage: true }, undefined, 81],
])("with %j and modifier %s a notch scrolls to line %i", async (resources, modifiers, line) => {
  const t = await withHistory(resources);
  t.click(1, 1, { button: 4, modifiers });
  expect(top(t)).toBe(line);
});

test("with Control the wheel glides until Control is released", async () => {
  const t = await withHistory();
  t.click(1, 1, { button: 4, modifiers: "C", count: 2 });
  t.advance(250);
  t.keyUp("C-Control_L");
  t.advance(1000);
  expect(top(t)).toBe(80);
});

test.each([
  [{}, 92],
  [{ scrollTtyOutput: false }, 83],
  [{ scrollTtyOutput: false, scrollWithBuffer: true }, 81],
])("with %j, output leaves the view at line %i", async (resources, line) => {
  const t = await withHistory(resources);
  t.press("S-Prior");
  t.output("\r\n100\r\n101");
  expect(top(t)).toBe(line);
});

test.each([
  [false, 81],
  [true, 90],
])("with scrollTtyKeypress %s, typing leaves the view at line %i", async (scrollTtyKeypress, line) => {
  const t = await withHistory({ scrollTtyKeypress });
  t.press("S-Prior", "a");
  expect(top(t)).toBe(line);
});

test("the scrollbar moves the view, or sends keys to a program that reports the mouse", async () => {
  const t = await withHistory();
  t.window.listener.scrollbar({ kind: "jump", position: 0.5, button: 2 });
  t.window.listener.scrollbar({ kind: "line", direction: -1 });
  expect(top(t)).toBe(44);
  t.output("\x1b[?1000h");
  t.window.listener.scrollbar({ kind: "line", direction: -1 });
  t.window.listener.scrollbar({ kind: "page", lines: 9, button: 3 });
  expect(t.sent()).toBe("\x1b[A\x1b[5~");
});

test.each([
  [{}, 1],
  [{ skipScroll: false }, 12],
  [{ skipScroll: false, jumpScroll: false }, 100],
])("with %j, a hundred lines take %i frames", async (resources, expected) => {
  let frames = 0;
  const counter = () => ({ on_refresh_end: () => void frames++ });
  const t = await openTerminal({ rows: 10, resources, extensions: { counter } });
  frames = 0;
  t.output(LINES);
  expect(frames).toBe(expected);
});
