import { charWidth, codePointsOf } from "@urxvt-ts/kernel";
import { type Font, type FontGlyph, type ShapedGlyph, UNSCALED } from "./font.ts";
import type { EmojiStyle, FontChain } from "./font-chain.ts";
import { drawCluster } from "./shaping/cluster.ts";

/** A character or cluster in the font that has it. */
export interface FoundGlyph {
  readonly font: Font;
  readonly glyph: FontGlyph;
  scaled(factor: number): FontGlyph | undefined;
}

const EMOJI_SELECTOR = "\ufe0f";
const TEXT_SELECTOR = "\ufe0e";
const FIRST_EMOJI = 0x231a;
const FIRST_NON_EUROPEAN = 0x590;
/** How many fonts are asked for a whole cluster. Each is a file to open. */
const MAX_CLUSTER_FONTS = 4;

// Inside functions, these patterns cost nothing at start-up.
export const isInvisible = (char: string) => /^[\p{Default_Ignorable_Code_Point}\p{Cc}\p{White_Space}]$/u.test(char);
const isEmojiByDefault = (char: string) => /^\p{Emoji_Presentation}$/u.test(char);
/** A keycap, a flag, or an emoji with a skin tone, a tag or another joined to it. */
const isEmojiSequence = (text: string) =>
  /^(?:[\d#*]\ufe0f?\u20e3|\p{RI}{2}|\p{ExtPict}.*[\p{ExtPict}\p{EMod}\u{e007f}])/u.test(text);

/** A font leaves an accent where it falls, or in a cell of its own, if it has no anchor for it on this letter. */
const isPlaced = ({ advance, right, up }: ShapedGlyph, at: number) =>
  at === 0 || (advance === 0 && (right !== 0 || up !== 0));

function emojiStyle(code: number, marks: string): EmojiStyle {
  if (marks.includes(TEXT_SELECTOR)) return "refused";
  // An emoji font's digits are only parts of its keycaps.
  if (marks.includes(EMOJI_SELECTOR) && code > 0x7f) return "required";
  return code >= FIRST_EMOJI && isEmojiByDefault(String.fromCodePoint(code)) ? "preferred" : "no";
}

/** The first font's glyph that is not blank, as those of a colour format that cannot be painted are. */
export function findCharacter(chain: FontChain, code: number, marks = ""): FoundGlyph | undefined {
  let blank: FoundGlyph | undefined;
  for (const font of chain.fontsWith(code, emojiStyle(code, marks))) {
    const glyph = font.render(code, 1);
    if (!glyph) continue;
    const found = { font, glyph, scaled: (factor: number) => font.render(code, factor) };
    if (glyph.bitmap.width > 0 || code <= 0x20) return found;
    if (!font.isColor) blank ??= found;
  }
  return blank;
}

/** A character and all that follows it in its cell, shaped by one font. Undefined if none can, or without HarfBuzz. */
export function findCluster(chain: FontChain, code: number, marks: string): FoundGlyph | undefined {
  const text = String.fromCodePoint(code) + marks;
  const codes = codePointsOf(text);
  if (isEmojiSequence(text))
    return shapeWith(chain.fontsWith(code, "required"), codes, (glyphs) => glyphs.length === 1);
  // The font for an emoji's selector is chosen by that selector alone.
  if (/^(?:\u200c|\u200d|\ufe0e|\ufe0f)+$/.test(marks)) return undefined;
  // A letter of the first font is not taken from another for the sake of an accent, which can be laid over it.
  const staysHome = chain.first?.has(code) && codes.every((each, at) => at === 0 || charWidth(each) === 0);
  return shapeWith(
    staysHome && chain.first ? [chain.first] : chain.fontsWith(code, "no"),
    codes,
    (glyphs) => code >= FIRST_NON_EUROPEAN || glyphs.every(isPlaced),
  );
}

function shapeWith(fonts: Iterable<Font>, codes: number[], accepts: (glyphs: ShapedGlyph[]) => boolean) {
  let asked = 0;
  for (const font of fonts) {
    const { shaping } = font;
    const glyphs = shaping?.shape(codes);
    if (shaping && glyphs && accepts(glyphs) && glyphs.every(({ index }) => index !== 0)) {
      const glyph = drawCluster(shaping, glyphs, UNSCALED);
      if (glyph.bitmap.width > 0) {
        return { font, glyph, scaled: (factor: number) => drawCluster(shaping, glyphs, { x: factor, y: factor }) };
      }
    }
    if (++asked === MAX_CLUSTER_FONTS) break;
  }
  return undefined;
}
