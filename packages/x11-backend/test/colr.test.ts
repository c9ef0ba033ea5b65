import { expect, test } from "vitest";
import { inverse } from "../src/fonts/opentype/affine.ts";
import { paintColorGlyph } from "../src/fonts/opentype/colr-painter.ts";
import { ColrTable } from "../src/fonts/opentype/colr-table.ts";

const bytes = (size, value) => Array.from({ length: size }, (_, at) => (value >> (8 * (size - 1 - at))) & 255);
const words = (...values) => values.flatMap((value) => bytes(2, value));
const fraction = (value) => value * (1 << 14);
const [RED, BLUE] = [0, 1];
const CPAL = Buffer.from([...words(0, 2, 1, 2), ...bytes(4, 14), ...words(0), 0, 0, 255, 255, 255, 0, 0, 255]);

/** A paint whose first field is the offset of what follows it. */
const parent = (format, fields, child) => [format, ...bytes(3, 4 + fields.length), ...fields, ...child];
const solid = (color, alpha = 1) => [2, ...words(color, fraction(alpha))];
const square = (child) => parent(10, words(1), child);
const redToBlue = (extend = 0) => [extend, ...words(2, 0, RED, fraction(1), fraction(1), BLUE, fraction(1))];
const composite = (mode, source, backdrop) => [
  32,
  ...bytes(3, 8),
  mode,
  ...bytes(3, 8 + source.length),
  ...source,
  ...backdrop,
];

/** An em of 8 units and pixels, whose every outline is the square of that size. */
const outlines = {
  unitsPerEm: 8,
  fill(_, matrix, width, height) {
    const [xx, yx, xy, yy, dx, dy] = inverse(matrix);
    return Uint8Array.from({ length: width * height }, (_, at) => {
      const [x, y] = [(at % width) + 0.5, height - Math.floor(at / width) - 0.5];
      return [xx * x + xy * y + dx, yx * x + yy * y + dy].every((each) => each > 0 && each < 8) ? 255 : 0;
    });
  },
};

function paint(root) {
  const header = [...words(1, 0, 0, 0, 0, 0, 0), ...bytes(4, 34), ...Array(16).fill(0)];
  const colr = Buffer.from([...header, ...bytes(4, 1), ...words(5), ...bytes(4, 10), ...root]);
  return paintColorGlyph(new ColrTable(colr, CPAL), outlines, 5, 8);
}

/** Red, blue and alpha of the pixel whose lower left corner is given. */
function pixel({ left, top, width, data }, x, y) {
  const at = 4 * ((-y - 1 - top) * width + x - left);
  return [data[at + 2], data[at], data[at + 3]];
}

test.each([
  ["no transform", square(solid(RED)), [0, -8, 8, 8]],
  ["a translation", parent(14, words(2, -3), square(solid(RED))), [2, -5, 8, 8]],
  ["a scale about a centre", parent(18, words(fraction(0.5), fraction(0.25), 8, 8), square(solid(RED))), [4, -8, 4, 2]],
  ["a quarter turn about a centre", parent(26, words(fraction(0.5), 6, 2), square(solid(RED))), [0, -4, 8, 8]],
  ["a skew", parent(28, words(fraction(-0.125), 0), square(solid(RED))), [0, -8, 11, 8]],
  ["one outline within another", square(parent(14, words(5, 6), square(solid(RED)))), [5, -8, 3, 2]],
])("%s places the outline", (_, root, box) => {
  const { left, top, width, height } = paint(root);
  expect([left, top, width, height]).toEqual(box);
});

test.each([
  ["a translucent colour", solid(BLUE, 0.5), [0, 128, 128]],
  ["a linear gradient", parent(4, words(0, 0, 10, 0, 0, 1), redToBlue()), [191, 64, 255]],
  ["a padded one", parent(4, words(0, 0, 2, 0, 0, 1), redToBlue()), [0, 255, 255]],
  ["a repeated one", parent(4, words(0, 0, 2, 0, 0, 1), redToBlue(1)), [191, 64, 255]],
  ["a reflected one", parent(4, words(0, 0, 2, 0, 0, 1), redToBlue(2)), [64, 191, 255]],
  ["a radial gradient", parent(6, words(0, 0, 0, 0, 0, 10), redToBlue()), [165, 90, 255]],
  ["a sweep over half a turn", parent(8, words(0, 0, fraction(-1), 0), redToBlue()), [191, 64, 255]],
  ["source in", composite(5, solid(RED), solid(BLUE, 0.5)), [128, 0, 128]],
  ["screen", composite(13, solid(RED), solid(BLUE)), [255, 255, 255]],
  ["multiply", composite(23, solid(RED, 0.5), solid(BLUE)), [0, 128, 255]],
])("%s gives its colour", (_, fill, color) => {
  expect(pixel(paint(square(fill)), 2, 2)).toEqual(color);
});

test.each([
  ["a circle", [11, ...words(5)]],
  ["a table that is cut short", square([4, 0, 0, 200])],
])("%s paints nothing", (_, root) => {
  expect(paint(root)).toBeUndefined();
});
