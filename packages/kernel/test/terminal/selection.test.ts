import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";

async function showing(output, options = {}) {
  const t = await openTerminal({ cols: 10, rows: 4, ...options });
  t.output(output);
  return t;
}

test.each([
  ["part of a row", "hello you", [0, 1], [0, 4], "ell"],
  ["backwards", "hello you", [0, 4], [0, 1], "ell"],
  ["over a wrap", "0123456789abc", [0, 8], [1, 2], "89ab"],
  ["over a line end", "ab\r\ncd", [0, 1], [1, 1], "b\nc"],
  ["past the text, with the newline", "ab\r\ncd", [0, 0], [0, 5], "ab\n"],
  ["halves of wide characters", "日本語", [0, 1], [0, 3], "日本"],
  ["over the gap before a wrapped wide character", "012345678日本", [0, 7], [1, 4], "78日本"],
  ["a tab and combining marks", "a\te\u0301", [0, 0], [0, 9], "a\te\u0301"],
])("a drag selects %s", async (_, output, from, to, text) => {
  const t = await showing(output);
  t.drag(from, to);
  expect(t.selection()?.normalize()).toBe(text.normalize());
});

test("a click alone leaves the old selection pasteable", async () => {
  const t = await showing("one two");
  t.drag([0, 0], [0, 3]);
  t.click(2, 2);
  expect([t.selection(), t.marked("selected")]).toEqual(["one", []]);
});

test("quick clicks take the word, then the logical line", async () => {
  const t = await showing("a (some/long.name) b\r\nnext");
  t.click(0, 5, { count: 2 });
  expect(t.selection()).toBe("some/long.name");
  t.click(0, 5, { continued: true });
  expect(t.selection()).toBe("a (some/long.name) b");
});

test("cutchars, tripleclickwords and multiClickTime have their effects", async () => {
  const t = await showing("ab-cd ef  ", { resources: { cutchars: "-", tripleclickwords: true } });
  t.click(0, 3, { count: 2 });
  expect(t.selection()).toBe("cd");
  t.click(0, 3, { continued: true });
  expect(t.selection()).toBe("cd ef");
  const slow = await showing("word", { resources: { multiClickTime: 1 } });
  slow.click(0, 1, { count: 2 });
  expect(slow.selection()).toBeUndefined();
});

test("dragging after a double click goes word by word", async () => {
  const t = await showing("aa bb cc");
  t.click(0, 4);
  t.mouseDown(0, 4, { continued: true });
  t.mouseMove(0, 6);
  t.mouseUp(0, 6);
  expect(t.selection()).toBe("bb cc");
});

test("a drag ends on what is under the pointer after a hook has scrolled the view", async () => {
  const follow = (self) => ({ on_motion_notify: () => void self.view_start(-1) });
  const t = await showing("aa\r\nbb\r\ncc\r\ndd\r\nee", { extensions: { follow } });
  t.drag([0, 0], [1, 1]);
  expect(t.selection()).toBe("b");
});

test("Meta selects a rectangle without trailing blanks", async () => {
  const t = await showing("abcde\r\nfg\r\nhijkl");
  t.drag([0, 4], [2, 1], { modifiers: "M" });
  expect(t.selection()).toBe("bcd\ng\nijk\n");
});

test("Button 3 and Shift-Button 1 move the nearer end", async () => {
  const t = await showing("012345678");
  t.drag([0, 3], [0, 5]);
  t.click(0, 8, { button: 3 });
  expect(t.selection()).toBe("34567");
  t.click(0, 1, { modifiers: "S" });
  expect(t.selection()).toBe("1234567");
});

test("dragging above the window scrolls into the history", async () => {
  const t = await showing("1\r\n2\r\n3\r\n4\r\n5\r\n6");
  t.mouseDown(1, 1);
  t.mouseMove(-1, 0);
  t.advance(500);
  t.mouseUp(-1, 0);
  expect(t.selection()).toBe("1\n2\n3\n4");
});

test("the highlight moves with scrolling and rewrapping, and goes when its text is overwritten", async () => {
  const t = await showing("\r\n\r\n0123456789abc\r\n", { resources: { rewrapMode: "always" } });
  t.drag([2, 0], [2, 2]);
  t.output("\r\n");
  expect(t.marked("selected")).toEqual(["ab"]);
  t.resize(20, 4);
  expect(t.marked("selected")).toEqual(["ab"]);
  t.output("\x1b[2J");
  expect([t.marked("selected"), t.selection()]).toEqual([[], "ab"]);
});

