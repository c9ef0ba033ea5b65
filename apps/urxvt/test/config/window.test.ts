import { executable } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

test("a Windows-made ~/.Xresources with a theme colours the window, with no xrdb", async () => {
  const rig = await testRig();
  rig.write(
    ".Xresources",
    Buffer.from('\ufeff#include "theme"\r\n*background: BG \r\nURxvt.color200: "gold"\r\n', "utf16le"),
  );
  rig.write("theme", "/* dark */\n#define BG #102030\n");
  const term = await rig.open();
  await term.feed("\x1b[48;5;200m \x1b[m\r\n");
  await expect
    .poll(async () => [await term.colors([5, 5]), await term.colors([0, 0])])
    .toEqual([["102030"], ["ffd700"]]);
  expect(term.stderr).toBe("");
});

test("bad values cost one line each, and the terminal runs", async () => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["-bg", "no such colour", "-sl", "many"] });
  await expect.poll(() => term.colors([5, 5])).toEqual(["ff69b4"]);
  expect(term.stderr.trimEnd().split("\n")).toEqual([
    expect.stringContaining('"many"'),
    expect.stringContaining('"no such colour"'),
  ]);
});

test("help and unknown flags go to standard error with status 1, and need no display", async () => {
  const rig = await testRig();
  for (const [flag, text] of [
    ["-h", "[-sl number]"],
    ["-help", "Lines of history"],
    ["--help", "saveLines: number"],
    ["-fonts", "did you mean -font?"],
  ]) {
    const outcome = await rig.run([executable("urxvt"), flag], { env: { DISPLAY: undefined } });
    expect(outcome).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(text) });
  }
});

test.each([
  ["rxvt's keys", "", "\x1b[1;5D\x1bOc\x1b[23~\t\x1bxA"],
  ["modifyOtherKeys", "\x1b[>4;2m", "\x1b[1;5D\x1bOc\x1b[23~\x1b[27;5;105~\x1b[27;3;120~\x1b[27;2;65~"],
  ["kitty's protocol", "\x1b[>1u", "\x1b[1;5D\x1b[1;5C\x1b[1;2P\x1b[105;5u\x1b[120;3uA"],
])("real key presses reach the program under %s, bindings first", async (_, request, expected) => {
  const rig = await testRig();
  const term = await rig.open({ resources: ["keysym.C-Left: \\033[1;5D"] });
  await term.feed(request);
  await rig.key("ctrl+Left", "ctrl+Right", "shift+F1", "ctrl+i", "alt+x", "shift+a");
  await expect.poll(() => term.sent()).toBe(expected);
});

test("kitty's protocol reports a real modifier key and releases", async () => {
  const rig = await testRig();
  const term = await rig.open();
  await term.feed("\x1b[>31u");
  await rig.xdotool("keydown", "50", "key", "38", "keyup", "50");
  await expect.poll(() => term.sent()).toBe("\x1b[57441;2u\x1b[97:65;2;65u\x1b[97:65;2:3u\x1b[57441;1:3u");
});
