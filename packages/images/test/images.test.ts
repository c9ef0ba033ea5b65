import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import jpeg from "jpeg-js";
import { PNG } from "pngjs";
import { expect, onTestFinished, test } from "vitest";
import { decodeImage, readImage } from "../src/index.ts";

const PIXELS = [255, 0, 0, 255, 0, 128, 255, 64];
const png = PNG.sync.write(Object.assign(new PNG({ width: 2, height: 1 }), { data: Buffer.from(PIXELS) }));
const photo = jpeg.encode({ width: 8, height: 8, data: Buffer.alloc(256, Buffer.from([200, 100, 50, 255])) }, 95).data;
const xpm = Buffer.from(`/* XPM */
static char *picture[] = {
/* "columns" rows colours */
"2 2 4 2",
"   c None",
"/* m black c #FF8000",
"ab s edge c white",
"cd c #ffff00008080",
"  /*",
"abcd"};`);

test("PNG keeps its exact pixels and alpha", () => {
  const { width, height, data } = decodeImage(png);
  expect([width, height, ...data]).toEqual([2, 1, ...PIXELS]);
});

test("JPEG comes out opaque and close to its colour", () => {
  const { width, data } = decodeImage(photo);
  expect(width).toBe(8);
  for (const [channel, value] of [200, 100, 50, 255].entries()) expect(Math.abs(data[channel] - value)).toBeLessThan(4);
});

test("XPM takes long keys, comments, names, None and several contexts", () => {
  expect([...decodeImage(xpm).data]).toEqual([0, 0, 0, 0, 255, 128, 0, 255, 255, 255, 255, 255, 255, 0, 128, 255]);
  expect([...decodeImage(Buffer.from("! XPM2\r\n1 1 1 1\r\n. c #123\r\n.\r\n")).data]).toEqual([17, 34, 51, 255]);
});

test("a size beyond the limits is refused before any pixel is read", () => {
  const huge = Buffer.from(png);
  huge.writeUInt32BE(100_000, 16);
  expect(() => decodeImage(huge)).toThrow(/100000x1 pixels is over the limit/);
  expect(() => decodeImage(Buffer.from('/* XPM */ "9000 9000 1 1"'))).toThrow(/over the limit/);
});

test("an interlaced PNG may not inflate to more than its size", () => {
  const data = deflateSync(Buffer.alloc(1 << 20));
  const header = Buffer.from(png.subarray(0, 33));
  header[28] = 1;
  const length = Buffer.alloc(4);
  length.writeUInt32BE(data.length);
  const file = Buffer.concat([header, length, Buffer.from("IDAT"), data, Buffer.alloc(4)]);
  expect(() => decodeImage(file)).toThrow(/larger than/);
});

test("a file that cannot be used is named with the cause", () => {
  const folder = mkdtempSync(join(tmpdir(), "images-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "text.png"), "hello");
  writeFileSync(join(folder, "misnamed.jpg"), png);
  execFileSync("mkfifo", [join(folder, "pipe")]);
  expect(() => readImage(join(folder, "none"))).toThrow(/none": no such file or directory$/);
  expect(() => readImage(join(folder, "text.png"))).toThrow(/text.png": not a PNG, JPEG or XPM file$/);
  expect(() => readImage(join(folder, "pipe"))).toThrow(/not a regular file$/);
  expect(readImage(join(folder, "misnamed.jpg")).width).toBe(2);
});

test("a damaged file gives a whole image or an error of one line", () => {
  const damage = fc.tuple(fc.constantFrom(png, photo, xpm), fc.nat(), fc.nat(255), fc.boolean());
  const property = fc.property(damage, ([original, position, byte, cut]) => {
    const file = Buffer.from(original);
    file[position % file.length] = byte;
    let outcome: ReturnType<typeof decodeImage> | Error;
    try {
      outcome = decodeImage(cut ? file.subarray(0, position % file.length) : file);
    } catch (error) {
      outcome = error as Error;
    }
    if (outcome instanceof Error) expect(outcome.message).toMatch(/^(bad \w+ file: |not a PNG).*$/);
    else expect(outcome.data.length).toBe(outcome.width * outcome.height * 4);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  "PNG8:-",
  "PNG48:-",
  "-interlace PNG PNG24:-",
  "-colorspace Gray PNG:-",
  "-interlace JPEG JPEG:-",
  "-sampling-factor 4:2:0 JPEG:-",
  "-colorspace Gray JPEG:-",
  "XPM:-",
])("reads what ImageMagick writes with %s", (format) => {
  const halves = ["-size", "16x5", "xc:black", "xc:white", "+append"];
  const { width, height, data } = decodeImage(execFileSync("convert", [...halves, ...format.split(" ")]));
  expect([width, height, ...data.subarray(0, 4), ...data.subarray(-4)]).toEqual([
    32, 5, 0, 0, 0, 255, 255, 255, 255, 255,
  ]);
});

test("a JPEG that claims too many pixels, and a file of too many bytes, are refused", () => {
  const huge = Buffer.from(photo);
  huge.writeUInt32BE(0xffffffff, huge.indexOf(Buffer.of(0xff, 0xc0)) + 5);
  expect(() => decodeImage(huge)).toThrow(/^bad JPEG file: .*limit/);
  const folder = mkdtempSync(join(tmpdir(), "images-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  execFileSync("truncate", ["-s", "65M", join(folder, "large")]);
  expect(() => readImage(join(folder, "large"))).toThrow(/larger than 64 MB$/);
});