const REGION = "top\r\none\r\ntwo\r\nsix\r\nend\x1b[2;4r";

test.each([
  ["a line feed in a region", "\x1b[4H\n", ["two"]],
  ["RI", "\x1b[2H\x1bM", ["two"]],
  ["IL", "\x1b[2H\x1b[L", ["two"]],
  ["DL", "\x1b[2H\x1b[M", ["two"]],
  ["SU and SD", "\x1b[S\x1b[2T", ["two"]],
  ["a scroll between side margins", "\x1b[?69h\x1b[1;5s\x1b[S", ["two"]],
  ["a scroll beside it", "\x1b[?69h\x1b[5;9s\x1b[S", ["two"]],
  ["a region above it that fills the history", "\x1b[1;2r\x1b[2H\n\n\n", ["two"]],
  ["a visit to the alternate screen", "\x1b[r\x1b[?1049h\x1b[5H\n\n\n\x1b[?1049l", ["two"]],
  ["a flood below it", `\x1b[4;5r\x1b[5H${"x\r\n".repeat(3000)}`, ["two"]],
  ["a scroll out of the region", "\x1b[2S\x1b[3Htwo", []],
  ["a scroll of half of it", "\x1b[?69h\x1b[2;9s\x1b[S", []],
])("the highlight follows its text through %s", async (_, output, marked) => {
  const t = await showing(REGION, { rows: 5 });
  t.drag([2, 0], [2, 3]);
  t.output(output);
  expect([t.marked("selected"), t.selection()]).toEqual([marked, "two"]);
});

test("a highlight keeps what stays in the region, and goes when a line is put into it", async () => {
  const t = await showing(REGION, { rows: 5 });
  t.drag([1, 1], [3, 2]);
  t.output("\x1b[S");
  expect(t.marked("selected").map((text) => text.trim())).toEqual(["two", "si"]);
  t.output("\x1b[3H\x1b[L");
  expect(t.marked("selected")).toEqual([]);
});

test.each([
  ["scrolls in a region", "\x1b[S", "wo\nsi"],
  ["leaves the region", "\x1b[2S\x1b[3Hnew", "six\nne"],
])("a drag goes on from its anchor when that %s", async (_, output, text) => {
  const t = await showing(REGION, { rows: 5 });
  t.mouseDown(2, 1);
  t.mouseMove(2, 2);
  t.output(output);
  t.mouseMove(2, 1);
  t.mouseMove(2, 2);
  t.mouseUp(2, 2);
  expect(t.selection()).toBe(text);
});

test("a drag keeps its anchor through a rewrap", async () => {
  const t = await showing("0123456789abc\r\nnext");
  t.mouseDown(1, 1);
  t.mouseMove(1, 2);
  t.resize(20, 4);
  t.mouseMove(1, 3);
  t.mouseUp(1, 3);
  expect(t.selection()).toBe("bc\nnex");
});

test("the highlight goes when another program takes PRIMARY", async () => {
  const t = await showing("word");
  t.drag([0, 0], [0, 4]);
  t.offer("theirs");
  expect(t.marked("selected")).toEqual([]);
});

test("Button 2 pastes PRIMARY, with Meta CLIPBOARD, and not when released outside", async () => {
  const t = await showing("");
  t.offer("p\n");
  t.offer("c", "clipboard");
  t.click(1, 1, { button: 2 });
  t.click(1, 1, { button: 2, modifiers: "M" });
  t.drag([1, 1], [1, 40], { button: 2 });
  expect(t.sent()).toBe("p\rc");
});

test("disablePasteBrackets sends a paste bare", async () => {
  const t = await showing("\x1b[?2004h", { resources: { disablePasteBrackets: true } });
  t.paste("x");
  expect(t.sent()).toBe("x");
});

test("a program gets the mouse, unless Shift is held", async () => {
  const t = await showing("word\x1b[?1002;1006h");
  t.drag([0, 0], [1, 2]);
  expect(t.sent()).toBe("\x1b[<0;1;1M\x1b[<32;3;2M\x1b[<0;3;2m");
  t.drag([0, 0], [0, 4], { modifiers: "S" });
  expect([t.sent(), t.selection()]).toEqual(["", "word"]);
});
