import { type Bitmap, EMPTY_BITMAP, merged, moved } from "../bitmap.ts";
import { type CellSize, type ShapedGlyph, type ShapingFont, UNSCALED } from "../font.ts";
import { advanceOf, cutToCell, type Piece } from "./cluster.ts";

/** Text that the first font of a style may have ligatures or alternates for: the European scripts, and symbols. */
export const mayLigate = (code: number): boolean => (code > 0x20 && code < 0x590) || (code >= 0x1e00 && code < 0x23ba);

/** How far a ligature's advance may be from that of its cells. A proportional font's "fi" is further. */
const TOLERANCE = 0.15;

interface Placed {
  readonly index: number;
  readonly bitmap: Bitmap;
  /** From the start of the word. */
  readonly x: number;
  readonly y: number;
}

/** Shapes words of one narrow character a cell. Each glyph stays in the cell of its character. */
export class Ligatures {
  private readonly font: ShapingFont;
  private readonly cell: CellSize;
  private readonly name: string;
  private readonly features: readonly string[];
  private readonly bitmaps = new Map<number, Bitmap>();
  private readonly plainGlyphs = new Map<number, number>();
  private advance: number | undefined;

  /** `name` sets this font's keys apart. */
  constructor(font: ShapingFont, cell: CellSize, name: string, features: readonly string[]) {
    this.font = font;
    this.cell = cell;
    this.name = name;
    this.features = features;
  }

  /** Nothing for a cell that shows its character as usual, and no list at all if that holds for each. */
  shape(codes: readonly number[]): (Piece | undefined)[] | undefined {
    const glyphs = this.font.shape(codes, this.features) ?? [];
    const changed: boolean[] = [];
    const placed: Placed[] = [];
    for (let first = 0, next = 0; first < glyphs.length; first = next) {
      const { source } = glyphs[first];
      while (glyphs[next]?.source === source) next++;
      const cells = (glyphs[next]?.source ?? codes.length) - source;
      const cluster = glyphs.slice(first, next);
      if (!this.replaces(cluster, codes[source], cells)) continue;
      for (let col = source; col < source + cells; col++) changed[col] = true;
      let pen = source * this.cell.width;
      for (const { index, advance, right, up } of cluster) {
        placed.push({
          index,
          bitmap: this.bitmapOf(index),
          x: Math.round(pen + right * this.stretch),
          y: -Math.round(up),
        });
        pen += advance * this.stretch;
      }
    }
    if (changed.length === 0) return undefined;
    return codes.map((_, col) => (changed[col] ? this.pieceAt(col, placed, changed) : undefined));
  }

  /** What makes the font's advance that of a cell, which `letterSpace` and rounding change. */
  private get stretch(): number {
    this.advance ??= advanceOf(this.font.shape([0x30], this.features) ?? []) || this.cell.width;
    return this.cell.width / this.advance;
  }

  private replaces(cluster: readonly ShapedGlyph[], code: number, cells: number): boolean {
    if (cluster.some(({ index }) => index === 0)) return false;
    const [{ index, right, up }] = cluster;
    if (!this.plainGlyphs.has(code)) this.plainGlyphs.set(code, this.font.glyphOf(code));
    if (cells === 1) return cluster.length > 1 || index !== this.plainGlyphs.get(code) || right !== 0 || up !== 0;
    return Math.abs((advanceOf(cluster) * this.stretch) / (cells * this.cell.width) - 1) < TOLERANCE;
  }

  private bitmapOf(index: number): Bitmap {
    let bitmap = this.bitmaps.get(index);
    if (bitmap) return bitmap;
    const { bitmap: plain = EMPTY_BITMAP, advance = 0 } = this.font.renderGlyph(index, UNSCALED) ?? {};
    // A glyph that meets its neighbours must have the cells' pitch. Any other keeps its shape.
    bitmap =
      plain.left < 0 || plain.left + plain.width > advance || advance > 1.5 * this.cell.width
        ? (this.font.renderGlyph(index, { x: this.stretch, y: 1 })?.bitmap ?? plain)
        : moved(plain, Math.max(0, this.cell.width - advance) >> 1, 0);
    this.bitmaps.set(index, bitmap);
    return bitmap;
  }

  private pieceAt(col: number, placed: readonly Placed[], changed: readonly boolean[]): Piece {
    const { cell } = this;
    const open = { left: !changed[col - 1], right: !changed[col + 1] };
    const parts = placed
      .filter(
        ({ bitmap, x }) =>
          x + bitmap.left < (col + 1) * cell.width && x + bitmap.left + bitmap.width > col * cell.width,
      )
      .map((part) => ({ ...part, x: part.x - col * cell.width }));
    return {
      key: `${this.name} ${+open.left}${+open.right} ${parts.map(({ index, x, y }) => [index, x, y]).join(" ")}`,
      draw: () =>
        cutToCell(
          parts.reduce((all, { bitmap, x, y }) => merged(all, moved(bitmap, x, y)), EMPTY_BITMAP),
          cell,
          open,
        ),
    };
  }
}
