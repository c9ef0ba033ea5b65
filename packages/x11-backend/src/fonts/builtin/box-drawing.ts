import type { Sketch } from "./sketch.ts";

const NONE = 0;
const HEAVY = 2;
const DOUBLE = 3;

/** For U+2500 to U+257F, the weight of the left, upper, right and lower arm: 1 light, 2 heavy, 3 double. */
const ARMS = `
  1010 2020 0101 0202 1010 2020 0101 0202 1010 2020 0101 0202 0011 0021 0012 0022
  1001 2001 1002 2002 0110 0120 0210 0220 1100 2100 1200 2200 0111 0121 0211 0112
  0212 0221 0122 0222 1101 2101 1201 1102 1202 2201 2102 2202 1011 2011 1021 2021
  1012 2012 1022 2022 1110 2110 1120 2120 1210 2210 1220 2220 1111 2111 1121 2121
  1211 1112 1212 2211 1221 2112 1122 2221 2122 2212 1222 2222 1010 2020 0101 0202
  3030 0303 0031 0013 0033 3001 1003 3003 0130 0310 0330 3100 1300 3300 0131 0313
  0333 3101 1303 3303 3031 1013 3033 3130 1310 3330 3131 1313 3333 0011 1001 1100
  0110 0000 0000 0000 1000 0100 0010 0001 2000 0200 0020 0002 1020 0102 2010 0201`
  .trim()
  .split(/\s+/);

const FIRST = 0x2500;

export function drawBoxCharacter(sketch: Sketch, code: number): void {
  const { width, height } = sketch;
  const arms = Array.from(ARMS[code - FIRST], Number);
  if (code >= 0x256d && code <= 0x2570) drawArc(sketch, arms[2] ? 1 : -1, arms[3] ? 1 : -1);
  else if (code >= 0x2571 && code <= 0x2573) {
    if (code !== 0x2572) sketch.segment([width, 0], [0, height]);
    if (code !== 0x2571) sketch.segment([0, 0], [width, height]);
  } else {
    for (let side = 0; side < 4; side++) drawArm(sketch, arms, side);
    cutDashes(sketch, dashCount(code), arms[0] !== NONE);
  }
}

/** Draws from the cell's edge inward, as far as is needed to join the other arms. */
function drawArm(sketch: Sketch, arms: number[], side: number): void {
  const weight = arms[side];
  if (weight === NONE) return;
  const { stroke } = sketch;
  const horizontal = side % 2 === 0;
  const [length, breadth] = horizontal ? [sketch.width, sketch.height] : [sketch.height, sketch.width];
  const [before, after] = horizontal ? [arms[1], arms[3]] : [arms[0], arms[2]];
  const thickness = (of: number): number =>
    of === DOUBLE ? 3 * stroke : of === HEAVY ? stroke + 2 * Math.ceil(stroke / 2) : stroke;

  /** `crossed` is the thickness of the centred band that the line runs through; negative stops at its near line. */
  const bar = (offset: number, size: number, crossed: number): void => {
    const bandStart = (length - Math.abs(crossed)) >> 1;
    const bandEnd = bandStart + Math.abs(crossed);
    const [from, to] =
      side < 2 ? [0, crossed > 0 ? bandEnd : bandStart + stroke] : [crossed > 0 ? bandStart : bandEnd - stroke, length];
    if (horizontal) sketch.rectangle(from, offset, to, offset + size);
    else sketch.rectangle(offset, from, offset + size, to);
  };

  const widest = Math.max(thickness(before), thickness(after));
  const offset = (breadth - thickness(weight)) >> 1;
  if (weight === DOUBLE) {
    bar(offset, stroke, before === DOUBLE ? -widest : widest);
    bar(offset + 2 * stroke, stroke, after === DOUBLE ? -widest : widest);
  } else {
    const endsAtDouble = before === DOUBLE && after === DOUBLE && arms[(side + 2) % 4] === NONE;
    bar(offset, thickness(weight), endsAtDouble ? -widest : widest);
  }
}

function dashCount(code: number): number {
  if (code >= 0x2504 && code <= 0x250b) return code < 0x2508 ? 3 : 4;
  return code >= 0x254c && code <= 0x254f ? 2 : 0;
}

function cutDashes(sketch: Sketch, count: number, horizontal: boolean): void {
  const period = (horizontal ? sketch.width : sketch.height) / count;
  const gap = Math.max(1, Math.round(period / 3));
  for (let dash = 1; dash <= count; dash++) {
    const end = Math.round(dash * period);
    if (horizontal) sketch.rectangle(end - gap, 0, end, sketch.height, 0);
    else sketch.rectangle(0, end - gap, sketch.width, end, 0);
  }
}

/** A rounded corner whose arms point along the signs given. */
function drawArc(sketch: Sketch, towardX: number, towardY: number): void {
  const { width, height, stroke } = sketch;
  const centreX = ((width - stroke) >> 1) + stroke / 2;
  const centreY = ((height - stroke) >> 1) + stroke / 2;
  const radius = Math.min(centreX, centreY);
  sketch.trace((x, y) => {
    const u = (x - centreX) * towardX;
    const v = (y - centreY) * towardY;
    if (u >= radius) return Math.abs(v) - stroke / 2;
    if (v >= radius) return Math.abs(u) - stroke / 2;
    return Math.abs(Math.hypot(u - radius, v - radius) - radius) - stroke * 0.55;
  });
}
