import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import { builtinCandidates } from "../src/candidates.ts";
import extension from "../src/index.ts";

async function show(text, resources = {}, cols = 80) {
  const t = await openTerminal({ extensions: { selection: extension }, resources, cols });
  t.output(text);
  return t;
}

/** What a double click selects, and each further click. */
function widen(t, row, col, steps = 1) {
  t.click(row, col);
  return Array.from({ length: steps }, () => {
    t.click(row, col, { continued: true });
    return t.selection();
  });
}

test("each click takes the next larger thing, and last the line", async () => {
  const t = await show("call(one two) now");
  expect(widen(t, 0, 6, 4)).toEqual(["one", "one two", "call(one", "call(one two) now\n"]);
});

test.each([
  ["see <http://example.org/a/b?c=1> now", 14, "http://example.org/a/b?c=1"],
  ["go http://a.org/x.", 8, "http://a.org/x"],
  ["go http://a.org/x_(y)?a=1&b=2.", 8, "http://a.org/x_(y)?a=1&b=2"],
  ["cannot open ‘a.txt’: no", 14, "a.txt"],
  ["cannot open `a.txt': no", 14, "a.txt"],
  ['say "plain" now', 6, "plain"],
  ["first, second", 2, "first"],
  ["a|b/c;d", 3, "b/c"],
  ["日本 語😀e\u0301x y", 8, "語😀e\u0301x"],
])("a double click in %s", async (text, col, selected) => {
  expect(widen(await show(text), 0, col)).toEqual([selected]);
});

test("shell words keep their quotes and escaped blanks", async () => {
  const t = await show('cp my\\ file "a b" c');
  expect(widen(t, 0, 8, 2)).toEqual(["file", "my\\ file"]);
  expect(widen(t, 0, 13, 2)).toEqual(['"a', '"a b"']);
});

test("a word is followed across a wrap that left a gap before a wide character", async () => {
  const t = await show("ab cdefgh日本 z", {}, 10);
  expect(widen(t, 1, 1)).toEqual(["cdefgh日本"]);
});

test("beyond the text only the line is offered", async () => {
  expect(widen(await show("one two"), 0, 40)).toEqual(["one two\n"]);
});

test("cutchars delimit a word", async () => {
  expect(widen(await show("a-bc]d^e", { cutchars: "^-]" }), 0, 3)).toEqual(["bc"]);
});

test("user patterns offer their first group, and a bad one is named", async () => {
  const t = await show("日本 %two 語s% three", {
    "selection.pattern-0": "(?R)",
    "selection.pattern-1": "%([^%]+語s)%",
  });
  expect(widen(t, 0, 7, 2)).toEqual(["%two", "two 語s"]);
  expect(t.warnings).toEqual([expect.stringContaining("selection.pattern-0: the recursion (?R) is not supported")]);
});

test("a pattern that backtracks without end is turned off, and selecting goes on", async () => {
  const resources = { "selection.pattern-0": "((?:a+)+)b" };
  const t = await openTerminal({ extensions: { selection: extension }, resources });
  t.output(`${"a".repeat(60)} x.y`);
  widen(t, 0, 62);
  expect(t.warnings).toEqual([expect.stringMatching(/selection.pattern-0 .*turned off/)]);
  expect(widen(t, 0, 62)).toEqual(["x.y"]);
});

test.each(["selection:rot13", "perl:selection:rot13"])("%s rotates the selection only", async (action) => {
  const t = await show("Three", { "keysym.M-r": action });
  widen(t, 0, 1);
  t.press("M-r");
  expect([t.selection(), ...t.screen()]).toEqual(["Guerr", "Three"]);
});

test.each(["(", "‘a", ' "a', "'", '\\"', "`a", " ", "<{[", '"\\'])("a long line of %s takes linear time", (unit) => {
  const text = `word ${unit.repeat(400_000)}`;
  expect(builtinCandidates(text, ",")).toContainEqual({ start: 0, end: 4 });
});
