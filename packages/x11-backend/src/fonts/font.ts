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

/** One face at one size, from fontconfig or from the X server. */
export interface Font {
  readonly name: string;
  readonly isColor: boolean;
  readonly isSubpixel: boolean;
  /** Undefined if the font turns out to be unreadable. */
  metrics(): FontMetrics | undefined;
  has(code: number): boolean;
  render(code: number, scale: number): FontGlyph | undefined;
  dispose(): void;
}
