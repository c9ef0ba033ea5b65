import {
  type CellRow,
  type CellStyle,
  CONTINUATION,
  type CursorShape,
  DOUBLE_TOP,
  type Frame,
  SINGLE_SIZE,
  SPACE,
  TAB,
} from "@urxvt-ts/kernel";
import { styleOf } from "../fonts/font-set.ts";
import type { CellLooks } from "./cell-looks.ts";
import * as at from "./core/layout.ts";
import type { CoreRunner } from "./core-runner.ts";
import type { GlyphCache } from "./glyph-cache.ts";
import { RowShaper } from "./row-shaper.ts";
import { UNSHAPED } from "./shaped-glyphs.ts";

/** Drafts the look of any unpacked row, in the core's memory. */
export class CellReader {
  private readonly runner: CoreRunner;
  private readonly looks: CellLooks;
  private readonly glyphs: GlyphCache;
  private readonly shaper: RowShaper;
  private readonly span = { start: 0, end: 0 };
  private readonly style: CellStyle = { attributes: 0, foreground: 0, background: 0, underlineColor: 0 };

  constructor(runner: CoreRunner, looks: CellLooks, glyphs: GlyphCache, cols: number) {
    this.runner = runner;
    this.looks = looks;
    this.glyphs = glyphs;
    this.shaper = new RowShaper(glyphs.shaped, cols);
  }

  /** As `Host.readUnpacked`. */
  read(frame: Frame, y: number, strip: number): void {
    const { span } = this;
    const { words, core } = this.runner;
    const row = frame.rows[y];
    const gridCols = words[at.COLS];
    const cols = Math.min(row.cols, gridCols);
    const cursorAt = y === frame.cursor.row ? words[at.CURSOR_COL] : -1;
    const enlarged = row.size !== SINGLE_SIZE;
    const endsBlank = row.cols === gridCols && !enlarged && row.attributes[cols - 1] === 0;
    const used = endsBlank ? Math.min(cols, Math.max(row.blankFrom, cursorAt + 1)) : gridCols;
    core.beginDraft(used, cursorAt, enlarged);
    if (enlarged || words[strip + at.ENLARGED]) {
      words[at.SPAN_START] = 0;
      words[at.SPAN_END] = gridCols;
    }
    this.looks.writeStyle(this.styleAt(row, cols - 1), at.SPARE_CELL);
    const paper = words[at.SPARE_CELL + at.PAPER];
    core.skipBlankEnd(strip, paper);
    span.start = words[at.SPAN_START];
    span.end = words[at.SPAN_END];
    if (span.start >= span.end) return;
    const shaped = this.shaper.shape(row, span, cursorAt);
    words[at.SPAN_START] = span.start;
    words[at.SPAN_END] = span.end;
    const textEnd = Math.max(span.start, Math.min(span.end, cols, used));
    for (let col = span.start; col < textEnd; ) col = this.readRun(row, col, textEnd, shaped);
    core.fillBlank(textEnd, span.end, paper);
    if (cursorAt >= 0 && cursorAt < cols && frame.cursor.visible) {
      this.placeCursor(row, enlarged ? Math.min(cursorAt, (cols - 1) >> 1) : cursorAt, cols);
    }
    if (enlarged) this.enlarge(row, cols, frame.cursor.shape);
  }

  /** Reads the cells that have the style of the first, and gives the column behind them. */
  private readRun(row: CellRow, start: number, end: number, shaped: Int32Array | undefined): number {
    const { words } = this.runner;
    const { codes, marks, attributes, foreground, background, underlineColor } = row;
    const cols = Math.min(row.cols, words[at.COLS]);
    const style = this.styleAt(row, start);
    this.looks.writeStyle(style, at.SPARE_CELL);
    const font = words[at.SPARE_CELL + at.GLYPH];
    const ink = words[at.SPARE_CELL + at.INK];
    const paper = words[at.SPARE_CELL + at.PAPER];
    const lines = words[at.SPARE_CELL + at.LINES];
    const lineInk = words[at.SPARE_CELL + at.LINE_INK];
    let cell = words[at.DRAFT] + at.CELLS + start * at.CELL_WORDS;
    let col = start;
    do {
      const code = codes[col];
      let glyph = font === at.HIDDEN ? 0 : shaped === undefined ? UNSHAPED : shaped[col];
      if (glyph === UNSHAPED) {
        const blank = (code === SPACE && marks[col].length === 0) || !isCharacter(code);
        glyph = blank ? 0 : this.glyphs.before(col + 1 < cols ? codes[col + 1] : 0, code, marks[col], font);
      }
      words[cell + at.GLYPH] = glyph;
      words[cell + at.INK] = glyph ? ink : 0;
      words[cell + at.PAPER] = paper;
      words[cell + at.LINES] = lines;
      words[cell + at.LINE_INK] = lineInk;
      cell += at.CELL_WORDS;
      col++;
    } while (
      col < end &&
      attributes[col] === style.attributes &&
      foreground[col] === style.foreground &&
      background[col] === style.background &&
      underlineColor[col] === style.underlineColor
    );
    return col;
  }

  private styleAt(row: CellRow, col: number): CellStyle {
    const { style } = this;
    style.attributes = row.attributes[col];
    style.foreground = row.foreground[col];
    style.background = row.background[col];
    style.underlineColor = row.underlineColor[col];
    return style;
  }

  private placeCursor(row: CellRow, cursorCol: number, cols: number): void {
    const isWideAt = (col: number) =>
      col + 1 < cols && row.codes[col + 1] === CONTINUATION && isCharacter(row.codes[col]);
    const col = cursorCol > 0 && isWideAt(cursorCol - 1) ? cursorCol - 1 : cursorCol;
    const width = isWideAt(col) ? 2 : 1;
    this.looks.writeCursor(this.styleAt(row, col), width);
    this.runner.core.placeCursor(col, width);
  }

  /** Spreads each cell of the row's first half over two. From the right, so that none is overwritten before its turn. */
  private enlarge(row: CellRow, cols: number, cursorShape: CursorShape): void {
    const { glyphs } = this;
    const { words } = this.runner;
    const draft = words[at.DRAFT];
    const cellAt = (col: number) => draft + at.CELLS + col * at.CELL_WORDS;
    const { codes, marks, attributes, size } = row;
    for (let col = cols - 1; col >= 0; col--) {
      const source = col >> 1;
      const first = source > 0 && codes[source] === CONTINUATION ? source - 1 : source;
      const visible = words[cellAt(first) + at.GLYPH] !== 0;
      const ink = words[cellAt(first) + at.INK];
      const variant = styleOf(attributes[first]) | (codes[first + 1] === CONTINUATION ? at.WIDE : 0);
      const cell = cellAt(col);
      words.copyWithin(cell, cellAt(source), cellAt(source + 1));
      words[cell + at.GLYPH] = visible ? glyphs.doubled(codes[first], marks[first], variant, size, col - first * 2) : 0;
      words[cell + at.INK] = words[cell + at.GLYPH] ? ink : 0;
      if (size === DOUBLE_TOP) words[cell + at.LINES] = words[cell + at.LINE_INK] = 0;
    }
    words[draft + at.OUTLINE_COL] *= 2;
    if (words[draft + at.OUTLINE]) words[draft + at.OUTLINE] = glyphs.cursor(cursorShape, 2);
  }
}

function isCharacter(code: number): boolean {
  return code !== CONTINUATION && code !== TAB;
}
