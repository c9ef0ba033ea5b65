import { defineExtension } from "@urxvt-ts/api";
import { FontScaler } from "@urxvt-ts/ext-kit";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { tabbed: extension }, ...options });

const bar = (t) => t.visible()[0];

test("the first tab runs the command, and further ones the shell", async () => {
  const t = await open({ args: ["-fn", "xft:Some", "-e", "vim"], env: { SHELL: "/bin/zsh" } });
  t.others()[0].press("S-Down");
  expect(t.others().map((tab) => tab.pty.options.file)).toEqual(["vim", "/bin/zsh"]);
  expect(t.others().map((tab) => tab.term.resource("font"))).toEqual(["xft:Some", "xft:Some"]);
  expect(bar(t)).toBe("[NEW] | 1 vim | 2 urxvt |");
  expect(t.pty).toBeUndefined();
});

test("keys on the container go to the current tab, and Shift-Left and Shift-Right wrap", async () => {
  const t = await open();
  t.type("a");
  t.press("S-Down");
  t.type("b");
  t.press("S-Right");
  t.type("c");
  t.press("S-Left");
  t.type("d");
  expect(t.others().map((tab) => tab.sent())).toEqual(["ac", "bd"]);
});

test("the bar shows titles and activity, and takes clicks", async () => {
  const t = await open();
  t.click(0, 2);
  const [first, second] = t.others();
  first.output("\x1b]2;日本\x07text");
  expect(bar(t)).toBe("[NEW] |*1 日本*| 2 urxvt |");
  t.click(0, 8);
  expect(bar(t)).toBe("[NEW] | 1 日本 | 2 urxvt |");
  expect([first.window.mapped, second.window.mapped]).toEqual([true, false]);
});

test("Ctrl-Left moves a tab, but reaches the program when there is only one", async () => {
  const t = await open({ args: ["-e", "one"] });
  t.press("C-Left");
  expect(t.others()[0].sent()).toBe("\x1bOd");
  t.press("S-Down", "C-Left");
  expect(bar(t)).toBe("[NEW] | 1 urxvt | 2 one |");
});

test("closing the current tab selects the last, and the only one closes the window", async () => {
  const t = await open();
  t.press("S-Down", "S-Down", "S-Right");
  const [first, second, third] = t.others();
  first.exit();
  expect([second.window.mapped, third.window.mapped]).toEqual([false, true]);
  second.exit();
  third.exit();
  expect(t.closed).toBe(true);
});

test("closing the window closes all tabs", async () => {
  const t = await open();
  t.press("S-Down");
  const tabs = t.others();
  t.requestClose();
  expect(tabs.map((tab) => tab.closed)).toEqual([true, true]);
});

test("the current tab has the focus while the window has it, and the X focus is left alone", async () => {
  const t = await open();
  t.focus();
  t.press("S-Down");
  expect(t.others().map((tab) => tab.term.focus)).toEqual([false, true]);
  t.focus(false);
  expect(t.others().map((tab) => tab.term.focus)).toEqual([false, false]);
  expect(t.window.display.inputFocus).toBe(0);
});

test("long titles keep their end, and short ones leave them room", async () => {
  const t = await open({ args: ["-geometry", "50x5"] });
  t.press("S-Down", "S-Down");
  const titles = ["me@host: ~/src/kernel", "vi", "me@host: ~/src/日本語"];
  for (const [index, tab] of t.others().entries()) tab.output(`\x1b]2;${titles[index]}\x07`);
  expect(bar(t)).toBe("[NEW] | 1 …~/src/kernel | 2 vi | 3 …~/src/日本語 |");
});

test("a full bar scrolls to the current tab, and its arrows reach the others", async () => {
  const t = await open({ args: ["-geometry", "30x5"] });
  t.press(...Array(11).fill("S-Down"));
  expect(bar(t)).toBe("[NEW] ← 10 | 11 | 12 urxvt |");
  t.click(0, 6);
  expect(bar(t)).toBe("[NEW] ← 9 urxvt | 10 | 11 →");
  t.click(0, 26);
  t.click(0, 8, { button: 5 });
  expect(t.others().findIndex((tab) => tab.window.mapped)).toBe(11);
});

test("a new tab opens in the current one's directory, at its size", async () => {
  const t = await open();
  t.others()[0].output("\x1b]7;file:///usr\x07\x1b[8;10;40t");
  t.press("S-Down");
  expect(t.others()[1].pty.options).toMatchObject({ cwd: "/usr", cols: 40, rows: 10 });
});

test("a font size applies to all tabs, later ones too, and any of them can reset it", async () => {
  const sizer = defineExtension((self) => {
    const fonts = new FontScaler(self);
    return { on_action: (action) => (action === "up" ? fonts.change(1) : fonts.reset()) };
  });
  const args = ["-fn", "xft:Mono:size=10", "--keysym.F1", "sizer:up", "--keysym.F2", "sizer:reset"];
  const t = await open({ extensions: { tabbed: extension, sizer }, args });
  const sizes = () => t.others().map((tab) => tab.term.resource("font").slice(-2));
  t.press("S-Down", "F1", "S-Left", "F1", "S-Right", "S-Down");
  expect(sizes()).toEqual(["12", "12", "12"]);
  t.press("F2", "S-Left", "S-Left");
  expect(sizes()).toEqual(["10", "10", "10"]);
});

const turnOff = ({ terminal: { extensions } }) => extensions.owners.find(({ name }) => name === "tabbed").turnOff();

test("if the extension is turned off, each tab becomes a window of its own", async () => {
  const t = await open();
  t.press("S-Down", "S-Down");
  const [first, ...rest] = t.others();
  const states = (tabs) => tabs.map(({ closed, window }) => [closed, window.parent, window.mapped]);
  turnOff(first);
  t.type("a");
  expect([states([first]), bar(t)]).toEqual([[[false, undefined, true]], "[NEW] | 1 urxvt | 2 urxvt |"]);
  turnOff(t);
  rest[0].press("S-Left");
  expect([t.closed, ...states(rest)]).toEqual([true, [false, undefined, true], [false, undefined, true]]);
  expect(rest[0].sent()).toBe("\x1b[d");
});
