import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

const RED = ["ff0000"];
const sixel = (width, bands) => `\x1bPq#1;2;100;0;0${Array(bands).fill(`!${width}~`).join("-")}\x1b\\`;
/** One red pixel, stretched over some cells. */
const kitty = (cols, rows) => `\x1b_Ga=T,f=24,s=1,v=1,c=${cols},r=${rows};/wAA\x1b\\`;
const GIF = "R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=";
const iterm = `\x1b]1337;File=inline=1;width=4;height=2;preserveAspectRatio=0:${GIF}\x07`;

test("each protocol loads at its first sequence, and pictures keep their cells when the font changes", async () => {
  const term = await (await testRig()).open();
  expect(await term.ask("\x1b[c")).toBe("\x1b[?62;4;22c");
  await term.feed(`${sixel(45, 6)}\x1b[1;11H${kitty(4, 2)}\x1b[1;21H${iterm}\x1b[9H`);
  const colors = () => Promise.all([1, 11, 21, 30].map((col) => term.colors([1, col], 2)));
  await expect.poll(colors).toEqual([RED, RED, RED, ["ffffff"]]);
  const before = await term.box();
  await term.feed("\x1b]50;xft:DejaVu Sans Mono:pixelsize=20\x07");
  await expect.poll(async () => (await term.box()).width).toBeGreaterThan(before.width);
  await expect.poll(colors).toEqual([RED, RED, RED, ["ffffff"]]);
  expect(term.stderr).toBe("");
});

test("a picture that takes several frames to scale is finished with no further output", async () => {
  const term = await (await testRig({ screens: ["2000x1200"] })).open({ flags: ["-geometry", "200x60"] });
  await term.feed(kitty(199, 59));
  await expect.poll(() => term.colors([58, 190], 5)).toEqual(RED);
});

test("a program that ends while its picture is decoded loses neither that nor its last words", async () => {
  const rig = await testRig();
  const file = rig.write("output", `${iterm}\r\nlast words`);
  const term = await rig.open({ flags: ["-hold"], script: `cat ${file}` });
  await expect.poll(() => term.colors([0, 1], 2), { timeout: 20_000 }).toEqual(RED);
  await expect.poll(async () => (await term.colors([2, 0], 10)).length).toBeGreaterThan(1);
});
