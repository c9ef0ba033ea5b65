import type { Rig } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

/** Key codes of a PC keyboard, named for the US layout. xdotool takes a number as a key code. */
const Code = { q: "24", y: "29", e: "26", c: "54", equal: "21", leftBracket: "34", altGr: "108", menu: "135" };

async function setLayout(rig: Rig, ...args: string[]) {
  // The first synthetic key makes the server switch to the test device's keymap.
  await rig.key("Shift_L");
  await rig.output(["setxkbmap", ...args]);
}

test("letters, Shift, Control, Meta and Caps Lock", async () => {
  const rig = await testRig();
  const term = await rig.open();
  await rig.key("a", "shift+a", "ctrl+a", "ctrl+space", "ctrl+slash", "alt+x", "Return", "Tab", "Escape");
  await rig.key("Caps_Lock", Code.q, "10", `shift+${Code.q}`, "Caps_Lock");
  await expect.poll(() => term.sent()).toBe("aA\x01\0\x1f\x1bx\r\t\x1bQ1q");
});

test("Num Lock turns the keypad into digits", async () => {
  const rig = await testRig();
  const term = await rig.open();
  await rig.key("80", "Num_Lock", "80");
  await expect.poll(() => term.sent()).toBe("\x1b[A8");
});

test("a layout set while the terminal runs applies, with AltGr and dead keys", async () => {
  const rig = await testRig();
  const term = await rig.open();
  await rig.key(Code.y);
  await expect.poll(() => term.sent()).toBe("y");
  await setLayout(rig, "de");
  await rig.key(Code.y, `${Code.altGr}+${Code.q}`, `${Code.altGr}+${Code.e}`, Code.equal, Code.e);
  await rig.key(Code.equal, `shift+${Code.e}`, "Caps_Lock", Code.leftBracket, "Caps_Lock");
  await expect.poll(() => term.sent()).toBe("yz@€éÉÜ");
});

test("Ctrl-C gets through after a stray dead key, which is then forgotten", async () => {
  const rig = await testRig();
  await setLayout(rig, "de");
  const term = await rig.open();
  await rig.key(Code.equal, `ctrl+${Code.c}`, Code.e);
  await expect.poll(() => term.sent()).toBe("\x03e");
});

test("the second group types Cyrillic, and Control takes the Latin letter", async () => {
  const rig = await testRig();
  await setLayout(rig, "us,ru");
  const term = await rig.open();
  await rig.key("q", "Cyrillic_shorti", "Cyrillic_SHORTI", "ctrl+Cyrillic_es");
  await expect.poll(() => term.sent()).toBe("qйЙ\x03");
});

test("Compose uses the system's table, and drops a sequence that it does not have", async () => {
  const rig = await testRig();
  await setLayout(rig, "us", "-option", "compose:menu");
  const term = await rig.open();
  await rig.key(Code.menu, "o", "c", Code.menu, "q", "a", Code.menu, "minus", "minus", "minus");
  await expect.poll(() => term.sent()).toBe("©a—");
});

test("~/.XCompose adds sequences, which may start with any key", async () => {
  const rig = await testRig();
  await setLayout(rig, "us", "-option", "compose:menu");
  rig.write("more", '<F5> <a> : "→😀"\n');
  rig.write(".XCompose", 'include "%L"\ninclude "%H/more"\n<Multi_key> <h> <i> : "hello"\n');
  const term = await rig.open();
  await rig.key(Code.menu, "h", "i", "x", "F5", "a", Code.menu, "o", "c");
  await expect.poll(() => term.sent()).toBe("hellox→😀©");
});

test("a key that is bound while the terminal runs types its new character", async () => {
  const rig = await testRig();
  const term = await rig.open();
  await rig.key("Shift_L");
  for (const [keysym, expected] of [
    ["U65E5", "日"],
    ["U1F600", "日😀"],
  ]) {
    await rig.output(["xmodmap", "-e", `keycode 248 = ${keysym}`]);
    await rig.key("248");
    await expect.poll(() => term.sent()).toBe(expected);
  }
});

test("the modifier resource chooses the Meta key", async () => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["-mod", "super"] });
  await rig.key("super+x", "alt+y");
  await expect.poll(() => term.sent()).toBe("\x1bxy");
});

test("a held key repeats, and is released once", async () => {
  const rig = await testRig();
  const term = await rig.open();
  await term.feed("\x1b[>10u");
  await rig.xdotool("keydown", "a");
  await expect.poll(() => term.sent()).toContain("\x1b[97;1:2u");
  await rig.xdotool("keyup", "a");
  await expect.poll(() => term.sent()).toMatch(/^\x1b\[97u(\x1b\[97;1:2u)+\x1b\[97;1:3u$/);
});

test("with no window manager, the terminal under the pointer has the focus", async () => {
  const rig = await testRig();
  await rig.xdotool("mousemove", 1200, 700);
  const term = await rig.open({ focus: false });
  await term.feed("\x1b[?1004h");
  await term.point([3, 3]);
  await rig.key("a");
  await rig.xdotool("mousemove", 1200, 700);
  await expect.poll(() => term.sent()).toBe("\x1b[Ia\x1b[O");
});

test("an assigned focus does not follow the pointer", async () => {
  const rig = await testRig();
  const other = await rig.open({ flags: ["-geometry", "10x2-0-0"] });
  const term = await rig.open({ focus: false });
  await term.feed("\x1b[?1004h");
  await term.point([3, 3]);
  await term.focus();
  await rig.xdotool("mousemove", 1000, 100);
  await rig.key("a");
  await other.focus();
  await expect.poll(() => term.sent()).toBe("\x1b[Ia\x1b[O");
});
