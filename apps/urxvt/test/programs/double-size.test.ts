import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

test("rows of double size are drawn enlarged, and the mouse follows their cells", async () => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["-bg", "#000000", "-fg", "#ffffff"] });
  await term.feed("\x1b[?25l\x1b#6 █ one two\r\n\x1b#3 ▀\r\n\x1b#4 ▀");
  const row = (y: number) =>
    Promise.all([1, 2, 3, 4].map(async (col) => (await term.colors([y, col])).includes("ffffff")));
  await expect.poll(() => row(0)).toEqual([false, true, true, false]);
  await expect.poll(() => row(1)).toEqual([false, true, true, false]);
  await expect.poll(() => term.colors([1, 2])).toEqual(["ffffff"]);
  await term.click([0, 8], { times: 2 });
  await expect.poll(() => rig.selection()).toBe("one");
});
