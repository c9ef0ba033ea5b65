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
