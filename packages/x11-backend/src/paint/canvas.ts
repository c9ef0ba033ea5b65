import type { CoreRunner } from "./core-runner.ts";
import type { GlyphCache } from "./glyph-cache.ts";

/** Pixels that a canvas keeps, to blend them in. */
export interface Sprite {
  /** Draws its columns from `from` on, at their full height: `under` the glyphs, or over all but the cursor's. */
  draw(under: boolean, from: number, x: number, y: number, width: number): void;
  dispose(): void;
}

/** Draws into a window's back buffer. Colours are premultiplied; nothing is promised to be there before `finish`. */
export interface Canvas {
  readonly glyphs: GlyphCache;
  /** For a canvas that the core draws on: tells it how. */
  introduce?(words: Int32Array): void;
  /** For any other: draws the span of a strip. */
  paintSpan?(words: Int32Array, strip: number, paintPictures: (under: boolean) => void): void;
  sprite(pixels: Int32Array, width: number, height: number): Sprite;
  finish(runner: CoreRunner): void;
  dispose(): void;
}
