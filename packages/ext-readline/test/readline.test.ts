import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const LEFT = "\x1b[D";
const RIGHT = "\x1b[C";

async function shiftClick(output, row, col, { canonical = false, ...mouse } = {}) {
  const t = await openTerminal({ extensions: { readline: extension }, cols: 20 });
  t.pty.canonical = canonical;
  t.output(output);
  t.click(row, col, { modifiers: "S", ...mouse });
  return t.sent();
}

test("moves left and right to the click", async () => {
  expect(await shiftClick("$ abcdef", 0, 5)).toBe(LEFT.repeat(3));
  expect(await shiftClick("$ abcdef\x1b[3G", 0, 8)).toBe(RIGHT.repeat(6));
});

test("counts wide, emoji and combined characters once, and not the gap at a wrap", async () => {
  expect(await shiftClick("$ 日😀e\u0301x", 0, 3)).toBe(LEFT.repeat(4));
  expect(await shiftClick(`$ ${"a".repeat(17)}日本`, 0, 18)).toBe(LEFT.repeat(3));
});

test.each([
  ["on another line", "above\r\n$ abc", 1, {}],
  ["beyond the text", "$ abc", 12, {}],
  ["on the alternate screen", "\x1b[?1049h$ abc", 2, {}],
  ["with the cursor hidden", "\x1b[?25l$ abc", 2, {}],
  ["when the tty reads whole lines", "$ abc", 2, { canonical: true }],
  ["with another button", "$ abc", 2, { button: 3 }],
  ["with another modifier too", "$ abc", 2, { modifiers: "C-S" }],
])("does nothing %s", async (_, output, col, options) => {
  expect(await shiftClick(output, 0, col, options)).toBe("");
});
