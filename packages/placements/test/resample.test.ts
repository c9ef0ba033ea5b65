import { expect, test } from "vitest";
import { resample } from "../src/index.ts";

const row = (width) => ({ x: 0, y: 0, width, height: 1 });

test.each([
  ["at the same size, colours are premultiplied", "ff8000ffff800080", 2, 2, ["ffff8000", "80804000"]],
  ["shrinking takes the mean", "ff0000ff0000ffff", 2, 1, ["ff800080"]],
  ["a transparent pixel lends no colour", "ff0000ff00ff0000", 2, 1, ["80800000"]],
  ["enlarging interpolates", "000000ff0000ffff", 2, 4, ["ff000000", "ff000040", "ff0000bf", "ff0000ff"]],
  ["shrinking a lot keeps a flat colour", "102030ff", 1000, 1, ["ff102030"]],
])("%s", (_, hex, from, to, expected) => {
  const pixels = new Int32Array(to);
  resample({ ...row(from), data: Buffer.alloc(from * 4, hex, "hex") }, row(from), row(to), row(to), pixels);
  expect(Array.from(pixels, (pixel) => (pixel >>> 0).toString(16))).toEqual(expected);
});

test("a flat colour stays flat at every size", () => {
  const image = { ...row(390), data: Buffer.alloc(390 * 4, "2040ffff", "hex") };
  const sizes = Array.from({ length: 800 }, (_, index) => index + 1).filter((width) => {
    const pixels = new Int32Array(width);
    resample(image, row(390), row(width), row(width), pixels);
    return pixels.some((pixel) => pixel >>> 0 !== 0xff2040ff);
  });
  expect(sizes).toEqual([]);
});

test("an image that says it is opaque gives the same pixels", () => {
  const data = Uint8Array.from({ length: 90 * 4 * 4 }, (_, at) => (at % 4 === 3 ? 255 : at * 7));
  const whole = { ...row(90), height: 4 };
  const [plain, quick] = [false, true].map((opaque) => {
    const pixels = new Int32Array(200);
    resample({ ...whole, data, opaque }, whole, whole, { x: 3, y: 1, width: 80, height: 2 }, pixels);
    return pixels;
  });
  expect(quick).toEqual(plain);
});
