// Symbols for Legacy Computing, U+1FB3C onward. The shapes are those that the characters' names describe.
import type { Sketch } from "./sketch.ts";

const MEDIUM_SHADE = 128;

/** Points are two digits: x in halves of the cell, and y in thirds. */
const WEDGE_EDGES = `02-13 02-23 01-13 01-23 00-13 01-10 01-20 02-10 02-20 03-10 02-21
  13-22 03-22 13-21 03-21 13-20 10-21 00-21 10-22 00-22 10-23 01-22`;
const WEDGES = 22;

/** U+1FB3C to U+1FB67: what lies below a slanting edge, and then what lies above each. */
export function drawWedge(sketch: Sketch, code: number): void {
  const index = code - 0x1fb3c;
  const [x1, y1, , x2, y2] = Array.from(WEDGE_EDGES.split(/\s+/)[index % WEDGES], Number);
  // The corners lie on the pixels where sextants meet.
  const [left, right] = [x1, x2].map((x) => Math.round((x * sketch.width) / 2));
  const [from, to] = [y1, y2].map((y) => Math.round((y * sketch.height) / 3));
  sketch.shape((x, y) => (y - from) * (right - left) > (x - left) * (to - from) === index < WEDGES);
}

/** The quarter of the cell between its diagonals that a point lies in: left, upper, right or lower. */
function quarterAt({ width, height }: Sketch, x: number, y: number): number {
  const [across, down] = [x / width - 0.5, y / height - 0.5];
  return Math.abs(across) > Math.abs(down) ? (across < 0 ? 0 : 2) : down < 0 ? 1 : 3;
}

/** U+1FB68 to U+1FB6F. */
export function drawTriangles(sketch: Sketch, code: number): void {
  sketch.shape((x, y) => (quarterAt(sketch, x, y) === (code & 3)) === code >= 0x1fb6c);
}

/** U+1FB70 to U+1FB8B. */
export function drawEighths(sketch: Sketch, code: number): void {
  const columns = (from: number, to: number) => sketch.part(from / 8, 0, to / 8, 1);
  const rows = (from: number, to: number) => sketch.part(0, from / 8, 1, to / 8);
  const index = code - 0x1fb70;
  if (index < 6) columns(index + 1, index + 2);
  else if (index < 12) rows(index - 5, index - 4);
  else if (index < 16) {
    columns(index < 14 ? 0 : 7, index < 14 ? 1 : 8);
    for (const top of index === 13 || index === 14 ? [0] : [7]) rows(top, top + 1);
  } else if (index < 18) for (const top of index === 16 ? [0, 7] : [0, 2, 4, 7]) rows(top, top + 1);
  else if (index < 23) rows(0, [2, 3, 5, 6, 7][index - 18]);
  else columns(8 - [2, 3, 5, 6, 7][index - 23], 8);
}

/** U+1FB8C to U+1FB9F. */
export function drawFill(sketch: Sketch, code: number): void {
  const { width, height } = sketch;
  const half = (side: number, coverage?: number) =>
    sketch.part(side === 1 ? 0.5 : 0, side === 3 ? 0.5 : 0, side === 0 ? 0.5 : 1, side === 2 ? 0.5 : 1, coverage);
  if (code <= 0x1fb8f) half(code - 0x1fb8c, MEDIUM_SHADE);
  else if (code <= 0x1fb94) {
    sketch.part(0, 0, 1, 1, MEDIUM_SHADE);
    if (code > 0x1fb90) half([2, 3, 0, 1][code - 0x1fb91]);
  } else if (code <= 0x1fb97) {
    for (let square = 0; square < 16; square++) {
      const [x, y] = [square & 3, square >> 2];
      if (code === 0x1fb97 ? y & 1 : (x + y + code) & 1) sketch.part(x / 4, y / 4, (x + 1) / 4, (y + 1) / 4);
    }
  } else if (code <= 0x1fb99) {
    const stripes = Math.max(1, Math.round(width / (4 * sketch.stroke)));
    const phase = (x: number, y: number) => stripes * (x / width + (code & 1 ? y : height - y) / height) + 0.15;
    sketch.shape((x, y) => phase(x, y) % 1 < 0.3);
  } else if (code <= 0x1fb9b) sketch.shape((x, y) => ((quarterAt(sketch, x, y) + code) & 1) === 1);
  else {
    const [right, lower] = [code === 0x1fb9d || code === 0x1fb9e, code >= 0x1fb9e];
    sketch.shape((x, y) => (right ? width - x : x) / width + (lower ? height - y : y) / height < 1);
    sketch.recolor((coverage) => coverage >> 1);
  }
}

