import type { Bitmap } from "./bitmap.ts";

/** Output can choose the font, so its size needs a limit. */
export const MAX_PIXEL_SIZE = 400;

export interface CellSize {
  readonly width: number;
  readonly height: number;
  /** From the top of the cell to the baseline. */
  readonly ascent: number;
}

export interface FontMetrics extends CellSize {
  /** The size to ask of other fonts that should match this one. */
  readonly pixelSize: number;
}

export interface FontStyle {
  readonly bold: boolean;
  readonly italic: boolean;
}

export const PLAIN: FontStyle = { bold: false, italic: false };

/** The size at which an outline font is about as high as a core font of this height. */
export const pixelSizeForHeight = (height: number): number => Math.round(height * 0.85);

export interface FontGlyph {
  readonly bitmap: Bitmap;
  readonly advance: number;
}

export interface Scale {
  readonly x: number;
  readonly y: number;
}

export const UNSCALED: Scale = { x: 1, y: 1 };

/** In pixels, with their fractions. */
export interface ShapedGlyph {
  /** The font's number for it; 0 if the font lacks the character. */
  readonly index: number;
  /** The position in the text of the first code point of its cluster. */
  readonly source: number;
  readonly advance: number;
  readonly right: number;
  readonly up: number;
}

/** What an OpenType font can do besides drawing single characters. */
export interface ShapingFont {
  readonly pixelSize: number;
  /** The features with which to shape Latin text. Undefined if that would change nothing. */
  latinFeatures(ligatures: boolean): string[] | undefined;
  /** The glyphs from left to right. Undefined without HarfBuzz. */
  shape(codes: readonly number[], features?: readonly string[]): ShapedGlyph[] | undefined;
  glyphOf(code: number): number;
  renderGlyph(index: number, scale: Scale): FontGlyph | undefined;
}

/** One face at one size, from fontconfig or from the X server. */
export interface Font {
  readonly name: string;
  readonly isColor: boolean;
  readonly isSubpixel: boolean;
  readonly shaping?: ShapingFont;
  /** Undefined if the font turns out to be unreadable. */
  metrics(): FontMetrics | undefined;
  has(code: number): boolean;
  render(code: number, scale: number): FontGlyph | undefined;
  dispose(): void;
}
