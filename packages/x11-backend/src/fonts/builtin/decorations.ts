import { type CursorShape, OVERLINE, STRIKE, UNDERLINE_MASK, UNDERLINE_SHIFT } from "@urxvt-ts/kernel";
import type { Bitmap } from "../bitmap.ts";
import type { CellSize } from "../font.ts";
import { Sketch } from "./sketch.ts";

const Underline = { single: 1, double: 2, curly: 3, dotted: 4, dashed: 5 } as const;

/** One cell's length of the lines that `attributes` ask for. */
export function drawLines(attributes: number, cell: CellSize): Bitmap {
  const sketch = new Sketch(cell);
  const { width, stroke } = sketch;
  if (attributes & OVERLINE) sketch.rectangle(0, 0, width, stroke);
  if (attributes & STRIKE) {
    const top = cell.ascent - Math.round(Math.min(cell.ascent * 0.33, width * 0.6) + stroke / 2);
    sketch.rectangle(0, top, width, top + stroke);
  }
  if (attributes & UNDERLINE_MASK) drawUnderline(sketch, (attributes & UNDERLINE_MASK) >> UNDERLINE_SHIFT, cell.ascent);
  return sketch.bitmap;
}

function drawUnderline(sketch: Sketch, style: number, ascent: number): void {
  const { width, height, stroke } = sketch;
  const topFor = (size: number): number => Math.min(ascent + stroke, height - size);
  const top = topFor(stroke);
  if (style === Underline.double) {
    for (const offset of [0, 2 * stroke]) {
      sketch.rectangle(0, topFor(3 * stroke) + offset, width, topFor(3 * stroke) + offset + stroke);
    }
  } else if (style === Underline.curly) {
    const middle = topFor(3 * stroke) + 1.5 * stroke;
    sketch.shape((x, y) => Math.abs(y - middle - stroke * Math.cos((2 * Math.PI * x) / width)) <= stroke * 0.6);
  } else if (style === Underline.dotted) {
    const dots = Math.max(1, Math.floor(width / (2 * stroke)));
    for (let dot = 0; dot < dots; dot++) {
      const left = Math.round((dot * width) / dots);
      sketch.rectangle(left, top, left + stroke, top + stroke);
    }
  } else {
    const inset = style === Underline.dashed ? Math.max(1, width / 6) : 0;
    sketch.rectangle(inset, top, width - inset * 1.5, top + stroke);
  }
}

/** A cursor that leaves its character visible. `block` is the hollow one. */
export function drawCursor(shape: CursorShape, cells: number, cell: CellSize): Bitmap {
  const sketch = new Sketch(cell, cells);
  const { width, height, stroke } = sketch;
  if (shape === "block") sketch.outline(0, 0, width, height);
  else if (shape === "bar") sketch.rectangle(0, 0, stroke + 1, height);
  else sketch.rectangle(0, height - stroke - 1, width, height);
  return sketch.bitmap;
}
