import { rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { filled, open, xpm } from "./window.ts";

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
  const { t, shows } = await open({ backgroundPixmap: `~/red${operations}` });
  await shows(expected);
  expect(t.warnings).toEqual([]);
});

test("background.border leaves the border out", async () => {
  const { t, shows } = await open({ backgroundPixmap: "~/red", internalBorder: 7, "background.border": true });
  await shows("200x100 at 0,0");
  expect(t.window.background?.area).toBe("text");
});

test.each([
  [{ transparent: true }, [100, 100, 200]],
  [{ inheritPixmap: true, shading: 50 }, [50, 50, 100]],
  [{ transparent: true, shading: 200 }, [255, 255, 255]],
  [{ transparent: true, shading: 0 }, [100, 100, 200]],
  [{ transparent: true, tintColor: "rgb:f/0/f" }, [100, 0, 200]],
  [{ transparent: true, backgroundPixmap: "~/red" }, [150, 50, 100]],
])("with %j the wallpaper comes out as %j", async (resources, color) => {
  await expect.poll((await open(resources, filled(4, 4, 100, 100, 200))).pixel, { timeout: 10_000 }).toEqual(color);
});

test("blurRadius spreads the wallpaper, each way by its own amount", async () => {
  const wallpaper = filled(9, 9, 0, 0, 0);
  wallpaper.data[40 * 4] = 255;
  const { pixel } = await open({ transparent: true, blurRadius: "3x1" }, wallpaper);
  expect([39, 40, 41, 49].map((index) => pixel(index)[0])).toEqual([43, 54, 43, 7]);
});

test("OSC 20 opens no file by default and says so once, but may rearrange, report and remove", async () => {
  const { t, print, shows } = await open({ backgroundPixmap: "~/red;style=centered", geometry: "70x5" });
  await shows("20x20 at 340,40");
  t.output(`\x1b]20;${t.home}/blue\x07`);
  expect(t.overlays().join()).toContain("Set imageFiles");
  t.advance(10_000);
  print(`\x1b]20;${t.home}/blue\x07\x1b]20;;50x50+0+0\x07\x1b]20;?\x07`);
  await shows("350x50 at 0,0");
  expect([t.overlays(), t.window.title]).toEqual([[], "[50x50+0+0]"]);
  expect(t.warnings).toEqual([expect.stringContaining("needs the imageFiles resource")]);
  print("\x1b]20;\x07");
  await shows(undefined);
});

test.each(["imageFiles", "insecure"])(
  "with %s OSC 20 opens a file, and a bad one leaves the last",
  async (resource) => {
    const files = { text: "hello", cut: xpm(30, "red").slice(0, 99), drawing: '<svg width="9" height="9"/>' };
    const { t, print, shows, placement } = await open({ [resource]: true }, undefined, files);
    print(`\x1b]20;${t.home}/red;0x0+0+0\x07`);
    await shows("20x20 at 0,0");
    for (const name of ["text", "drawing", "", "cut"]) print(`\x1b]20;${t.home}/${name}\x07`);
    await expect.poll(() => t.warnings.length, { timeout: 10_000 }).toBe(4);
    expect(t.warnings.map((warning) => warning.split('": ')[1])).toEqual([
      "not a PNG, JPEG, GIF, WebP or XPM file",
      "not a PNG, JPEG, GIF, WebP or XPM file",
      "not a regular file",
      "bad XPM file: pixels are missing",
    ]);
    expect(placement()).toBe("20x20 at 0,0");
  },
);

test("ranger's previews come and go, and a slow one never shows after its end", async () => {
  const { t, print, shows, placement } = await open({ imageFiles: true, "background.interval": 0 });
  const preview = (name) => print(`\x1b]20;${t.home}/${name};50x100+100+2:op=keep-aspect\x07`);
  const clear = () => print("\x1b]20;;100x100+1000+1000\x07");
  preview("red");
  await shows("100x100 at 100,0");
  clear();
  expect(placement()).toBeUndefined();

  const seen = new Set();
  const { setBackground } = t.window;
  t.window.setBackground = (background) => {
    seen.add(background?.image.width);
    setBackground.call(t.window, background);
  };
  preview("blue");
  clear();
  print(`\x1b]20;${t.home}/red;0x0+0+0\x07`);
  await shows("20x20 at 0,0");
  expect([...seen]).toEqual([undefined, 20]);
});

test("a file is read again when it is named again, and is not needed in between", async () => {
  const { t, print, shows } = await open({ imageFiles: true, backgroundPixmap: "~/red;0x0+0+0" });
  await shows("20x20 at 0,0");
  writeFileSync(`${t.home}/red`, xpm(7, "green"));
  print(`\x1b]20;${t.home}/red;0x0+0+0\x07`);
  rmSync(`${t.home}/red`);
  await shows("7x7 at 0,0");
  print("\x1b]20;;10\x07");
  await shows("20x10 at 0,0");
});

test("updates wait for background.interval, and the last one counts", async () => {
  const { t, pixel } = await open({ transparent: true, "background.interval": 0.5 }, filled(4, 4, 9, 9, 9));
  t.output("\x1b]705;red\x07\x1b]705;blue\x07");
  t.advance(499);
  expect(pixel()).toEqual([9, 9, 9]);
  t.advance(1);
  expect(pixel()).toEqual([0, 0, 9]);
});

test.each([
  [{ transparent: true }, "the desktop has no wallpaper"],
  [{ tintColor: "reddish" }, 'tintColor: unknown colour "reddish"'],
  [{ shading: "dark" }, 'shading: "dark" is not a number'],
  [{ backgroundPixmap: ";op=spin" }, 'unknown image operation "op=spin"'],
  [{ backgroundPixmap: "~/gone" }, 'gone": no such file or directory'],
])("%j costs one warning", async (resources, warning) => {
  expect((await open(resources)).t.warnings).toEqual([expect.stringContaining(warning)]);
});
