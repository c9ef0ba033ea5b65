import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

async function menuFor(text, extensions = {}) {
  const t = await openTerminal({
    extensions: { "selection-popup": extension, ...extensions },
    resources: { urlLauncher: "true" },
  });
  t.term.selection(text);
  t.term.selection_grab(0);
  t.mouseDown(1, 30, { button: 3, modifiers: "C" });
  return t;
}

test.each([
  ["Hello", "ROT13", "Uryyb"],
  ["a\nb", "Join the lines", "a b"],
  ["😀x", "Code point (1f600)", "1f600"],
  ["src/a.c:12:", "Keys for vi to open 'src/a.c'", "\x1b:e src/a.c\r:12\r"],
  ["`x`|y:1", "Keys for vi", "\x1b:e \\`x\\`\\|y\r:1\r"],
  ["a%20%C3%A9", "Decode %XX escapes", "a é"],
  ["%E9", "Decode %XX escapes", "é"],
  ["a b;é\n", "Quote for the shell", "a\\ b\\;é'\n'"],
  ["6 * 7", "Evaluate", "42"],
  ["nonesuch", "Evaluate", "ReferenceError: nonesuch is not defined"],
  ["this.constructor.constructor('return typeof process')()", "Evaluate", "undefined"],
  ["({ toString() { for (;;); } })", "Evaluate", "stopped after 500 ms"],
])("%j with %s", async (text, label, result) => {
  const t = await menuFor(text);
  expect(t.selection()).toBe(text);
  t.choose(label);
  expect([t.selection(), t.warnings]).toEqual([result, []]);
});

test("shows the result for a second", async () => {
  const t = await menuFor("a\tb");
  t.choose("ROT13");
  expect(t.overlays()).toEqual(["n·o"]);
  t.advance(1001);
  expect(t.overlays()).toEqual([]);
});

test("offers only what fits the text, under a short preview", async () => {
  const t = await menuFor(`\x01${"x".repeat(50)}%z😀`);
  expect(t.popup().slice(0, 2)).toEqual(["Selection", `·${"x".repeat(39)}...😀`]);
  expect(t.popup().join()).not.toMatch(/Join|vi |Decode|shell|Open/);
  expect((await menuFor("\n")).popup()).toHaveLength(5);
});

test("offers to paste when nothing is selected", async () => {
  const t = await menuFor("");
  t.offer("from elsewhere", "clipboard");
  t.choose("Paste the clipboard");
  expect(t.sent()).toBe("from elsewhere");
});

test("shows a number in three bases", async () => {
  const t = await menuFor("0x1f");
  expect(t.popup().slice(-3)).toEqual(["31", "0x1f", "037"].map((form) => form.padStart(20)));
});

test("opens a URL, copies, and pastes", async () => {
  const url = "https://a.org/$(x);y";
  const t = await menuFor(url);
  t.choose("Open with true");
  expect(t.launched).toEqual([["true", url]]);
  for (const label of ["Copy to the clipboard", "Paste the clipboard"]) {
    t.mouseDown(1, 30, { button: 3, modifiers: "C" });
    t.choose(label);
  }
  expect([t.selection("clipboard"), t.sent()]).toEqual([url, url]);
});

test("shows the buttons of other extensions", async () => {
  const other = (self) => void self.selection_popup_hook.push(() => ["shout", (text) => text.toUpperCase()]);
  const t = await menuFor("hi", { other });
  t.choose("shout");
  expect(t.selection()).toBe("HI");
});
