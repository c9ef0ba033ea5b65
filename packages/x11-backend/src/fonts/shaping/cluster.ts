import {
  type Bitmap,
  blankBitmap,
  bytesPerPixel,
  cropped,
  EMPTY_BITMAP,
  merged,
  moved,
  resized,
  trimmed,
} from "../bitmap.ts";
import type { CellSize, FontGlyph, Scale, ShapedGlyph, ShapingFont } from "../font.ts";

/** What one cell shows of shaped text. Pieces with the same key have the same pixels. */
export interface Piece {
  readonly key: string;
  draw(): Bitmap;
}

export const advanceOf = (glyphs: readonly ShapedGlyph[]): number =>
  glyphs.reduce((sum, { advance }) => sum + advance, 0);

/** The glyphs of one cluster as one. */
export function drawCluster(font: ShapingFont, glyphs: readonly ShapedGlyph[], scale: Scale): FontGlyph {
  let bitmap = EMPTY_BITMAP;
  let pen = 0;
  for (const { index, advance, right, up } of glyphs) {
    const part = font.renderGlyph(index, scale)?.bitmap ?? EMPTY_BITMAP;
    bitmap = merged(bitmap, moved(part, Math.round((pen + right) * scale.x), -Math.round(up * scale.y)));
    pen += advance;
  }
  return { bitmap, advance: Math.round(pen * scale.x) };
}

/**
 * Brings stacked marks inside the row. Only what lies above the letters or below the baseline is flattened, so that
 * the letters still line up with their neighbours.
 */
export function flattenedToRow(bitmap: Bitmap, cell: CellSize, pixelSize: number): Bitmap {
  const bottom = bitmap.top + bitmap.height;
  const descent = cell.height - cell.ascent;
  if (bitmap.top >= -cell.ascent && bottom <= descent) return bitmap;
  const shoulder = -Math.min(Math.ceil(pixelSize * 0.64), cell.ascent - 2);
  const band = (top: number, end: number) => cropped(bitmap, { ...bitmap, top, height: end - top });
  let [upper, lower] = [band(bitmap.top, shoulder), band(0, bottom)];
  if (bitmap.top < -cell.ascent) upper = { ...resized(upper, upper.width, cell.ascent + shoulder), top: -cell.ascent };
  if (bottom > descent) lower = { ...resized(lower, lower.width, Math.max(1, descent)), top: 0 };
  return merged(merged(band(shoulder, 0), upper), lower);
}

/** Which sides of a piece have no other piece beside them. There its ink may reach into the next cell. */
export interface OpenSides {
  readonly left: boolean;
  readonly right: boolean;
}

/** The part of a bitmap that belongs to the cell at its pen. */
export function cutToCell(bitmap: Bitmap, cell: CellSize, open: OpenSides): Bitmap {
  const left = open.left ? -cell.width : 0;
  const width = (open.right ? 2 : 1) * cell.width - left;
  return trimmed(cropped(bitmap, { left, top: -cell.ascent, width, height: cell.height }));
}

/** The strongest coverage in a row of a bitmap, within a pixel of column `x`. */
function inkNear(bitmap: Bitmap, x: number, y: number): number {
  return Math.max(0, ...cropped(bitmap, { left: x - 1, top: y, width: 3, height: 1 }).data);
}

/**
 * Draws out the stroke that meets the edge of a letter at the column `edge`, up to and including the column `end`.
 * The stroke is the one that crosses the right edge of `model`, so that no hook or mark is drawn out with it.
 */
export function withStrokeExtended(bitmap: Bitmap, edge: number, end: number, model: FontGlyph): Bitmap {
  if (bitmap.kind === "color") return bitmap;
  const { top, height } = model.bitmap;
  const stroke = blankBitmap(bitmap.kind, { left: Math.min(edge, end), top, width: Math.abs(end - edge) + 1, height });
  const rowBytes = stroke.width * bytesPerPixel(bitmap.kind);
  for (let y = 0; y < height; y++) {
    const coverage = Math.min(inkNear(bitmap, edge, top + y), inkNear(model.bitmap, model.advance, top + y));
    stroke.data.fill(coverage, y * rowBytes, (y + 1) * rowBytes);
  }
  return merged(bitmap, stroke);
}
