import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";

async function showing(output, resources = { rightToLeft: true }) {
  const t = await openTerminal({ cols: 16, rows: 3, resources });
  t.output(output);
  return t;
}

// The letters alef, bet and gimel, spelt out so that no editor reorders them.
const [A, B, C] = ["\u05d0", "\u05d1", "\u05d2"];

test.each([
  ["a run of words", `x ${A}${B} ${C} y`, `x ${C} ${B}${A} y`],
  ["numbers", `${A} 12 ${B}`, `${B} 12 ${A}`],
  ["brackets", `${A}(${B})${C}`, `${C}(${B})${A}`],
  ["marks and wide characters", `${A}\u05b8 😀 ${B}`, `${B} 😀 ${A}\u05b8`],
  ["two panes", `${A}${B} │ ${C}`, `${B}${A} │ ${C}`],
  ["a script beyond the first plane", "\u{1e900}\u{1e901}", "\u{1e901}\u{1e900}"],
])("rightToLeft reorders %s", async (_, output, shown) => {
  expect((await showing(output)).visible()[0]).toBe(shown);
});

test("it is off by default", async () => {
  expect((await showing(A + B, {})).visible()[0]).toBe(A + B);
});

test("a change to one letter moves the whole run, and the cursor stays on its character", async () => {
  const t = await showing(`x ${A}${B}`);
  t.visible();
  t.output(`${C}\x1b[3G`);
  expect([t.visible()[0], t.window.frame.cursor]).toMatchObject([`x ${C}${B}${A}`, { col: 4 }]);
});

test("the mouse finds the character that is shown, and copies in logical order", async () => {
  const t = await showing(`x ${A}${B}${C} y`);
  t.drag([0, 4], [0, 3]);
  expect([t.selection(), t.marked("selected")]).toEqual([A + B, [B + A]]);
  t.drag([0, 2], [0, 4]);
  expect(t.selection()).toBe(A + B + C);
  t.output("\x1b[?1000;1006h");
  t.click(0, 2);
  expect(t.sent()).toContain("\x1b[<0;5;1M");
});