/** Lines through points whose two digits are x and y, in halves of the cell. */
const DIAGONALS: Readonly<Record<number, string>> = {
  // U+1FBA0 to U+1FBAF.
  0: `10-01 10-21 01-12 21-12 10-01-12 10-21-12 01-12-21 01-10-21 10-01,21-12 10-21,01-12
    10-21-12-01 10-01-12-21 01-10-21-12 21-10-01-12 10-21-12-01-10 01-21,10-12`,
  // U+1FBBD to U+1FBBF, which are drawn in negative.
  29: "00-22,20-02 21-12 10-21-12-01-10",
  // U+1FBD0 to U+1FBDF.
  48: `21-02 20-01 00-21 01-22 00-12 10-22 20-12 10-02
    00-11-20 20-11-22 02-11-22 00-11-02 00-12-20 20-01-22 02-10-22 00-21-02`,
};

export function drawDiagonals(sketch: Sketch, code: number): void {
  const { width, height, stroke } = sketch;
  const index = code - 0x1fba0;
  const first = index < 16 ? 0 : index < 48 ? 29 : 48;
  // The middle is that of a box-drawing line.
  const place = (halves: string, size: number) => [0, ((size - stroke) >> 1) + stroke / 2, size][Number(halves)];
  for (const path of DIAGONALS[first].split(/\s+/)[index - first].split(",")) {
    const points = path.split("-").map(([x, y]) => [place(x, width), place(y, height)]);
    if (code === 0x1fbaf && path[0] === "1")
      points.splice(0, 2, ...[0.25, 0.75].map((y) => [points[0][0], y * height]));
    for (let end = 1; end < points.length; end++) sketch.segment(points[end - 1], points[end]);
  }
  if (first === 29) sketch.recolor((coverage) => 255 - coverage);
}

/** U+1FBCE and U+1FBCF. */
export function drawThirds(sketch: Sketch, code: number): void {
  sketch.part(0, 0, (0x1fbd0 - code) / 3, 1);
}

/** U+1FBE0 to U+1FBEF: circles about points on the cell's edge, and four quarter blocks. */
export function drawCircle(sketch: Sketch, code: number): void {
  const { width, height, stroke } = sketch;
  const index = code - 0x1fbe0;
  const [x, y] = Array.from("10 21 12 01 10 12 01 21 10 21 12 01 20 02 22 00".split(" ")[index], Number);
  const radius = Math.min(width, height) / 2;
  const distance = (across: number, down: number) => Math.hypot(across - (x * width) / 2, down - (y * height) / 2);
  if (index < 4) sketch.trace((across, down) => Math.abs(distance(across, down) - radius + stroke / 2) - stroke * 0.55);
  else if (index < 8) sketch.part(x / 4, y / 4, x / 4 + 0.5, y / 4 + 0.5);
  else sketch.trace((across, down) => distance(across, down) - radius);
}

/** U+1FBF0 to U+1FBF9. The segments are lettered clockwise from the top, with g in the middle. */
export function drawSegmentedDigit(sketch: Sketch, code: number): void {
  const { width, height, stroke } = sketch;
  const [left, right] = [stroke, width - 2 * stroke];
  const [top, middle, bottom] = [2 * stroke, (height - stroke) >> 1, height - 3 * stroke];
  const level = (y: number) => sketch.rectangle(left + stroke, y, right, y + stroke);
  const upright = (x: number, from: number, to: number) => sketch.rectangle(x, from + stroke, x + stroke, to);
  for (const segment of "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg".split(" ")[code - 0x1fbf0]) {
    if ("agd".includes(segment)) level([top, middle, bottom]["agd".indexOf(segment)]);
    else if ("bf".includes(segment)) upright(segment === "b" ? right : left, top, middle);
    else upright(segment === "c" ? right : left, middle, bottom);
  }
}
