import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import sharp from "sharp";
import { expect, onTestFinished, test } from "vitest";
import { ALL_FORMATS, ImageDecoder } from "../src/async.ts";

const convert = (args: string) => execFileSync("convert", args.split(" "));
const halves = (format: string) => convert(`-size 16x8 xc:black xc:white +append ${format}`);
const corners = ({ width, height, data }) => [width, height, ...data.subarray(0, 4), ...data.subarray(-4)];
const BLACK_WHITE = [0, 0, 0, 255, 255, 255, 255, 255];
const png = halves("PNG24:-");
/** Only the helper process decodes this. */
const gif = halves("GIF:-");

function open(options?) {
  const decoder = new ImageDecoder(options);
  onTestFinished(() => decoder.close());
  return decoder;
}

test("decodes each format and kind of pixel to RGBA", async () => {
  const decoder = open();
  const kinds = ["PNG8:-", "PNG48:-", "-interlace PNG PNG24:-", "-colorspace Gray PNG:-", "-interlace JPEG JPEG:-"];
  for (const kind of [...kinds, "GIF:-", "XPM:-", "-define webp:lossless=true WEBP:-", "TIFF:-"]) {
    const image = await decoder.decode(halves(kind), { formats: ALL_FORMATS });
    expect([kind, ...corners(image)]).toEqual([kind, 32, 8, ...BLACK_WHITE]);
  }
  const translucent = await decoder.decode(convert("-size 1x1 xc:#0080ff40 PNG32:-"));
  expect([...translucent.data]).toEqual([0, 128, 255, 64]);
  expect(corners(await decoder.decode([png.subarray(0, 5), png.subarray(5)]))).toEqual([32, 8, ...BLACK_WHITE]);
});

test("gives an animation's whole frames, scaled, only when asked", async () => {
  const decoder = open();
  const moving = convert("-size 8x4 -delay 5 xc:red -delay 20 xc:blue -loop 3 GIF:-");
  const { frames, loops, natural } = await decoder.decode(moving, { frames: true, size: { width: 4 } });
  expect(frames.map((frame) => [frame.delay, ...corners(frame).slice(0, 6)])).toEqual([
    [50, 4, 2, 255, 0, 0, 255],
    [200, 4, 2, 0, 0, 255, 255],
  ]);
  expect([loops, natural]).toEqual([3, { width: 8, height: 4 }]);
  expect((await decoder.decode(moving)).frames).toHaveLength(1);
});

test("scales to a size, inside it, or only down, and crops first", async () => {
  const decoder = open();
  const sizeOf = async (size) => corners(await decoder.decode(png, { size })).slice(0, 2);
  expect(await sizeOf({ width: 64, height: 64 })).toEqual([64, 64]);
  expect(await sizeOf({ width: 64, height: 64, fit: "inside" })).toEqual([64, 16]);
  expect(await sizeOf({ width: 64, height: 64, fit: "shrink" })).toEqual([32, 8]);
  expect(await sizeOf({ height: 2 })).toEqual([8, 2]);
  const crop = { x: 16, y: 0, width: 16, height: 8 };
  const white = await decoder.scale(await decoder.decode(png), { width: 3, height: 1 }, { crop });
  expect([...white.data]).toEqual(Array(12).fill(255));
});

test("turns a photograph upright, unless it is wanted as stored", async () => {
  const decoder = open();
  const turned = await sharp(png).withMetadata({ orientation: 6 }).jpeg().toBuffer();
  expect((await decoder.decode(turned)).width).toBe(8);
  expect((await decoder.decode(turned, { asStored: true })).width).toBe(32);
});

