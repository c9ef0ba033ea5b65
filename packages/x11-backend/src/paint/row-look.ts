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
import { UNSHAPED } from "./shaped-glyphs.ts";

/** The words that say how a cell looks. A colour that draws nothing is 0, so that equal looks have equal words. */
export const GLYPH = 0;
export const INK = 1;
export const PAPER = 2;
export const LINES = 3;
export const LINE_INK = 4;
export const CELL_WORDS = 5;

/** Columns; the end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** A glyph's ink ends within so many cells of its first: two of its own, and one that it may overhang. */
const GLYPH_REACH = 3;
/** Fewer blank cells than this are read like any others, which costs less than filling. */
const SHORT_TAIL = 32;
const LINE_ATTRIBUTES = UNDERLINE_MASK | STRIKE | OVERLINE;

/** A row reduced to glyphs and colours: two rows with equal looks have equal pixels. */
export class RowLook {
  readonly cells: Int32Array;
  /** Whether `cells` says anything yet. */
  known = false;
  /** The cursor's column, or -1 if it is not in this row. */
  cursorAt = -1;
  /** A cursor drawn over its cell: the glyph, or 0 if there is none in this row. */
  cursorGlyph = 0;
  cursorCol = 0;
  cursorInk = 0;
  private enlarged = false;
  /** From this column on, all cells are blank and alike. */
  used = 0;
  /** -1 until it is asked for. */
  private blankStart = -1;

  constructor(cols: number) {
    this.cells = new Int32Array(cols * CELL_WORDS);
  }

  get lastPaper(): number {
    return this.cells[this.cells.length - CELL_WORDS + PAPER];
  }

  /** From this column on there is nothing but `lastPaper`. */
  get blankFrom(): number {
    const { cells, lastPaper } = this;
    const cols = cells.length / CELL_WORDS;
    if (!this.known) return cols;
    if (this.blankStart < 0) {
      let at = (this.used - 1) * CELL_WORDS;
      while (at >= 0 && (cells[at + GLYPH] | cells[at + LINES]) === 0 && cells[at + PAPER] === lastPaper)
        at -= CELL_WORDS;
      const last = Math.max(at / CELL_WORDS, this.cursorGlyph ? this.cursorCol : -1);
      this.blankStart = last < 0 ? 0 : Math.min(cols, last + GLYPH_REACH);
    }
    return this.blankStart;
  }

  /** Takes the columns that were written in a frame's row, and adds all others whose look may be out of date. */
  widenToStale(span: Span, frame: Frame, y: number): void {
    const cols = this.cells.length / CELL_WORDS;
    if (span.start >= span.end) {
      span.start = cols;
      span.end = 0;
    }
    if (this.cursorAt >= 0) include(span, this.cursorAt);
    if (cursorColumnIn(frame, y) >= 0) include(span, frame.cursor.col);
    if (span.start >= span.end) return;
    const whole = this.enlarged || frame.rows[y].size !== SINGLE_SIZE;
    // A glyph depends on the cell to its right, and a cursor covers both cells of a wide character.
    span.start = whole ? 0 : Math.max(0, span.start - 1);
    span.end = whole ? cols : Math.min(cols, span.end + 1);
  }

  /** Takes from `span` the end of the row that is blank already, and stays so. */
  skipBlankEnd(span: Span, frame: Frame, y: number, colors: CellColors): void {
    const used = Math.max(this.used, this.usedIn(frame, y));
    if (this.known && used + 1 < span.end && blankPaper(frame.rows[y], colors) === this.lastPaper) span.end = used + 1;
  }

