import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";

const environment = async (options) => (await openTerminal(options)).pty.options.env;

test("the child's environment describes the terminal", async () => {
  const env = await environment({ env: { LINES: "1", COLUMNS: "2", TERMCAP: "x", KEPT: "yes" } });
  expect(env).toMatchObject({ TERM: "rxvt-unicode-256color", COLORTERM: "truecolor", KEPT: "yes" });
  expect(Object.keys(env).filter((name) => /^(LINES|COLUMNS|TERMCAP)$/.test(name))).toEqual([]);
  expect((await environment({ args: ["-tn", "xterm"] })).TERM).toBe("xterm");
});

test("a login shell has a dash in its name", async () => {
  const t = await openTerminal({ args: ["-ls"], env: { SHELL: "/bin/zsh" } });
  expect(t.pty.options).toMatchObject({ file: "/bin/zsh", argv0: "-zsh" });
});

test("a relative -cd is refused", async () => {
  await expect(openTerminal({ args: ["-cd", "here"] })).rejects.toThrow('"here" is not an absolute path');
});

test.each([
  [[], true],
  [["-hold"], false],
])("with %j, the child's end closes the window: %s", async (args, closed) => {
  const t = await openTerminal({ args });
  t.exit();
  expect(t.closed).toBe(closed);
});

test.each([
  [[], "urxvt", "urxvt"],
  [["-name", "mail"], "mail", "mail"],
  [["-e", "/usr/bin/top"], "top", "top"],
  [["-title", "T", "-n", "N"], "T", "N"],
])("%j gives the title %s and the icon name %s", async (args, title, iconName) => {
  const { titles } = (await openTerminal({ args })).terminal;
  expect([titles.title, titles.iconName]).toEqual([title, iconName]);
});

test("the last of a flood of titles is shown", async () => {
  const t = await openTerminal();
  t.output(Array.from({ length: 1000 }, (_, n) => `\x1b]2;${n}\x07`).join(""));
  t.advance(100);
  expect(t.window.textProperty("WM_NAME")).toBe("999");
});

test("focus is reported to a program that asks", async () => {
  const t = await openTerminal();
  t.focus(false);
  t.output("\x1b[?1004h");
  t.focus(true);
  t.focus(false);
  expect(t.sent()).toBe("\x1b[I\x1b[O");
});

test("the visual bell reverses the screen for a moment, and mapAlert de-iconifies", async () => {
  const t = await openTerminal({ resources: { visualBell: true, mapAlert: true } });
  t.output("\x07");
  expect([t.window.frame.reversed, t.window.actions]).toEqual([true, ["deiconify"]]);
  t.advance(25);
  expect(t.window.frame.reversed).toBe(false);
});

test("the cursor blinks in half-second phases, and only with the focus", async () => {
  const t = await openTerminal({ resources: { cursorBlink: true } });
  t.focus(true);
  const phases = () =>
    Array.from({ length: 4 }, () => {
      t.advance(505);
      return t.window.frame.cursor.visible;
    });
  expect(phases()).toEqual([false, true, false, true]);
  t.focus(false);
  expect(phases()).toEqual([true, true, true, true]);
});

test("blinking text alternates", async () => {
  const t = await openTerminal();
  t.output("\x1b[5mblink");
  t.advance(505);
  expect(t.window.frame.blinkHidden).toBe(true);
  t.advance(505);
  expect(t.window.frame.blinkHidden).toBe(false);
});

test("a synchronized update appears whole, or after a second", async () => {
  const t = await openTerminal();
  t.output("\x1b[?2026hhalf");
  expect(t.visible()).toEqual([]);
  t.output(" done\x1b[?2026l");
  expect(t.visible()).toEqual(["half done"]);
  t.output("\x1b[?2026h!");
  t.advance(1100);
  expect(t.visible()).toEqual(["half done!"]);
});

test("while an edge is dragged, a shell hears only of the width at which it rests", async () => {
  const t = await openTerminal({ cols: 80, rows: 24 });
  const drag = (cols) => {
    t.window.listener.resized(cols, 24, true);
    t.advance(10);
    return t.pty.size.cols;
  };
  expect([79, 78, 77, 76].map(drag)).toEqual([80, 80, 80, 80]);
  t.advance(30);
  expect(t.pty.size.cols).toBe(76);
  t.output("\x1b[?1049h");
  expect(drag(70)).toBe(70);
});
