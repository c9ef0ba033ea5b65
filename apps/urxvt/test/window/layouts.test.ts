import { KeyPress, KeyRelease } from "@urxvt-ts/api";
import type { Rig } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

/** Key codes of a PC keyboard, named for the US layout. */
const Code = {
  4: 13,
  q: 24,
  e: 26,
  y: 29,
  bracket: 34,
  control: 37,
  a: 38,
  f: 41,
  shift: 50,
  c: 54,
  v: 55,
  b: 56,
  alt: 64,
};

async function openWithLayout(layout: string[], options = {}) {
  const rig = await testRig();
  // The first synthetic key makes the server switch to the test device's keymap.
  await rig.key("Shift_L");
  await rig.output(["setxkbmap", ...layout]);
  return { rig, term: await rig.open(options) };
}

/** Each chord's keys go down in order, and up in reverse. xdotool would switch to the first layout for each. */
async function play(rig: Rig, ...chords: string[]) {
  const xtest = await rig.x.request<Record<string, (...args: number[]) => void>>("require", "xtest");
  for (const chord of chords) {
    const codes = chord.split("+").map((name) => Code[name]);
    for (const code of codes) xtest.FakeInput(KeyPress, code, 0, 0, 0, 0);
    for (const code of codes.toReversed()) xtest.FakeInput(KeyRelease, code, 0, 0, 0, 0);
  }
  await rig.x.focusedWindow();
}

test.each(["ru", "gr", "il", "ara", "ru,us"])("in the layout %s, shortcuts take the Latin letter", async (layout) => {
  const resources = ["keysym.C-S-V: string:[CSV]", "keysym.M-q: string:[Mq]", "keysym.C-bracketleft: string:[C]"];
  const { rig, term } = await openWithLayout([layout], { resources });
  await rig.offer("pasted", "clipboard");
  await play(rig, "control+c", "control+shift+v", "alt+q", "control+bracket", "control+alt+v");
  await expect.poll(() => term.sent()).toMatch(/^\x03\[CSV\]\[Mq\](\[C\]|\x1d)pasted$/);
});

test("the Latin letter is that of the user's own Latin layout", async () => {
  const { rig, term } = await openWithLayout(["ru,de"]);
  await play(rig, "control+y");
  await expect.poll(() => term.sent()).toBe("\x1a");
});

test("a binding of the Cyrillic key comes first, and one without Control or Meta does not catch typing", async () => {
  const resources = ["keysym.M-a: latin", "keysym.M-Cyrillic_ef: own", "keysym.b: plain", "keysym.S-B: shifted"];
  const { rig, term } = await openWithLayout(["ru"], { resources });
  await play(rig, "alt+a", "b", "shift+b");
  await expect.poll(() => term.sent()).toBe("ownиИ");
});

test("ISO 14755 takes hex digits, modifyOtherKeys reports and confirm-paste answers, in Cyrillic", async () => {
  const { rig, term } = await openWithLayout(["ru"], { flags: ["-pe", "confirm-paste"] });
  await rig.xdotool("keydown", Code.control, "keydown", Code.shift, "key", Code.e, "key", Code[4]);
  await rig.xdotool("keyup", Code.shift, "keyup", Code.control);
  await expect.poll(() => term.sent()).toBe("ä");
  await term.feed("\x1b[>4;2m");
  await play(rig, "control+c");
  await rig.offer("a\nb", "clipboard");
  await play(rig, "control+alt+v");
  await expect.poll(() => play(rig, "y").then(() => term.sent())).toMatch(/^ä\x1b\[27;5;99~н*a\rbн*$/);
});

test("switching layouts with Control and Shift, in either order, eats no letter", async () => {
  const { rig, term } = await openWithLayout(["us,ru", "-option", "grp:ctrl_shift_toggle"]);
  await play(rig, "a", "control+shift", "a", "b", "shift+control", "a", "b");
  await expect.poll(() => term.sent()).toBe("aфиab");
});

test("keyboard-select takes its commands in Cyrillic, and a switch of layout is no key to it", async () => {
  const resources = ["keysym.M-b: keyboard-select:activate"];
  const layout = ["ru,us", "-option", "grp:ctrl_shift_toggle"];
  const { rig, term } = await openWithLayout(layout, { flags: ["-pe", "keyboard-select"], resources });
  await term.feed("one care\r");
  await play(rig, "alt+b", "v", "f", "control+shift", "a", "control+shift", "y", "q");
  await expect.poll(() => rig.selection()).toBe("one ca");
});
