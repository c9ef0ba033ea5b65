import type { Sketch } from "./sketch.ts";

/** For U+2596 to U+259F: bit 0 is the upper left quadrant, then upper right, lower left and lower right. */
const QUADRANTS = [4, 8, 1, 13, 9, 7, 11, 2, 6, 14];
/** Column and row of each braille dot, in the order of the code's bits. */
const BRAILLE_DOTS = ["00", "01", "02", "10", "11", "12", "03", "13"];

/** U+2580 to U+259F. */
export function drawBlock(sketch: Sketch, code: number): void {
  const { width, height } = sketch;
  const eighths = (count: number, size: number): number => Math.max(1, Math.round((size * count) / 8));
  if (code === 0x2580) sketch.rectangle(0, 0, width, eighths(4, height));
  else if (code <= 0x2588) sketch.rectangle(0, Math.min(height - 1, (height * (0x2588 - code)) / 8), width, height);
  else if (code <= 0x258f) sketch.rectangle(0, 0, eighths(0x2590 - code, width), height);
  else if (code === 0x2590) sketch.rectangle(width / 2, 0, width, height);
  else if (code <= 0x2593) sketch.rectangle(0, 0, width, height, (code - 0x2590) * 64);
  else if (code === 0x2594) sketch.rectangle(0, 0, width, eighths(1, height));
  else if (code === 0x2595) sketch.rectangle(width - eighths(1, width), 0, width, height);
  else drawMosaic(sketch, QUADRANTS[code - 0x2596], 2);
}

/** U+1FB00 to U+1FB3B count through the patterns, skipping those that the block elements already have. */
export function drawSextant(sketch: Sketch, code: number): void {
  const index = code - 0x1fb00;
  drawMosaic(sketch, index + 1 + Math.floor(index / 20), 3);
}

/** The patterns of eight that have a character elsewhere: the quadrants, the quarters, and the four corners. */
const OTHER_OCTANTS = [
  0, 1, 2, 3, 5, 10, 15, 20, 40, 63, 64, 80, 85, 90, 95, 128, 160, 165, 170, 175, 192, 240, 245, 250, 252, 255,
];

/** U+1CD00 to U+1CDE5 count through the other patterns. */
export function drawOctant(sketch: Sketch, code: number): void {
  const bits = OTHER_OCTANTS.reduce((count, skipped) => (skipped <= count ? count + 1 : count), code - 0x1cd00);
  drawMosaic(sketch, bits, 4);
}

/** For U+1CEA0 to U+1CEAF: the left, top, right and bottom edge, in quarters. */
const EDGE_BLOCKS = "2344 1344 0334 0324 0214 0114 0013 0012 0021 0031 1041 2041 3042 3043 3144 3244";

/** U+1CE90 to U+1CEAF: sixteenths, and blocks along the edges. */
export function drawSixteenths(sketch: Sketch, code: number): void {
  const [x, y] = [code & 3, (code >> 2) & 3];
  const edges = code < 0x1cea0 ? [x, y, x + 1, y + 1] : Array.from(EDGE_BLOCKS.split(" ")[code & 15], Number);
  const [left, top, right, bottom] = edges.map((quarters) => quarters / 4);
  sketch.part(left, top, right, bottom);
}

function drawMosaic(sketch: Sketch, bits: number, rows: number): void {
  const width = sketch.width / 2;
  for (let part = 0; part < rows * 2; part++) {
    if (!(bits & (1 << part))) continue;
    const [x, y] = [part & 1, part >> 1];
    sketch.rectangle(x * width, (y * sketch.height) / rows, (x + 1) * width, ((y + 1) * sketch.height) / rows);
  }
}

/** U+2800 to U+28FF, spaced evenly across cells, since programs plot with them. */
export function drawBraille(sketch: Sketch, code: number): void {
  const size = Math.max(1, Math.round(Math.min(sketch.width / 4, sketch.height / 8)));
  BRAILLE_DOTS.forEach(([column, row], bit) => {
    if (!(code & (1 << bit))) return;
    const left = Math.round(((Number(column) + 0.5) * sketch.width) / 2 - size / 2);
    const top = Math.round(((Number(row) + 0.5) * sketch.height) / 4 - size / 2);
    sketch.rectangle(left, top, left + size, top + size);
  });
}

/** U+23BA to U+23BD: scan lines 1, 3, 7 and 9 of the DEC graphics set. */
export function drawScanLine(sketch: Sketch, code: number): void {
  const top = Math.round(((sketch.height - sketch.stroke) * [0, 1, 3, 4][code - 0x23ba]) / 4);
  sketch.rectangle(0, top, sketch.width, top + sketch.stroke);
}
