import { type Bitmap, type Box, blankBitmap, trimmed } from "../bitmap.ts";
import { type Affine, composed, inverse } from "./affine.ts";
import { blend, type Color } from "./blend.ts";
import type { ColrTable } from "./colr-table.ts";
import { colorAt } from "./gradients.ts";

/** A graph may have circles, and may name one node many times. */
const MAX_DEPTH = 64;
const MAX_NODES = 10_000;
/** How far from the pen a glyph may reach, in ems. */
const MAX_REACH = 4;

export interface Outlines {
  readonly unitsPerEm: number;
  /** The coverage of a glyph's outline, top row first. `matrix` gives pixels from the bottom left corner. */
  fill(glyph: number, matrix: Affine, width: number, height: number): Uint8Array;
}

/** Paints a glyph of a COLR version 1 font. Undefined if it has no paint graph, or a damaged one. */
export function paintColorGlyph(
  table: ColrTable,
  outlines: Outlines,
  glyph: number,
  pixelSize: number,
): Bitmap | undefined {
  try {
    const root = table.rootOf(glyph);
    if (root === undefined) return undefined;
    const em = outlines.unitsPerEm;
    const scale = pixelSize / em;
    const [left, bottom, right, top] = (table.clipBoxOf(glyph) ?? [-em / 2, -em / 2, 2 * em, 1.5 * em]).map(
      (edge, side) =>
        (side < 2 ? Math.floor : Math.ceil)(Math.max(-MAX_REACH * em, Math.min(MAX_REACH * em, edge)) * scale),
    );
    const painter = new Painter(table, outlines, { left, top: -top, width: right - left, height: top - bottom });
    return painter.bitmapOf(root, [scale, 0, 0, scale, -left, -bottom]);
  } catch {
    return undefined;
  }
}

/** What a node inherits from those above it. */
interface Context {
  readonly matrix: Affine;
  /** A `Color` for each pixel. */
  readonly target: Float32Array;
  readonly clip?: Uint8Array;
  readonly depth: number;
}

class Painter {
  private readonly table: ColrTable;
  private readonly outlines: Outlines;
  private readonly box: Box;
  private nodes = 0;

  constructor(table: ColrTable, outlines: Outlines, box: Box) {
    this.table = table;
    this.outlines = outlines;
    this.box = box;
  }

  bitmapOf(root: number, matrix: Affine): Bitmap {
    const pixels = this.layerOf(root, matrix, 0);
    const bitmap = blankBitmap("color", this.box);
    // Red and blue change places.
    for (let at = 0; at < pixels.length; at++) bitmap.data[at] = Math.round(pixels[at & 1 ? at : at ^ 2] * 255);
    return trimmed(bitmap);
  }

  private layerOf(node: number, matrix: Affine, depth: number): Float32Array {
    const target = new Float32Array(4 * this.box.width * this.box.height);
    this.paint(node, { matrix, target, depth });
    return target;
  }

  private paint(node: number, outer: Context): void {
    if (outer.depth > MAX_DEPTH || ++this.nodes > MAX_NODES) throw new RangeError("the paint graph is too large");
    const context = { ...outer, depth: outer.depth + 1 };
    const { matrix, clip, depth } = context;
    const { width, height } = this.box;
    const paint = this.table.paintAt(node);
    if (paint.kind === "layers") for (const layer of paint.layers) this.paint(layer, context);
    else if (paint.kind === "transform")
      this.paint(paint.child, { ...context, matrix: composed(matrix, paint.matrix) });
    else if (paint.kind === "outline") {
      const shape = this.outlines.fill(paint.glyph, matrix, width, height);
      this.paint(paint.child, { ...context, clip: clip ? shape.map((byte, at) => (byte * clip[at]) / 255) : shape });
    } else if (paint.kind === "solid") cover(context, () => paint.color);
    else if (paint.kind === "gradient") {
      const [xx, yx, xy, yy, dx, dy] = inverse(matrix);
      cover(context, (pixel) => {
        const [x, y] = [(pixel % width) + 0.5, height - Math.floor(pixel / width) - 0.5];
        const position = paint.ramp(xx * x + xy * y + dx, yx * x + yy * y + dy);
        return Number.isFinite(position) ? colorAt(paint.stops, paint.extend, position) : undefined;
      });
    } else {
      const [source, backdrop] = [paint.source, paint.backdrop].map((child) => this.layerOf(child, matrix, depth));
      const colorIn = (layer: Float32Array, at: number) => [layer[at], layer[at + 1], layer[at + 2], layer[at + 3]];
      cover(context, (pixel) => blend(paint.mode, colorIn(source, 4 * pixel), colorIn(backdrop, 4 * pixel)));
    }
  }
}

/** Lays a colour over each pixel within the clip. */
function cover({ target, clip }: Context, colorOf: (pixel: number) => Color | undefined): void {
  for (let pixel = 0, at = 0; at < target.length; pixel++, at += 4) {
    const coverage = clip ? clip[pixel] / 255 : 1;
    const color = coverage > 0 ? colorOf(pixel) : undefined;
    if (!color) continue;
    const kept = 1 - color[3] * coverage;
    for (let channel = 0; channel < 4; channel++) {
      target[at + channel] = color[channel] * coverage + target[at + channel] * kept;
    }
  }
}
