import type { Bitmap } from "../fonts/bitmap.ts";
import type { Piece } from "../fonts/shaping/cluster.ts";
import type { Letter } from "../fonts/shaping/scripts.ts";
import type { WordShaper } from "../fonts/shaping/word-shaper.ts";
import type { Typesetter } from "../fonts/typesetter.ts";
import { WordCache } from "./word-cache.ts";

/** In place of a glyph's id: the cell shows its own character. */
export const UNSHAPED = -1;

/** Gives the id of the glyph of this name, which is drawn only if it is new. `UNSHAPED` if there is nothing to draw. */
export type GlyphNamer = (name: string, cells: number, draw: () => Bitmap | undefined) => number;

/**
 * The glyphs of shaped words. A ligature or a syllable is cut into one glyph for each cell, so that colours, the
 * cursor and damage need know nothing of shaping.
 */
export class ShapedGlyphs {
  private readonly shaper: WordShaper;
  private readonly typesetter: Typesetter;
  private readonly idOf: GlyphNamer;
  private readonly words = new WordCache();

  constructor(shaper: WordShaper, typesetter: Typesetter, idOf: GlyphNamer) {
    this.shaper = shaper;
    this.typesetter = typesetter;
    this.idOf = idOf;
  }

  ligates(style: number): boolean {
    return this.shaper.ligaturesOf(style) !== null;
  }

  ligatures(row: Uint32Array, start: number, end: number, style: number): Int32Array | undefined {
    return this.words.ofCodes(row, start, end, style, this.shapeLigatures);
  }

  word(letters: readonly Letter[], style: number): Int32Array | undefined {
    const key = style + letters.map(({ text, cells }) => text + cells).join("");
    return this.words.ofText(key, () => this.idsOf(this.shaper.shape(letters, style)));
  }

  /** An emoji sequence as one glyph of two cells. */
  sequence(code: number, marks: string, style: number): number {
    const cluster = { code, marks, style, cells: 2, mayOverhang: false };
    return this.idOf(`sequence${style} ${code}${marks}`, 2, () => this.typesetter.typesetWhole(cluster)?.bitmap);
  }

  /** For when the ids have ended. */
  forget(): void {
    this.words.clear();
  }

  private readonly shapeLigatures = (codes: number[], style: number) =>
    this.idsOf(this.shaper.ligaturesOf(style)?.shape(codes));

  private idsOf(pieces: readonly (Piece | undefined)[] | undefined): Int32Array | undefined {
    return pieces && Int32Array.from(pieces, (piece) => (piece ? this.idOf(piece.key, 1, piece.draw) : UNSHAPED));
  }
}
