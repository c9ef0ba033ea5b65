import { codePointsOf } from "@urxvt-ts/kernel";
import type { Font } from "../font.ts";
import type { FontSet } from "../font-set.ts";
import type { Piece } from "./cluster.ts";
import { Ligatures } from "./ligatures.ts";
import { isCursive, type Letter, shapeWord } from "./scripts.ts";

/** Shapes words with the fonts of a set, and cuts them into one piece for each cell. */
export class WordShaper {
  private readonly fonts: FontSet;
  private readonly useLigatures: boolean;
  /** By style; null if its first font leaves Latin text as it is. */
  private readonly ligatures: (Ligatures | null | undefined)[] = [undefined, undefined, undefined, undefined];
  private readonly fontNumbers = new Map<Font, number>();

  constructor(fonts: FontSet, useLigatures: boolean) {
    this.fonts = fonts;
    this.useLigatures = useLigatures;
  }

  ligaturesOf(style: number): Ligatures | null {
    const known = this.ligatures[style];
    if (known !== undefined) return known;
    const font = this.fonts.chain(style).first?.shaping;
    const features = font?.latinFeatures(this.useLigatures);
    const found = font && features ? new Ligatures(font, this.fonts.cell, `ligature${style}`, features) : null;
    this.ligatures[style] = found;
    return found;
  }

  /** Takes letters in logical order. Undefined if no font has them all, or without HarfBuzz. */
  shape(letters: readonly Letter[], style: number): Piece[] | undefined {
    const codes = codePointsOf(
      letters.map(({ text }) => text.replace(/\p{Default_Ignorable_Code_Point}/gu, "")).join(""),
    );
    if (codes.length === 0) return undefined;
    for (const font of this.fonts.chain(style).fontsWith(codes[0], "no")) {
      if (!codes.every((code) => font.has(code))) continue;
      // A core font cannot shape. Thai is still legible in one, but Arabic that does not join is not.
      if (!font.shaping && isCursive(codes[0])) continue;
      if (!font.shaping) return undefined;
      if (!this.fontNumbers.has(font)) this.fontNumbers.set(font, this.fontNumbers.size);
      return shapeWord(font.shaping, `word${this.fontNumbers.get(font)}`, letters, this.fonts.cell);
    }
    return undefined;
  }
}
