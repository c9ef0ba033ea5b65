import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";

test("answerbackString is the answer to ENQ", async () => {
  const t = await openTerminal({ resources: { answerbackString: "hello" } });
  t.output("\x05");
  expect(t.sent()).toBe("hello");
});

test.each([
  [true, ["first"]],
  [false, ["first second"]],
])("with secondaryScreen %s, a full-screen program leaves %j", async (secondaryScreen, rows) => {
  const t = await openTerminal({ resources: { secondaryScreen } });
  t.output("first\x1b[?47h second\x1b[?47l");
  expect(t.screen()).toEqual(rows);
});

test.each([
  [true, -2],
  [false, 0],
])("with secondaryScroll %s, the alternate screen's history reaches row %i", async (secondaryScroll, top) => {
  const t = await openTerminal({ rows: 2, resources: { secondaryScroll } });
  t.output("\x1b[?1049h1\r\n2\r\n3\r\n4");
  expect(t.term.top_row + 0).toBe(top);
});

test.each([
  [true, "a\tb"],
  [false, "a       b"],
])("with pastableTabs %s, a tab is copied as %j", async (pastableTabs, text) => {
  const t = await openTerminal({ resources: { pastableTabs } });
  t.output("a\tbc");
  t.drag([0, 0], [0, 9]);
  expect(t.selection()).toBe(text);
});

test.each([10, 50])("refreshRate %i is the number of frames in a second of flood", async (refreshRate) => {
  const t = await openTerminal({ resources: { refreshRate } });
  const printer = setInterval(() => {
    t.pty.print(Buffer.from("x"));
    t.pty.deliver();
  }, 1);
  t.advance(1000);
  const before = t.window.framesDrawn;
  t.advance(1000);
  clearInterval(printer);
  expect(Math.abs(t.window.framesDrawn - before - refreshRate)).toBeLessThan(3);
});

test.each([
  [false, 1],
  [true, 0],
])("with visualBell %s a bell beeps %i times", async (visualBell, beeps) => {
  const t = await openTerminal({ resources: { visualBell } });
  t.output("\x07");
  expect(t.window.beeps).toBe(beeps);
});
