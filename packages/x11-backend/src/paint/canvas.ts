import type { Argb } from "./argb.ts";
import type { GlyphCache } from "./glyph-cache.ts";

/** Glyphs of a higher layer cover those of a lower one. */
export const Layer = { text: 0, lines: 1, cursor: 2 } as const;

/** Pixels that a canvas keeps, to blend them in. */
export interface Sprite {
  /** Draws its columns from `from` on, at their full height: `under` the glyphs, or over all but the cursor's. */
  draw(under: boolean, from: number, x: number, y: number, width: number): void;
  dispose(): void;
}

/** Draws into a window's back buffer. Colours are premultiplied; nothing is promised to be there before `finish`. */
export interface Canvas {
  readonly glyphs: GlyphCache;
  /** Announces the area that the next calls repaint: first its fills, then its glyphs, layer by layer. */
  beginArea?(x: number, y: number, width: number, height: number): void;
  fill(color: Argb, x: number, y: number, width: number, height: number): void;
  /** `y` is the baseline. */
  glyph(layer: number, id: number, color: Argb, x: number, y: number): void;
  sprite(pixels: Int32Array, width: number, height: number): Sprite;
  finish(): void;
  dispose(): void;
}