test("refuses what is too large, of another format, or no regular file", async () => {
  const decoder = open();
  const folder = mkdtempSync(join(tmpdir(), "images-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  execFileSync("mkfifo", [join(folder, "pipe")]);
  writeFileSync(join(folder, "good"), png);
  const huge = halves("GIF:-");
  huge.writeUInt32LE(0x7fff7fff, huge.indexOf(Buffer.of(0x2c, 0, 0, 0, 0)) + 5);
  await expect(decoder.decode(huge)).rejects.toThrow(/32767x32767 pixels is over the limit/);
  await expect(decoder.decode(png, { size: { width: 1e5 } })).rejects.toThrow(/over the limit/);
  await expect(decoder.decode(Buffer.alloc(65 << 20))).rejects.toThrow("larger than 64 MB");
  await expect(decoder.decode(halves("TIFF:-"))).rejects.toThrow("not a PNG, JPEG, GIF, WebP or XPM file");
  await expect(decoder.decode(halves("GIF:-"), { formats: ["PNG"] })).rejects.toThrow("not a PNG file");
  await expect(decoder.decode({ path: join(folder, "pipe") })).rejects.toThrow(/pipe": not a regular file$/);
  await expect(decoder.decode({ path: join(folder, "none") })).rejects.toThrow(/no such file or directory$/);
  expect((await decoder.decode({ path: join(folder, "good") })).format).toBe("PNG");
});

test.each([
  ["a crash", "SIGSEGV", "the image decoder failed: SIGSEGV"],
  ["a hang", "SIGSTOP", "decoding took over 3 s"],
])("%s costs one image", async (_, signal, message) => {
  const decoder = open({ timeLimitMs: 3000 });
  const [first, second] = [decoder.decode(gif), decoder.decode(gif)];
  process.kill(decoder.pid as number, signal);
  await expect(first).rejects.toThrow(message);
  expect((await second).width).toBe(32);
});

test("cancels a running job and a waiting one, and goes on with the rest", async () => {
  const decoder = open();
  const controller = new AbortController();
  const jobs = [controller.signal, controller.signal, undefined].map((signal) => decoder.decode(gif, { signal }));
  process.kill(decoder.pid as number, "SIGSTOP");
  controller.abort();
  const outcomes = await Promise.allSettled(jobs);
  expect(outcomes.map((each) => (each.status === "rejected" ? each.reason.name : each.value.width))).toEqual([
    "AbortError",
    "AbortError",
    32,
  ]);
});

test("has a process only while it is in use", async () => {
  const decoder = open({ idleMs: 50 });
  expect(decoder.pid).toBeUndefined();
  await decoder.decode(gif);
  const { pid } = decoder;
  await expect.poll(() => existsSync(`/proc/${pid}`)).toBe(false);
  expect((await decoder.decode(gif)).width).toBe(32);
});

test("a plain PNG needs no process, and has the pixels that libvips gives", async () => {
  const decoder = open();
  const source = "-seed 1 -size 37x23 plasma:fractal -depth 8 -strip";
  const kinds = [
    ...[0, 1, 2, 3, 4, 5].map((filter) => `-quality 9${filter} PNG24:-`),
    "-alpha set -channel A -fx i/w +channel PNG32:-",
    "-alpha set -channel A -fx i>9 +channel PNG8:-",
    ...[2, 4, 16].map((colors) => `-colors ${colors} -define png:color-type=3 PNG:-`),
    ...[1, 4, 8].map((depth) => `-colorspace Gray -depth ${depth} -define png:color-type=0 PNG:-`),
  ];
  for (const kind of kinds) {
    const file = convert(`${source} ${kind}`);
    const expected = await sharp(file).toColourspace("srgb").ensureAlpha().raw().toBuffer();
    expect([kind, expected.equals((await decoder.decode(file)).data), decoder.pid]).toEqual([kind, true, undefined]);
  }
  const cancelled = [decoder.decode(png, { signal: AbortSignal.abort() }), decoder.decode(png)];
  decoder.close();
  for (const { reason } of await Promise.allSettled(cancelled)) expect(reason.name).toBe("AbortError");
  expect(decoder.pid).toBeUndefined();
});

test("a damaged file gives a whole image or an error of one line", async () => {
  const decoder = open();
  const files = fc.constantFrom(png, ...["JPEG:-", "GIF:-", "WEBP:-"].map(halves));
  const property = fc.asyncProperty(files, fc.nat(), fc.nat(255), async (original, position, byte) => {
    const file = Buffer.from(original);
    file[position % file.length] = byte;
    const outcome = await decoder.decode(file, { frames: true, size: { width: 32, height: 8 } }).catch(String);
    if (typeof outcome === "string") expect(outcome).toMatch(/^Error: (bad \w+ file: |not a PNG).*$/);
    else expect(outcome.data.length).toBe(32 * 8 * 4);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
