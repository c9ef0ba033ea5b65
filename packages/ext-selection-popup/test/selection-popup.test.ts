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
  ["Hello", "rot13", "Uryyb"],
  ["a\nb", "newlines to spaces", "a b"],
  ["😀x", "to unicode hex index (1f600)", "1f600"],
  ["src/a.c:12:", "vi-commands to load 'src/a.c'", "\x1b:e src/a.c\r:12\r"],
  ["`x`|y:1", "vi-commands", "\x1b:e \\`x\\`\\|y\r:1\r"],
  ["a%20%C3%A9", "uri unescape", "a é"],
  ["%E9", "uri unescape", "é"],
  ["a b;é\n", "shell quote", "a\\ b\\;é'\n'"],
  ["6 * 7", "eval", "42"],
  ["nonesuch", "eval", "ReferenceError: nonesuch is not defined"],
  ["this.constructor.constructor('return typeof process')()", "eval", "undefined"],
  ["({ toString() { for (;;); } })", "eval", "stopped after 500 ms"],
])("%j with %s", async (text, label, result) => {
  const t = await menuFor(text);
  expect(t.selection()).toBe(text);
  t.choose(label);
  expect([t.selection(), t.warnings]).toEqual([result, []]);
});

test("shows the result for a second", async () => {
  const t = await menuFor("a\tb");
  t.choose("rot13");
  expect(t.overlays()).toEqual(["n·o"]);
  t.advance(1001);
  expect(t.overlays()).toEqual([]);
});

test("offers only what fits the text, under a short preview", async () => {
  const t = await menuFor(`\x01${"x".repeat(50)}%z😀`);
  expect(t.popup().slice(0, 2)).toEqual(["Selection", `·${"x".repeat(39)}...😀`]);
  expect(t.popup().join()).not.toMatch(/newlines|vi-|uri|shell|run/);
  expect((await menuFor("\n")).popup()).toHaveLength(3);
});

test("shows a number in three bases", async () => {
  const t = await menuFor("0x1f");
  expect(t.popup().slice(-3)).toEqual(["31", "0x1f", "037"].map((form) => form.padStart(20)));
});

test("opens a URL, copies, and pastes", async () => {
  const url = "https://a.org/$(x);y";
  const t = await menuFor(url);
  t.choose("run true");
  expect(t.launched).toEqual([["true", url]]);
  for (const label of ["copy selection to clipboard", "paste clipboard selection"]) {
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
