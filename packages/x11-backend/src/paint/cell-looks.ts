import {
  BLINK,
  type CellStyle,
  CONCEAL,
  type CursorShape,
  type Frame,
  OVERLINE,
  STRIKE,
  UNDERLINE_MASK,
} from "@urxvt-ts/kernel";
import { styleOf } from "../fonts/font-set.ts";
import type { CellColors } from "./cell-colors.ts";
import * as at from "./core/layout.ts";
import type { GlyphCache } from "./glyph-cache.ts";
import { isShaped } from "./row-shaper.ts";

const LINE_ATTRIBUTES = UNDERLINE_MASK | STRIKE | OVERLINE;

/** Says how styles, characters and the cursor look in a frame, and has the core forget what no longer holds. */
export class CellLooks {
  /** Those of the last frame. */
  colors: CellColors | undefined = undefined;
  private readonly words: Int32Array;
  private readonly glyphs: GlyphCache;
  private packed: Frame["packed"] = undefined;
  private hiding = CONCEAL;
  /** Undefined for a solid cursor. */
  private outline: CursorShape | undefined = undefined;

  constructor(words: Int32Array, glyphs: GlyphCache) {
    this.words = words;
    this.glyphs = glyphs;
  }

  begin({ packed, blinkHidden, cursor, focused }: Frame, colors: CellColors): void {
    const { words } = this;
    const hiding = blinkHidden ? CONCEAL | BLINK : CONCEAL;
    const outline = cursor.shape === "block" && focused ? undefined : cursor.shape;
    const restyled = colors !== this.colors || packed !== this.packed || hiding !== this.hiding;
    if (restyled) words.fill(0, at.STYLE_CACHE, at.GLYPH_CACHE);
    if (restyled || outline !== this.outline) words[at.CURSOR_WIDTH] = 0;
    this.colors = colors;
    this.packed = packed;
    this.hiding = hiding;
    this.outline = outline;
    words[at.CURSOR_ROW] = cursor.row;
    words[at.CURSOR_COL] = cursor.visible || cursor.blinkedOff ? Math.min(cursor.col, words[at.COLS] - 1) : -1;
    words[at.CURSOR_VISIBLE] = cursor.visible ? 1 : 0;
  }

  /** Fills a cell's words, with the variant for the glyph. */
  writeStyle({ attributes, foreground, background, underlineColor }: CellStyle, cell: number): void {
    const { words, colors } = this;
    if (!colors) return;
    colors.resolve(attributes, foreground, background, underlineColor);
    const hidden = (attributes & this.hiding) !== 0;
    const lines = attributes & LINE_ATTRIBUTES && !hidden ? this.glyphs.lines(attributes & LINE_ATTRIBUTES) : 0;
    words[cell + at.GLYPH] = hidden ? at.HIDDEN : styleOf(attributes);
    words[cell + at.INK] = colors.ink;
    words[cell + at.PAPER] = colors.paper;
    words[cell + at.LINES] = lines;
    words[cell + at.LINE_INK] = lines ? colors.line : 0;
  }

  /** For a cursor on `width` cells of this style. */
  writeCursor({ attributes, foreground, background, underlineColor }: CellStyle, width: number): void {
    const { words, colors, outline } = this;
    if (!colors) return;
    colors.resolve(attributes, foreground, background, underlineColor);
    colors.resolveCursor();
    words[at.CURSOR_WIDTH] = 0;
    words[at.CURSOR_GLYPH] = outline ? this.glyphs.cursor(outline, width) : 0;
    words[at.CURSOR_INK] = colors.ink;
    words[at.CURSOR_PAPER] = colors.paper;
    words[at.CURSOR_LINE] = colors.line;
  }

  /** The glyph of a character without marks, or `NEEDS_SHAPING`. */
  glyphOf(code: number, variant: number): number {
    if (isShaped(code) || variant & at.HIDDEN) return at.NEEDS_SHAPING;
    const font = variant & ~(at.WIDE | at.MAY_OVERHANG);
    return this.glyphs.shaped.ligates(font) ? at.NEEDS_SHAPING : this.glyphs.character(code, variant);
  }
}
