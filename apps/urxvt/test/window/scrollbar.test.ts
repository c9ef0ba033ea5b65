import type { TerminalWindow } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

const [TEXT_WIDTH, HEIGHT] = [180, 300];
/** Eighty lines of history and twenty on the screen, each with its number as its colour. */
const LINES = Array.from({ length: 100 }, (_, line) => `\x1b[48;2;0;0;${line}m\x1b[K\x1b[m`).join("\r\n");

async function open(...resources: string[]) {
  const rig = await testRig();
  const colors = ["scrollColor: #ff0000", "troughColor: #00ff00"];
  const flags = ["-fn", "9x15", "-geometry", "20x20+0+0", "-b", "0"];
  const term = await rig.open({ bare: true, flags, resources: [...colors, ...resources] });
  await term.feed(LINES);
  await expect.poll(() => topLine(term)).toBe(80);
  return term;
}

const topLine = async (term: TerminalWindow) => Number.parseInt((await term.picture()).color(100, 5), 16);
const colorsAt = async (term: TerminalWindow, x: number, y: number) =>
  (await term.picture()).crop({ x, y, width: 2, height: 2 }).colors().sort();
const click = (term: TerminalWindow, y: number, button = 1) => term.rig.xdotool("mousemove", 3, y, "click", button);

test.each([
  ["rxvt", 12, ["00ff00"], ["ff0000"]],
  ["plain", 7, ["ffffff"], ["ff0000"]],
  ["next", 19, ["008000", "ff0000"], ["ff0000"]],
  ["xterm", 15, ["ffffff"], ["ff0000", "ffffff"]],
])("the %s style is %i pixels wide, and its thumb can be dragged", async (style, width, trough, thumb) => {
  const term = await open(`scrollstyle: ${style}`);
  expect((await term.box()).width).toBe(TEXT_WIDTH + width);
  expect([await colorsAt(term, 3, 30), await colorsAt(term, 3, 250)]).toEqual([trough, thumb]);
  const button = style === "xterm" ? 2 : 1;
  await term.rig.xdotool("mousemove", 3, 250, "mousedown", button, "mousemove", 400, 0, "mouseup", button);
  await expect.poll(() => topLine(term)).toBe(0);
  expect([await colorsAt(term, 3, 30), await colorsAt(term, 3, 250)]).toEqual([thumb, trough]);
});

test("an arrow moves one line and repeats while held, and the trough pages", async () => {
  const term = await open();
  await term.rig.xdotool("mousemove", 3, 100, "click", 1);
  await expect.poll(() => topLine(term)).toBe(61);
  await click(term, HEIGHT - 5);
  await expect.poll(() => topLine(term)).toBe(62);
  await term.rig.xdotool("mousemove", 3, 5, "mousedown", 1);
  await expect.poll(() => topLine(term)).toBeLessThan(55);
});

test("in the xterm style, a click scrolls by its distance from the top", async () => {
  const term = await open("scrollstyle: xterm");
  await click(term, HEIGHT / 2, 3);
  await expect.poll(() => topLine(term)).toBe(70);
  await click(term, HEIGHT / 10, 1);
  await expect.poll(() => topLine(term)).toBe(72);
});

test.each([
  ["top", 50],
  ["centre", 40],
  ["bottom", 30],
])("with scrollBar_align %s, Button 2 in the middle shows line %i", async (align, line) => {
  const term = await open("scrollstyle: plain", `scrollBar_align: ${align}`);
  await click(term, HEIGHT / 2, 2);
  await expect.poll(() => topLine(term)).toBe(line);
});

test("the bar can be on the right, thicker, and without a trough", async () => {
  const term = await open("scrollBar_right: true", "thickness: 20", "scrollBar_floating: true");
  expect((await term.box()).width).toBe(TEXT_WIDTH + 20);
  const places = [colorsAt(term, 0, 0), colorsAt(term, TEXT_WIDTH + 9, 100), colorsAt(term, TEXT_WIDTH + 9, 250)];
  expect(await Promise.all(places)).toEqual([["000050"], ["ffffff"], ["ff0000"]]);
});

test.each(["scrollBar: false", "saveLines: 0"])("%s leaves no bar", async (resource) => {
  expect((await (await open(resource)).box()).width).toBe(TEXT_WIDTH);
});
