import type { TerminalWindow } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

const HIDE_CURSOR = "\x1b[?25l";

/** With a bitmap font, a cell has exactly the colours of its paper and its ink. */
async function open(resources: string[], flags: string[] = []) {
  return (await testRig()).open({ resources, flags: ["-fn", "9x15", ...flags] });
}

/** Prints a letter in each rendition, and expects their colours as "paper ink". */
async function expectRenditions(term: TerminalWindow, wanted: Record<string, string>) {
  const entries = Object.entries(wanted);
  await term.feed(`${HIDE_CURSOR}\x1b[H${entries.map(([sgr]) => `\x1b[${sgr}mi\x1b[m `).join("")}`);
  const shown = () =>
    Promise.all(entries.map(async ([sgr], index) => [sgr, (await term.colors([0, index * 2])).join(" ")]));
  await expect.poll(shown).toEqual(entries);
}

test("foreground, background and the palette colour the text", async () => {
  const palette = [...Array(16).keys(), 200].map((index) => [index, (0x102000 + index).toString(16)]);
  const term = await open(
    palette.map(([index, color]) => `color${index}: #${color}`),
    ["-fg", "navy", "-bg", "rgb:f/e/d"],
  );
  await expectRenditions(term, {
    ...Object.fromEntries(palette.map(([index, color]) => [`38;5;${index}`, `ffeedd ${color}`])),
    0: "ffeedd 000080",
    7: "000080 ffeedd",
    8: "ffeedd",
    "38;2;1;2;3;48;2;4;5;6": "040506 010203",
  });
});

test("reverseVideo swaps the two, in the border too", async () => {
  const term = await open([], ["-rv", "-fg", "#111111", "-bg", "#eeeeee", "-b", "4"]);
  await expectRenditions(term, { 0: "111111 eeeeee" });
  expect((await term.picture()).color(1, 1)).toBe("111111");
});

test("colorBD, colorIT and colorUL stand in for the default foreground only", async () => {
  const term = await open(["colorBD: #100000", "colorIT: #002000", "colorUL: #000030"]);
  await expectRenditions(term, { 1: "ffffff 100000", 3: "ffffff 002000", 4: "ffffff 000030", "4;32": "ffffff 00cd00" });
});

test("underlineColor colours the line, unless the program does", async () => {
  const term = await open(["underlineColor: #123456"]);
  await term.feed(`${HIDE_CURSOR}\x1b[4m \x1b[58;2;1;2;3m `);
  await expect.poll(() => term.colors([0, 0], 2)).toEqual(["ffffff", "123456", "010203"]);
});

test.each([
  ["-is", "ff0000", "00ff00"],
  ["+is", "cd0000", "00cd00"],
])("with %s, bold red is %s and blinking green paper %s", async (flag, ink, paper) => {
  await expectRenditions(await open([], [flag]), { "1;31": `ffffff ${ink}`, "5;8;42": paper });
});

test.each([
  [[], ["000000", "ffffff"]],
  [["highlightColor: #123456"], ["123456", "000000"]],
  [
    ["highlightColor: #123456", "highlightTextColor: #fedcba"],
    ["123456", "fedcba"],
  ],
])("with %j the selection is %j", async (resources, colors) => {
  const term = await open(resources);
  await term.feed("hello");
  await term.drag([0, 0], [0, 3]);
  await expect.poll(() => term.colors([0, 1])).toEqual(colors);
});

test("the cursor takes cursorColor and cursorColor2, and is hollow without the focus", async () => {
  const term = await open(["cursorColor2: #00ff00"], ["-cr", "#ff0000"]);
  await term.feed("i\b");
  await expect.poll(() => term.colors([0, 0])).toEqual(["ff0000", "00ff00"]);
  await term.rig.open({ flags: ["-geometry", "5x1-0-0"] });
  await expect.poll(() => term.colors([0, 0])).toEqual(["ffffff", "ff0000", "000000"]);
});

test("cursorUnderline draws a line below, and a program can ask for a bar", async () => {
  const term = await open([], ["-uc"]);
  const topLeftAndBottomRight = () => term.picture().then((picture) => [picture.color(0, 0), picture.color(8, 14)]);
  await expect.poll(topLeftAndBottomRight).toEqual(["ffffff", "000000"]);
  await term.feed("\x1b[6 q");
  await expect.poll(topLeftAndBottomRight).toEqual(["000000", "ffffff"]);
});

test("the cursor and text blink on the screen", async () => {
  const term = await open([], ["-bc"]);
  await term.feed("\x1b[5m█\x1b[m");
  for (const col of [0, 1]) {
    for (const color of ["000000", "ffffff", "000000"]) await expect.poll(() => term.colors([0, col])).toEqual([color]);
  }
});

test("fading mixes in fadeColor while the focus is elsewhere", async () => {
  const term = await open([], ["-fade", "40", "-fadecolor", "#ff0000", "-b", "4"]);
  await term.rig.open({ flags: ["-geometry", "5x1-0-0"] });
  await expectRenditions(term, { 0: "ff9999 660000" });
  expect((await term.picture()).color(1, 1)).toBe("ff9999");
  await term.focus();
  await expectRenditions(term, { 0: "ffffff 000000" });
});

test("borderColor fills the padding and what is left over from the cells, and follows OSC 708", async () => {
  const term = await open([], ["-b", "3", "-bd", "#123456"]);
  await term.rig.xdotool("windowsize", term.id, 6 + 90 + 5, 6 + 30 + 7);
  const diagonal = () =>
    term.picture().then((picture) => [picture.color(2, 2), picture.color(92, 32), picture.color(93, 33)]);
  await expect.poll(diagonal).toEqual(["123456", "ffffff", "123456"]);
  await term.feed("\x1b]708;#654321\x07");
  await expect.poll(diagonal).toEqual(["654321", "ffffff", "654321"]);
});

test("at depth 32 the background has real alpha, which a compositor blends, and text stays solid", async () => {
  const rig = await testRig();
  await rig.open({ flags: ["-bg", "#ff0000"] });
  const term = await rig.open({
    flags: ["-depth", "32", "-bg", "rgba:0000/0000/ffff/9999", "-fg", "green1", "-b", "4"],
  });
  await term.feed("█");
  const pixel = (x, y) => term.picture().then((picture) => [picture.color(x, y), picture.alpha(x, y)]);
  await expect.poll(() => pixel(8, 8)).toEqual(["00ff00", 255]);
  expect([await pixel(1, 1), await pixel(100, 100)]).toEqual(Array(2).fill(["000099", 0x99]));
  rig.spawn(["xcompmgr"]);
  await expect.poll(async () => (await rig.picture()).color(100, 100)).toBe("660099");
});

test("what another window covered is drawn again", async () => {
  const term = await open([], ["-sb"]);
  await term.feed("\x1b[41m\x1b[2Jhello");
  await expect.poll(() => term.colors([5, 5])).toEqual(["cd0000"]);
  const before = await term.picture();
  const cover = await term.rig.open({ focus: false });
  await cover.program.stop();
  await expect.poll(async () => (await term.picture()).equals(before)).toBe(true);
});
