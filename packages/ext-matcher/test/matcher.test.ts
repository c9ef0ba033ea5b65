import { GET_BASEFG, RS_Bold, RS_Uline } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const link = (uri, text) => `\x1b]8;;${uri}\x1b\\${text}\x1b]8;;\x1b\\`;
const KEYS = { "keysym.M-l": "matcher:last", "keysym.M-i": "matcher:list", "keysym.M-u": "matcher:select" };

async function show(output, resources = {}, options = {}) {
  const all = { "url-launcher": "true", ...KEYS, ...resources };
  const t = await openTerminal({ extensions: { matcher: extension }, resources: all, ...options });
  t.output(output);
  return t;
}

const opened = (t) => t.launched.map((argv) => argv.slice(1).join(" "));

test("underlines a URL and opens it from any of its rows, after wide characters", async () => {
  const t = await show("日本😀e\u0301 (https://a.org/wiki/x_(語)).", {}, { cols: 20 });
  expect(t.marked(RS_Uline)).toEqual(["https://a.o", "rg/wiki/x_(語)"]);
  t.offer("not pasted");
  t.click(1, 3, { button: 2 });
  expect([opened(t), t.sent()]).toEqual([["https://a.org/wiki/x_(語)"], ""]);
});

test("a click elsewhere, with other modifiers, or a drag opens nothing", async () => {
  const t = await show("go www.a.org now", { "matcher.button": "C-1" });
  t.click(0, 1, { modifiers: "C" });
  t.click(0, 14, { modifiers: "C" });
  t.click(0, 5);
  t.click(0, 5, { modifiers: "C-S" });
  t.drag([0, 4], [0, 9], { modifiers: "C" });
  expect(opened(t)).toEqual([]);
  t.click(0, 12, { modifiers: "C" });
  expect(opened(t)).toEqual(["www.a.org"]);
});

test("text that changes between press and release is not opened", async () => {
  const t = await show("http://good.org");
  t.mouseDown(0, 3, { button: 2 });
  t.output("\rhttp://evil.org");
  t.mouseUp(0, 3, { button: 2 });
  expect(opened(t)).toEqual([]);
});

test("a user's pattern has its own launcher and style, and beats the URL", async () => {
  const t = await show("at /src/a.c:17: http://a.org/ /b:2", {
    "matcher.pattern.1": String.raw`\B (/[^\s/]\S*?) : (\d+) (?=:|$)`,
    "matcher.launcher.1": "echo +$2 $1",
    "matcher.rend.1": "Bold fg3 Sparkly",
  });
  expect([t.marked(RS_Bold), t.marked(RS_Uline)]).toEqual([["/src/a.c:17", "/b:2"], ["http://a.org/"]]);
  expect(GET_BASEFG(t.rendAt(0, 4))).toBe(3);
  t.click(0, 6, { button: 2 });
  t.press("M-l");
  expect(t.launched).toEqual(Array(2).fill(["echo", "+17", "/src/a.c"]));
  expect(t.warnings).toEqual([expect.stringContaining("matcher.rend.1: unknown style Sparkly")]);
});

test("pattern 0 replaces the URL, and the argument names the button", async () => {
  const t = await show("http://a.org BUG-1", { "matcher.pattern.0": "BUG-\\d+" }, { args: ["-pe", "matcher<3>"] });
  t.click(0, 14, { button: 3 });
  expect([t.marked(RS_Uline), opened(t)]).toEqual([["BUG-1"], ["BUG-1"]]);
});

test("opens the address of an OSC 8 link, unless its scheme is unknown", async () => {
  const t = await show(
    `日 ${link("https://real.org/", "語 www.shown.org")} ${link("ssh://-oProxyCommand=x", "other")}`,
  );
  expect(t.marked(RS_Uline)).toEqual(["語 www.shown.org"]);
  t.click(0, 10, { button: 2 });
  t.click(0, 23, { button: 2 });
  expect(opened(t)).toEqual(["https://real.org/"]);
});

test("a pattern that backtracks without end is turned off, and URLs still work", async () => {
  const t = await show("a".repeat(70), { "matcher.pattern.1": "(a+)+b" });
  t.output("\r\nhttp://a.org");
  expect(t.marked(RS_Uline)).toEqual(["http://a.org"]);
  expect(t.warnings).toEqual([expect.stringMatching(/matcher.pattern.1 .*turned off/)]);
});

test("history is underlined when it comes into view, also in a line without end", async () => {
  const t = await show(`http://old.org\r\n${"x".repeat(500_000)} http://new.org`, { saveLines: 10_000 });
  expect(t.marked(RS_Uline)).toEqual(["http://new.org"]);
  t.term.view_start(t.term.top_row);
  expect(t.marked(RS_Uline)).toEqual(["http://old.org"]);
});

test("perl:matcher opens the first match of the last line with one; other commands do not", async () => {
  const t = await show(`www.a.org\r\nwww.b.org www.c.org${"\r\n".repeat(50)}`, {
    "keysym.M-a": "perl:matcher",
    "keysym.M-b": "perl:matcherx",
  });
  t.press("M-a", "M-b");
  t.advance(100);
  expect([opened(t), t.warnings]).toEqual([["www.b.org"], []]);
});

test("list shows the newest first, and a digit opens one", async () => {
  const t = await show("");
  t.press("M-i");
  expect(t.overlays()).toEqual([]);
  t.output("www.a.org www.b.org\r\nwww.c.org");
  t.press("M-i");
  expect(t.overlays()).toEqual(["0-www.c.org\n1-www.b.org\n2-www.a.org"]);
  t.press("1", "M-i", "x", "M-i", "grave");
  expect([opened(t), t.overlays(), t.sent()]).toEqual([["www.b.org", "www.c.org"], [], ""]);
});

test.each([
  [["Up"], "www.c.org"],
  [["Up", "Up", "Up", "Up", "Down"], "www.b.org"],
  [["Home"], "www.a.org"],
  [["Home", "End"], "www.c.org"],
  [["M-u", "M-u", "M-u", "M-u"], "www.c.org"],
])("select with %j", async (keys, url) => {
  const t = await show(`www.a.org www.b.org${"\r\n".repeat(40)}www.c.org\r\n`);
  for (const key of ["M-u", ...keys]) {
    t.press(key);
    t.advance(100);
  }
  expect(t.overlays()).toEqual([`match-select  ${url}`]);
  t.press("Return");
  expect([opened(t), t.overlays(), t.term.view_start(), t.sent()]).toEqual([[url], [], 0, ""]);
});

test("y copies the selected match", async () => {
  const t = await show("www.a.org");
  t.press("M-u", "Up");
  t.advance(100);
  t.press("y");
  expect([t.selection("clipboard"), opened(t), t.overlays()]).toEqual(["www.a.org", [], []]);
});
