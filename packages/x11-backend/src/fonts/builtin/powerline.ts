import type { Sketch } from "./sketch.ts";

/** U+E0B0 to U+E0BF come in fours: a solid shape, its outline, and their mirror images. */
export function drawPowerline(sketch: Sketch, code: number): void {
  const { width, height, stroke } = sketch;
  const shape = (code >> 2) & 3;
  const mirrored = (code & 2) !== 0;
  const outlined = (code & 1) !== 0;
  const middle = height / 2;

  /** How far a point lies outside the shape's free edge, in pixels. */
  const distance = (x: number, y: number): number => {
    if (shape === 0) return (x * middle + (Math.abs(y - middle) - middle) * width) / Math.hypot(width, middle);
    if (shape === 1) {
      const [u, v] = [x / width, (y - middle) / middle];
      return (u * u + v * v - 1) / (2 * Math.hypot(u / width, v / middle));
    }
    return (x * height - (shape === 2 ? y : height - y) * width) / Math.hypot(width, height);
  };

  const inset = shape === 1 ? stroke / 2 : 0;
  sketch.shape((x, y) => {
    const outside = distance(mirrored ? width - x : x, y);
    return outlined ? Math.abs(outside + inset) <= stroke * 0.55 : outside <= 0;
  });
}

/** Branch, line number, padlock and column number, as paths of x and y in tenths of the cell. */
const SYMBOLS: Readonly<Record<number, string>> = {
  57504: "21 29,82 84 26",
  57505: "11 14 54,49 46 89 86",
  57506: "15 95 98 18 15,25 23 42 62 83 85,56 57",
  57507: "51 11 14 54,49 46 89 86",
};

/** False if `code` is none of them. */
export function drawPowerlineSymbol(sketch: Sketch, code: number): boolean {
  if (code in SYMBOLS) sketch.paths(SYMBOLS[code]);
  return code in SYMBOLS;
}