  /** Becomes `before`, with the columns that `widenToStale` gave read from a frame's row. */
  read(
    before: RowLook,
    span: Span,
    frame: Frame,
    y: number,
    glyphs: GlyphCache,
    colors: CellColors,
    shaped?: Int32Array,
  ): void {
    const row = frame.rows[y];
    const cols = Math.min(row.cols, this.cells.length / CELL_WORDS);
    const hiding = frame.blinkHidden ? CONCEAL | BLINK : CONCEAL;
    this.cells.set(before.cells);
    this.used = this.usedIn(frame, y);
    const end = Math.min(span.end, cols);
    const textEnd = before.known && end - this.used < SHORT_TAIL ? end : Math.max(span.start, Math.min(end, this.used));
    this.readCells(row, span.start, textEnd, hiding, glyphs, colors, shaped);
    if (textEnd < end) this.fillBlank(textEnd, end, blankPaper(row, colors));
    this.known = true;
    this.enlarged = row.size !== SINGLE_SIZE;
    this.cursorAt = cursorColumnIn(frame, y);
    this.blankStart = -1;
    this.cursorGlyph = this.cursorCol = this.cursorInk = 0;
    const { cursor } = frame;
    if (cursor.visible && cursor.row === y && cursor.col < cols) {
      const solid = cursor.shape === "block" && frame.focused;
      const col = row.size === SINGLE_SIZE ? cursor.col : Math.min(cursor.col, (cols - 1) >> 1);
      this.placeCursor(row, col, solid ? undefined : cursor.shape, glyphs, colors);
    }
    if (this.enlarged) this.enlarge(row, cols, glyphs, frame.cursor.shape);
  }

  private usedIn(frame: Frame, y: number): number {
    const row = frame.rows[y];
    const cols = this.cells.length / CELL_WORDS;
    if (row.cols !== cols || row.size !== SINGLE_SIZE || row.attributes[cols - 1] !== 0) return cols;
    return Math.min(cols, Math.max(row.blankFrom, cursorColumnIn(frame, y) + 1));
  }

  /** By doubling, since a loop over the cells of an empty window would set the optimising compiler to work at start. */
  private fillBlank(start: number, end: number, paper: number): void {
    const { cells } = this;
    const first = start * CELL_WORDS;
    const words = (end - start) * CELL_WORDS;
    cells[first + GLYPH] = cells[first + INK] = cells[first + LINES] = cells[first + LINE_INK] = 0;
    cells[first + PAPER] = paper;
    for (let done = CELL_WORDS; done < words; done *= 2) {
      cells.copyWithin(first + done, first, first + Math.min(done, words - done));
    }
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

  private readCells(
    row: CellRow,
    start: number,
    end: number,
    hiding: number,
    glyphs: GlyphCache,
    colors: CellColors,
    shaped: Int32Array | undefined,
  ): void {
    const { cells } = this;
    const { codes, marks, attributes, foreground, background, underlineColor } = row;
    const cols = Math.min(row.cols, cells.length / CELL_WORDS);
    let col = start;
    while (col < end) {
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
        let glyph = shaped === undefined || hidden ? UNSHAPED : shaped[col];
        if (glyph === UNSHAPED) glyph = blank ? 0 : glyphAt(row, col, cols, font, glyphs);
        const at = col * CELL_WORDS;
        cells[at + GLYPH] = glyph;
        cells[at + INK] = glyph ? ink : 0;
        cells[at + PAPER] = paper;
        cells[at + LINES] = lines;
        cells[at + LINE_INK] = lineInk;
        col++;
      } while (
        col < end &&
        attributes[col] === style &&
        foreground[col] === fg &&
        background[col] === bg &&
        underlineColor[col] === ul
      );
    }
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

/** -1 if the cursor is not in the row. One that has blinked off counts, so that a ligature does not blink with it. */
export function cursorColumnIn({ cursor }: Frame, y: number): number {
  return cursor.row === y && (cursor.visible || cursor.blinkedOff) ? cursor.col : -1;
}

function blankPaper({ cols, foreground, background }: CellRow, colors: CellColors): number {
  colors.resolve(0, foreground[cols - 1], background[cols - 1], 0);
  return colors.paper;
}

function include(span: Span, col: number): void {
  span.start = Math.min(span.start, col);
  span.end = Math.max(span.end, col + 1);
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
