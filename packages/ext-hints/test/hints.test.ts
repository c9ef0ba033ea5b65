import { RS_Uline } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import { urxvt as manifest } from "../package.json";
import hints from "../src/index.ts";
import { makeLabels } from "../src/labels.ts";

async function labelling(text, { resources = {}, ...options } = {}) {
  const t = await openTerminal({
    extensions: { hints: { default: hints, manifest } },
    resources: { "url-launcher": "true", ...resources },
    files: { "src/main.c": "" },
    ...options,
  });
  t.output(text);
  t.press("C-S-H");
  return t;
}

test.each([
  ["see https://a.example/x_(y). Then", ["https://a.example/x_(y)"]],
  ["src/main.c:12:5: error in ~/notes.txt.", ["src/main.c:12:5", "~/notes.txt"]],
  ['Makefile:3: a.ts(4,7) File "t.py", line 9', ["Makefile:3", "a.ts(4,7)", "t.py"]],
  ["(/usr/lib/日本.so) README.md .bashrc ../up", ["/usr/lib/日本.so", "README.md", ".bashrc", "../up"]],
  [
    "3f2a9c1..b7e01d4 0a1b2c3d-0000-4000-8000-00000000abcd",
    ["3f2a9c1", "b7e01d4", "0a1b2c3d-0000-4000-8000-00000000abcd"],
  ],
  ["at 12:30 on 1/2/2025, e.g. version 1.2.3 or so...", []],
])("in %j it labels %j", async (text, found) => {
  const t = await labelling(text);
  t.press("Escape");
  const texts = [...found.keys()].map((index) => {
    t.press("C-S-H", `S-${"ASDF"[index]}`);
    return t.selection("clipboard");
  });
  t.press("C-S-H");
  expect([texts.reverse(), t.overlays().filter(({ length }) => length === 1).length]).toEqual([found, found.length]);
});

test("the newest gets the first label, equal texts share one, and nothing reaches the program", async () => {
  const t = await labelling("https://a.example 1234abc\r\nhttps://b.example 1234abc");
  expect(t.visible().slice(0, 2)).toEqual(["dttps://a.example a234abc", "sttps://b.example a234abc"]);
  t.type("zd");
  expect([t.launched, t.sent(), t.overlays(), t.marked(RS_Uline)]).toEqual([
    [["true", "https://a.example"]],
    "",
    [],
    [],
  ]);
});

test("a marked prompt gets no label, but what is typed after it does", async () => {
  const t = await labelling("\x1b]133;A\x07~/src$ \x1b]133;B\x07ls x/y");
  expect(t.visible()[0]).toBe("~/src$ ls a/y");
});

test("a label of two letters narrows the choice, and BackSpace widens it", async () => {
  const t = await labelling("a/1 a/2 a/3", { resources: { "hints.alphabet": "jk" } });
  t.type("k");
  expect(t.visible()[0]).toBe("k/1 j/2 a/3");
  t.press("BackSpace", "j");
  expect([t.selection("clipboard"), t.overlays()]).toEqual(["a/3", ["copied a/3"]]);
});

test("Alt inserts, as one word of the shell", async () => {
  const t = await labelling("src/main.c \x1b]8;;https://a.example/';rm\\x'\x07name\x1b]8;;\x07");
  t.press("M-s", "C-S-H", "M-a");
  expect(t.sent()).toBe(String.raw`src/main.c'https://a.example/'\'';rm'\\'x'\'''`);
});

test("a file opens at its line: with hints.editor, or else with $EDITOR in a new window", async () => {
  const t = await labelling("b/src/main.c:12:5", { resources: { "hints.editor": "true -g $1:$2:$3" } });
  t.type("a");
  expect(t.launched).toEqual([["true", "-g", `${t.home}/src/main.c:12:5`]]);
  t.close();
  const other = await labelling("src/main.c:12", { env: { EDITOR: "true -n" } });
  other.type("a");
  expect(other.others()[0].pty.options).toMatchObject({
    file: "true",
    args: ["-n", "+12", `${other.home}/src/main.c`],
  });
});

test("a name seen on another machine is copied, and not opened here", async () => {
  const t = await labelling("\x1b]7;file://far.example/\x07src/main.c:1", { resources: { "hints.editor": "true" } });
  t.type("a");
  expect([t.launched, t.selection("clipboard")]).toEqual([[], "src/main.c:1"]);
});

test("the user's patterns come first and have their own launchers; a broken one is named", async () => {
  const resources = {
    "hints.pattern.0": String.raw`BUG-(\d+)`,
    "hints.launcher.0": "true https://bugs.example/$1",
    "hints.pattern.1": "(",
  };
  const t = await labelling("fixes BUG-1234567", { resources });
  t.type("a");
  expect(t.launched).toEqual([["true", "https://bugs.example/1234567"]]);
  expect(t.warnings).toEqual([expect.stringContaining("hints.pattern.1: unmatched (")]);
});

test("scrolling or resizing ends it, and output then goes on", async () => {
  const t = await labelling(`${"\r\n".repeat(40)}a/b`);
  t.output(" later");
  t.click(0, 0, { button: 4 });
  expect([t.overlays(), t.screen().at(-1)]).toEqual([[], "a/b later"]);
  t.term.view_start(0);
  t.press("C-S-H");
  t.resize(40, 10);
  expect(t.overlays()).toEqual([]);
});

test.each([1, 3, 4, 9, 10, 100])("%i labels are distinct, and none starts another", (count) => {
  const labels = makeLabels(count, "abc");
  expect(labels.filter((one) => labels.filter((other) => other.startsWith(one)).length === 1)).toHaveLength(count);
  expect(labels.at(-1).length).toBe(Math.max(1, Math.ceil(Math.log(count) / Math.log(3) - 1e-9)));
});
