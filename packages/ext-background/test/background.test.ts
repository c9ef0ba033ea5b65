import { openTerminal } from "@urxvt-ts/testing";
import { expect, test, vi } from "vitest";
import manifest from "../package.json" with { type: "json" };
import extension from "../src/index.ts";

const filled = (width: number, height: number, ...rgb: number[]) => ({
  width,
  height,
  data: Buffer.alloc(width * height * 4, Buffer.of(...rgb, 255)),
});

/** A window of 200 by 100 pixels at 30, 40. Every file is a red square of 20 pixels, except `bad`. */
async function open(resources, wallpaper?) {
  const readImage = vi.fn((path: string) => {
    if (path.endsWith("bad")) throw new Error("cannot read it");
    return filled(20, 20, 200, 0, 0);
  });
  const t = await openTerminal({
    extensions: { background: { default: extension, manifest: manifest.urxvt as never } },
    resources: { geometry: "20x5+30+40", internalBorder: 0, ...resources },
    readImage,
    prepare: (display) => Object.assign(display, { wallpaper }),
  });
  const print = async (output: string) => {
    t.advance(1000);
    t.output(output);
    await Promise.resolve();
  };
  const placement = () => {
    const { image, x, y, repeat } = t.window.background ?? {};
    return image && `${image.width}x${image.height} at ${x},${y}${repeat ? " tiled" : ""}`;
  };
  const pixel = (index = 0) => [...(t.window.background?.image.data.subarray(index * 4, index * 4 + 3) ?? [])];
  await print("");
  return { t, readImage, print, placement, pixel };
}

test.each([
  ["", "200x100 at 0,0"],
  [";style=centered", "20x20 at 90,40"],
  [";style=aspect-stretched", "100x100 at 50,0"],
  [";style=tiled", "20x20 at 0,0 tiled"],
  [";style=root-tiled", "20x20 at -30,-40 tiled"],
  [";50x10+100+0", "100x10 at 100,0"],
  [";0x0+0+100:op=tile", "20x20 at 0,80 tiled"],
  [";=+3+4", "20x20 at -3,-4 tiled"],
])("the file%s is %s", async (operations, expected) => {
  const { t, placement } = await open({ backgroundPixmap: `file${operations}` });
  expect([placement(), t.warnings]).toEqual([expected, []]);
});

test("background.border leaves the border out", async () => {
  const { t, placement } = await open({ backgroundPixmap: "file", internalBorder: 7, "background.border": true });
  expect([placement(), t.window.background?.area]).toEqual(["200x100 at 0,0", "text"]);
});

test.each([
  [{ transparent: true }, [100, 100, 200]],
  [{ inheritPixmap: true, shading: 50 }, [50, 50, 100]],
  [{ transparent: true, shading: 200 }, [255, 255, 255]],
  [{ transparent: true, tintColor: "rgb:f/0/f" }, [100, 0, 200]],
  [{ transparent: true, backgroundPixmap: "file" }, [150, 50, 100]],
])("with %j the wallpaper comes out as %j", async (resources, color) => {
  expect((await open(resources, filled(4, 4, 100, 100, 200))).pixel()).toEqual(color);
});

test("blurRadius spreads the wallpaper, each way by its own amount", async () => {
  const wallpaper = filled(9, 9, 0, 0, 0);
  wallpaper.data[40 * 4] = 255;
  const { pixel } = await open({ transparent: true, blurRadius: "3x0" }, wallpaper);
  expect([39, 40, 41, 49].map((index) => pixel(index)[0])).toEqual([57, 66, 57, 0]);
});

test("OSC 20 opens no file without insecure, but may rearrange, report and remove", async () => {
  const { t, readImage, print, placement } = await open({ backgroundPixmap: "~/mine" });
  await print("\x1b]20;theirs\x07");
  expect(readImage.mock.calls).toEqual([[`${t.home}/mine`]]);
  expect(t.warnings).toEqual([expect.stringContaining("needs the insecure resource")]);
  await print("\x1b]20;;50x50+0+0\x07\x1b]20;?\x07");
  t.advance(1000);
  expect([placement(), t.window.title]).toEqual(["100x50 at 0,0", "[50x50+0+0]"]);
  await print("\x1b]20;\x07");
  expect(placement()).toBeUndefined();
});

test("with insecure OSC 20 opens a file, and one that cannot be read leaves the last", async () => {
  const { t, print, placement } = await open({ insecure: true });
  await print("\x1b]20;good\x07");
  await print("\x1b]20;bad\x07");
  expect([placement(), t.warnings]).toEqual(["200x100 at 0,0", [expect.stringContaining("cannot read it")]]);
});

test("updates wait for background.interval, and the last one counts", async () => {
  const { t, print, placement } = await open({ backgroundPixmap: "file", "background.interval": 0.5 });
  await print("\x1b]20;;10\x07");
  t.output("\x1b]20;;20\x07\x1b]20;;30\x07");
  t.advance(499);
  await Promise.resolve();
  expect(placement()).toBe("20x10 at 90,45");
  t.advance(1);
  await Promise.resolve();
  expect(placement()).toBe("60x30 at 70,35");
});

test.each([
  [{ "background.expr": "root" }, "background.expr is not supported"],
  [{ transparent: true }, "the desktop has no wallpaper"],
  [{ tintColor: "reddish" }, 'tintColor: unknown colour "reddish"'],
  [{ shading: "dark" }, 'shading: "dark" is not a number'],
  [{ backgroundPixmap: "file;op=spin" }, 'unknown image operation "op=spin"'],
])("%j costs one warning", async (resources, warning) => {
  expect((await open(resources)).t.warnings).toEqual([expect.stringContaining(warning)]);
});
