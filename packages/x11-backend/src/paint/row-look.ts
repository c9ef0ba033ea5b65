import {
  BLINK,
  type CellRow,
  CONCEAL,
  CONTINUATION,
  type CursorShape,
  DOUBLE_TOP,
  type Frame,
  OVERLINE,
  SINGLE_SIZE,
  SPACE,
  STRIKE,
  TAB,
  UNDERLINE_MASK,
} from "@urxvt-ts/kernel";
import { styleOf } from "../fonts/font-set.ts";
import type { CellColors } from "./cell-colors.ts";
import { type GlyphCache, MAY_OVERHANG, SQUEEZED, WIDE } from "./glyph-cache.ts";

/** The words that say how a cell looks. A colour that draws nothing is 0, so that equal looks have equal words. */
export const GLYPH = 0;
export const INK = 1;
export const PAPER = 2;
export const LINES = 3;
export const LINE_INK = 4;
export const CELL_WORDS = 5;

const LINE_ATTRIBUTES = UNDERLINE_MASK | STRIKE | OVERLINE;

/** A row reduced to glyphs and colours: two rows with equal looks have equal pixels. */
export class RowLook {
  readonly cells: Int32Array;
  /** Whether `cells` says anything yet. */
  known = false;
  /** Of the text, for finding a row that has scrolled. 0 for a blank row. */
  hash = 0;
  /** A cursor drawn over its cell: the glyph, or 0 if there is none in this row. */
  cursorGlyph = 0;
  cursorCol = 0;
  cursorInk = 0;

  constructor(cols: number) {
    this.cells = new Int32Array(cols * CELL_WORDS);
  }

  read(frame: Frame, y: number, glyphs: GlyphCache, colors: CellColors): void {
    const row = frame.rows[y];
    const cols = Math.min(row.cols, this.cells.length / CELL_WORDS);
    this.readCells(row, cols, frame.blinkHidden ? CONCEAL | BLINK : CONCEAL, glyphs, colors);
    this.known = true;
    this.cursorGlyph = this.cursorCol = this.cursorInk = 0;
    const { cursor } = frame;
    if (cursor.visible && cursor.row === y && cursor.col < cols) {
      const solid = cursor.shape === "block" && frame.focused;
      const col = row.size === SINGLE_SIZE ? cursor.col : Math.min(cursor.col, (cols - 1) >> 1);
      this.placeCursor(row, col, solid ? undefined : cursor.shape, glyphs, colors);
    }
    if (row.size !== SINGLE_SIZE) this.enlarge(row, cols, glyphs, frame.cursor.shape);
  }

  /** Spreads each cell of the row's first half over two. From the right, so that none is overwritten before its turn. */
  private enlarge(row: CellRow, cols: number, glyphs: GlyphCache, cursorShape: CursorShape): void {
    const { cells } = this;
    const { codes, marks, attributes, size } = row;
    for (let col = cols - 1; col >= 0; col--) {
      const source = col >> 1;
      const first = source > 0 && codes[source] === CONTINUATION ? source - 1 : source;
      const visible = cells[first * CELL_WORDS + GLYPH] !== 0;
      const ink = cells[first * CELL_WORDS + INK];
      const variant = styleOf(attributes[first]) | (codes[first + 1] === CONTINUATION ? WIDE : 0);
      const at = col * CELL_WORDS;
      cells.copyWithin(at, source * CELL_WORDS, (source + 1) * CELL_WORDS);
      cells[at + GLYPH] = visible ? glyphs.doubled(codes[first], marks[first], variant, size, col - first * 2) : 0;
      cells[at + INK] = cells[at + GLYPH] ? ink : 0;
      if (size === DOUBLE_TOP) cells[at + LINES] = cells[at + LINE_INK] = 0;
    }
    this.cursorCol *= 2;
    if (this.cursorGlyph) this.cursorGlyph = glyphs.cursor(cursorShape, 2);
  }

  private readCells(row: CellRow, cols: number, hiding: number, glyphs: GlyphCache, colors: CellColors): void {
    const { cells } = this;
    const { codes, marks, attributes, foreground, background, underlineColor } = row;
    let hash = 0;
    let col = 0;
    while (col < cols) {
      const style = attributes[col];
      const fg = foreground[col];
      const bg = background[col];
      const ul = underlineColor[col];
      colors.resolve(style, fg, bg, ul);
      const { ink, paper } = colors;
      const hidden = (style & hiding) !== 0;
      const font = styleOf(style);
      const lines = style & LINE_ATTRIBUTES && !hidden ? glyphs.lines(style & LINE_ATTRIBUTES) : 0;
      const lineInk = lines ? colors.line : 0;
      do {
        const code = codes[col];
        const blank = hidden || (code === SPACE && marks[col].length === 0) || !isCharacter(code);
        const glyph = blank ? 0 : glyphAt(row, col, cols, font, glyphs);
        const at = col * CELL_WORDS;
        cells[at + GLYPH] = glyph;
        cells[at + INK] = glyph ? ink : 0;
        cells[at + PAPER] = paper;
        cells[at + LINES] = lines;
        cells[at + LINE_INK] = lineInk;
        if (glyph) hash = (Math.imul(hash, 31) + glyph + col) | 0;
        col++;
      } while (
        col < cols &&
        attributes[col] === style &&
        foreground[col] === fg &&
        background[col] === bg &&
        underlineColor[col] === ul
      );
    }
    this.hash = hash;
  }

  /** Without `outline` the cursor is solid, which only changes its cells' colours. */
  private placeCursor(
    row: CellRow,
    cursorCol: number,
    outline: CursorShape | undefined,
    glyphs: GlyphCache,
    colors: CellColors,
  ): void {
    const { cells } = this;
    const isWideAt = (col: number): boolean => row.codes[col + 1] === CONTINUATION && isCharacter(row.codes[col]);
    const col = cursorCol > 0 && isWideAt(cursorCol - 1) ? cursorCol - 1 : cursorCol;
    const width = isWideAt(col) ? 2 : 1;
    colors.resolve(row.attributes[col], row.foreground[col], row.background[col], row.underlineColor[col]);
    colors.resolveCursor();
    if (outline) {
      this.cursorGlyph = glyphs.cursor(outline, width);
      this.cursorCol = col;
      this.cursorInk = colors.paper;
      return;
    }
    for (let at = col * CELL_WORDS; at < (col + width) * CELL_WORDS; at += CELL_WORDS) {
      cells[at + PAPER] = colors.paper;
      if (cells[at + GLYPH]) cells[at + INK] = colors.ink;
      if (cells[at + LINES]) cells[at + LINE_INK] = colors.line;
    }
  }
}

function isCharacter(code: number): boolean {
  return code !== CONTINUATION && code !== TAB;
}

function glyphAt({ codes, marks }: CellRow, col: number, cols: number, font: number, glyphs: GlyphCache): number {
  const next = col + 1 < cols ? codes[col + 1] : 0;
  const variant = next === CONTINUATION ? font | WIDE : font;
  const code = codes[col];
  const mark = marks[col];
  const glyph = mark.length === 0 ? glyphs.character(code, variant) : glyphs.cluster(code, mark, variant);
  return glyph & SQUEEZED && next === SPACE ? glyphs.cluster(code, mark, variant | MAY_OVERHANG) : glyph;
}
