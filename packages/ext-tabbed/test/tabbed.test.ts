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
