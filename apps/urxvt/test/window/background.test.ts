import type { Rig, TerminalWindow } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

/** 180 by 150 pixels of text in a border of 5. */
const WINDOW = ["-fn", "9x15", "-geometry", "20x10+100+100", "-b", "5"];

const pixel = async (term: TerminalWindow, x: number, y: number) => (await term.picture()).color(x, y);
const hex = (...channels: number[]) => Buffer.from(channels).toString("hex");

/** An image whose red and green are the coordinates of each pixel. */
async function writeRuler(rig: Rig) {
  const input = Uint8Array.from({ length: 256 * 256 * 3 }, (_, at) => [(at / 3) & 255, (at / 3) >> 8, 0][at % 3]);
  await rig.output(["convert", "-size", "256x256", "-depth", "8", "rgb:-", "ruler.png"], { input });
}

async function setWallpaper(rig: Rig, left: number, right: number) {
  const { client, root } = rig.x;
  const [pixmap, gc] = [client.AllocID() as number, client.AllocID()];
  client.CreatePixmap(pixmap, root, 24, 1280, 800);
  client.CreateGC(gc, pixmap, { foreground: left });
  client.PolyFillRectangle(pixmap, gc, [0, 0, 640, 800]);
  client.ChangeGC(gc, { foreground: right });
  client.PolyFillRectangle(pixmap, gc, [640, 0, 640, 800]);
  const atom = await rig.x.request<number>("InternAtom", false, "_XROOTPMAP_ID");
  client.ChangeProperty(0, root, atom, 20, 32, Buffer.from(Uint32Array.of(pixmap).buffer));
  await rig.x.focusedWindow();
}

test.each(["png", "jpg", "xpm"])("a %s file fills the window, under the text and its colours", async (format) => {
  const rig = await testRig({ windowManager: "openbox" });
  await rig.output(["convert", "-size", "8x8", "xc:#808080", `grey.${format}`]);
  const term = await rig.open({ flags: [...WINDOW, "-pixmap", `grey.${format}`] });
  await term.feed("i\x1b[41m ");
  await expect.poll(() => term.colors([0, 0])).toEqual(["808080", "000000"]);
  expect([await term.colors([0, 1]), await pixel(term, 1, 1)]).toEqual([["cd0000"], "808080"]);
  await term.feed("\x1b[8;20;40t");
  await expect.poll(async () => (await term.box()).width).toBe(370);
  await expect.poll(() => pixel(term, 360, 300)).toBe("808080");
  expect(term.stderr).toBe("");
});

test("the image stays where it is while the text scrolls", async () => {
  const rig = await testRig();
  await writeRuler(rig);
  const term = await rig.open({ flags: [...WINDOW, "-pixmap", "ruler.png;style=tiled"] });
  await expect.poll(() => pixel(term, 150, 60)).toBe(hex(150, 60, 0));
  await term.feed("1\r\n2\r\n3\r\n4\r\n5\r\n6\r\n7\r\n8\r\n9\r\n");
  await term.feed("\n\x1b[41m ");
  await expect.poll(() => term.colors([9, 0])).toEqual(["cd0000"]);
  expect(await pixel(term, 150, 60)).toBe(hex(150, 60, 0));
});

test("the image shows through the scrollbar's trough, and follows a change", async () => {
  const rig = await testRig();
  await writeRuler(rig);
  const term = await rig.open({ flags: [...WINDOW, "-sb", "-pixmap", "ruler.png;style=tiled"] });
  await term.feed("\n".repeat(100));
  await expect.poll(() => pixel(term, 6, 60)).toBe(hex(6, 60, 0));
  await term.feed("\x1b]20;;0x0+0+100\x07");
  await expect.poll(() => pixel(term, 6, 60)).toBe(hex(6, 156, 0));
});

test("transparent shows the shaded wallpaper, and follows moves, tints and a new wallpaper", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  await setWallpaper(rig, 0xc80000, 0x00c8c8);
  const term = await rig.open({ flags: [...WINDOW, "-tr", "-sh", "50"] });
  await expect.poll(() => pixel(term, 90, 90)).toBe("640000");
  await rig.xdotool("windowmove", term.id, 800, 100);
  await expect.poll(() => pixel(term, 90, 90)).toBe("006464");
  await term.feed("\x1b]705;blue\x07");
  await expect.poll(() => pixel(term, 90, 90)).toBe("000064");
  await setWallpaper(rig, 0, 0x000020);
  await expect.poll(() => pixel(term, 90, 90)).toBe("000010");
});

test("automove-background keeps the image fixed to the desktop", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  await writeRuler(rig);
  const term = await rig.open({ flags: [...WINDOW, "-pixmap", "ruler.png", "-pe", "automove-background"] });
  const onDesktop = async () => (await rig.picture()).color(180, 190);
  await expect.poll(onDesktop).toBe(hex(180, 190, 0));
  await rig.xdotool("windowmove", term.id, 63, 77);
  await expect.poll(async () => (await term.box()).x).toBeLessThan(70);
  await expect.poll(onDesktop).toBe(hex(180, 190, 0));
});

test("without RENDER, an image costs one warning", async () => {
  const rig = await testRig({ serverArgs: ["-extension", "RENDER"] });
  const term = await rig.open({ flags: ["-pixmap", "any.png"] });
  await expect.poll(() => term.stderr).toMatch(/^urxvt: .*lacks the RENDER extension.*\n$/);
  await expect.poll(() => term.colors([3, 3])).toEqual(["ffffff"]);
});
