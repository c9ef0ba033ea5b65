import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";

test("each kind of action does its job", async () => {
  const resources = {
    "keysym.F1": "plain",
    "keysym.F2": "string:a:b",
    "keysym.F3": "command:shown",
    "keysym.Insert": "broad",
    "keysym.S-Insert": "builtin:",
    "keysym.S-Prior": "builtin-string:",
  };
  const t = await openTerminal({ resources });
  t.offer("pasted");
  t.press("F1", "F2", "F3", "C-Insert", "S-Insert", "S-Prior");
  expect([t.sent(), t.screen()]).toEqual(["plaina:bbroadpasted\x1b[5$", ["shown"]]);
});

test("a binding with an unknown key is named", async () => {
  const t = await openTerminal({ resources: { "keysym.C-Nokey": "x" } });
  expect(t.warnings).toEqual(["keysym.C-Nokey: no such key or modifier"]);
});

test("mode 35 hands Shift-Insert to the program", async () => {
  const t = await openTerminal();
  t.output("\x1b[?35l");
  t.press("S-Insert");
  expect(t.sent()).toBe("\x1b[2$");
});

test("Ctrl-Meta-c and Ctrl-Meta-v copy and paste CLIPBOARD", async () => {
  const t = await openTerminal();
  t.output("word");
  t.drag([0, 0], [0, 4]);
  t.press("C-M-c", "C-M-v");
  expect([t.selection("clipboard"), t.sent()]).toEqual(["word", "word"]);
});

async function holdingBoth(resources = {}) {
  const t = await openTerminal({ resources });
  t.keyDown("Control_L");
  t.keyDown("C-Shift_L");
  return t;
}

test("ISO 14755: hex digits are previewed, and sent on Space or on release", async () => {
  const t = await holdingBoth();
  expect(t.overlays()).toEqual(["ISO 14755 mode"]);
  t.press("C-S-2", "C-S-0", "C-S-A", "C-S-D", "C-S-BackSpace", "C-S-C");
  expect(t.overlays()).toEqual(["U+20AC  €"]);
  t.press("C-S-space", "C-S-E", "C-S-9");
  t.keyUp("C-S-Shift_L");
  expect([t.sent(), t.overlays()]).toEqual(["€é", []]);
});

test("ISO 14755: a binding beats a digit, and ends the mode", async () => {
  const t = await holdingBoth({ "keysym.C-S-C": "bound" });
  t.press("C-S-C");
  t.keyUp("C-S-Shift_L");
  expect([t.sent(), t.overlays()]).toEqual(["bound", []]);
});

test.each([
  ["Left", "←"],
  ["C-c", "␃"],
])("ISO 14755: the keycap of %s is %s", async (key, picture) => {
  const t = await holdingBoth();
  t.keyUp("C-S-Shift_L");
  t.keyUp("C-Control_L");
  expect(t.overlays()).toEqual(["KEYCAP PICTURE INSERT MODE"]);
  t.press(key);
  expect([t.sent(), t.overlays()]).toEqual([picture, []]);
});

test("ISO 14755: Button 1 describes a cell", async () => {
  const t = await holdingBoth();
  t.output("a日");
  t.mouseDown(0, 2, { modifiers: "C-S" });
  expect(t.overlays()[0]).toMatch(/^U\+65E5 {2}日\n./);
});

test("ISO 14755 can be turned off, whole or in part", async () => {
  expect((await holdingBoth({ iso14755: false })).overlays()).toEqual([]);
  const t = await holdingBoth({ iso14755_52: false });
  t.keyUp("C-S-Shift_L");
  expect(t.overlays()).toEqual([]);
});

/** Holds Control and Shift for some keys, with "word" highlighted and "old" in the clipboard. */
async function controlShift(keys, { resources = {}, modes = "", selected = true } = {}) {
  const t = await openTerminal({ resources });
  t.output(`word${modes}`);
  t.offer("old", "clipboard");
  t.drag([0, 0], [0, 4]);
  if (!selected) t.click(5, 5);
  t.keyDown("Control_L");
  t.keyDown("C-Shift_L");
  t.press(...keys.map((key) => `C-S-${key}`));
  t.keyUp("C-S-Shift_L");
  return [t.selection("clipboard"), t.sent()];
}

test.each([
  ["C copies", ["C"], {}, ["word", ""]],
  ["V pastes", ["V"], {}, ["old", "old"]],
  ["C and V in one hold", ["C", "V"], {}, ["word", "word"]],
  ["without ISO 14755", ["C", "V"], { resources: { iso14755: false } }, ["word", "word"]],
  ["under the kitty protocol", ["C", "V"], { modes: "\x1b[>1u" }, ["word", "word"]],
  ["C starts a code point", ["C", "4"], {}, ["old", "Ä"]],
  ["C with no highlight is a code point", ["C"], { selected: false }, ["old", "\f"]],
  ["C with no highlight reaches a program", ["C"], { selected: false, modes: "\x1b[>1u" }, ["old", "\x1b[99;6u"]],
  ["a binding wins", ["V"], { resources: { "keysym.C-S-V": "builtin-string:" } }, ["old", "\x16"]],
])("Control-Shift: %s", async (_, keys, options, expected) => {
  expect(await controlShift(keys, options)).toEqual(expected);
});
