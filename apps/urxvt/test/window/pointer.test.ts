import { promisify } from "node:util";
import type { Rig } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

/** The pointer's size, and the colours of its opaque pixels. */
async function pointer(rig: Rig) {
  const { client } = rig.x;
  const fixes = await promisify(client.require.bind(client, "fixes"))();
  const image = await promisify((fixes as { GetCursorImage(done: unknown): void }).GetCursorImage as never)();
  const { width, height, cursorImage } = image as { width: number; height: number; cursorImage: Buffer };
  const pixels = [...new Uint32Array(Uint8Array.from(cursorImage).buffer)].filter((pixel) => pixel >>> 24);
  return {
    size: `${width}x${height}`,
    colors: [...new Set(pixels.map((pixel) => pixel.toString(16).slice(2)))].sort(),
  };
}

test("the pointer has the text's colours unless it has its own, and follows OSC 13", async () => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["-fg", "#112233", "-pr2", "#00ff00"] });
  await term.point([2, 2]);
  await expect.poll(() => pointer(rig)).toEqual({ size: "9x16", colors: ["00ff00", "112233"] });
  await term.feed("\x1b]13;#ff0000\x07");
  await expect.poll(async () => (await pointer(rig)).colors).toEqual(["00ff00", "ff0000"]);
});

test("pointerShape names a shape of the cursor font", async () => {
  const rig = await testRig();
  const term = await rig.open({ resources: ["pointerShape: gumby"], flags: ["-pr", "#0000ff"] });
  await term.point([2, 2]);
  await expect.poll(() => pointer(rig)).toEqual({ size: "16x16", colors: ["0000ff", "ffffff"] });
});

test("OSC 22 replaces the shape until it is reset, and a link under the pointer does too", async () => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["-pe", "links"] });
  const size = async () => (await pointer(rig)).size;
  await term.point([2, 2]);
  await term.feed("\x1b]22;wait\x07");
  await expect.poll(size).toBe("16x16");
  await term.feed("\x1b]22;\x07\x1b[?1003h\x1b[?1003lhttps://example.org");
  await expect.poll(size).toBe("9x16");
  await term.point([0, 2]);
  await expect.poll(size).toBe("16x16");
});

test("an unknown shape costs a warning", async () => {
  const term = await (await testRig()).open({ resources: ["pointerShape: banana"] });
  expect(term.stderr).toBe('urxvt: pointerShape: there is no shape "banana"; using xterm\n');
});

test("pointerBlank hides the pointer on typing, until it moves", async () => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["-pb"], resources: ["pointerBlankDelay: 1000"] });
  await term.point([2, 2]);
  await rig.key("a");
  await expect.poll(async () => (await pointer(rig)).colors).toEqual([]);
  await term.point([3, 3]);
  await expect.poll(async () => (await pointer(rig)).colors).toEqual(["000000", "ffffff"]);
});

test("pointerBlank hides a pointer that rests", async () => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["-pb"], resources: ["pointerBlankDelay: 1"] });
  await term.point([2, 2]);
  await expect.poll(async () => (await pointer(rig)).colors).toEqual([]);
});

test("motion with no button is reported in mode 1003, and the wheel works on the border", async () => {
  const rig = await testRig();
  const term = await rig.open({ flags: ["-b", "10"] });
  await term.feed("\x1b[?1003h\x1b[?1006h");
  // The first answer may leave before the X server is asked for motion.
  await term.sync();
  await term.point([2, 4]);
  await expect.poll(() => term.sent()).toBe("\x1b[<35;5;3M");
  await rig.xdotool("mousemove", 3, 3, "click", 4);
  await expect.poll(() => term.sent()).toBe("\x1b[<35;5;3M\x1b[<64;1;1M");
});
