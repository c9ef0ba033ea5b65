import type { Frame } from "@urxvt-ts/kernel";
import type { BackBuffer, BackdropSource } from "./back-buffer.ts";
import { type Canvas, Layer } from "./canvas.ts";
import { BACKDROP, type CellColors } from "./cell-colors.ts";
import { findDamage, findScroll, type Scroll, type Span } from "./row-damage.ts";
import { CELL_WORDS, GLYPH, INK, LINE_INK, LINES, PAPER, RowLook } from "./row-look.ts";

/** Brings a back buffer of one size from frame to frame, repainting only the cells whose look has changed. */
export class GridPainter {
  readonly buffer: BackBuffer;
  private readonly canvas: Canvas;
  /** What the buffer holds. */
  private readonly shown: RowLook[];
  /** What it should hold: for each row the look in `shown`, or a new one. */
  private readonly wanted: RowLook[];
  private readonly spare: RowLook[] = [];
  private readonly span: Span = { start: 0, end: 0 };
  private readonly cols: number;
  private colors: CellColors | undefined;
  private cursorRow = 0;
  private backdrop: BackdropSource | undefined;

  constructor(buffer: BackBuffer, canvas: Canvas, cols: number, rows: number) {
    this.buffer = buffer;
    this.canvas = canvas;
    this.cols = cols;
    this.shown = Array.from({ length: rows }, () => new RowLook(cols));
    this.wanted = [...this.shown];
  }

  /** The next frame repaints every cell. */
  forget(): void {
    for (const look of this.shown) look.known = false;
  }

  draw(frame: Frame, colors: CellColors, backdrop: BackdropSource | undefined): void {
    const { shown, wanted, canvas } = this;
    if (backdrop !== this.backdrop) this.forget();
    this.backdrop = backdrop;
    canvas.glyphs.trim();
    const rows = Math.min(shown.length, frame.rows.length);
    let rowsRead = 0;
    for (let y = 0; y < rows; y++) {
      const hasCursor = y === this.cursorRow || y === frame.cursor.row;
      if (!(frame.damaged[y] || hasCursor || colors !== this.colors || !shown[y].known)) continue;
      this.read(frame, y, colors);
      rowsRead++;
    }
    this.colors = colors;
    this.cursorRow = frame.cursor.row;

    // An image stays where it is while the text moves.
    const scroll = rowsRead > 2 && !backdrop && rows === shown.length ? findScroll(shown, wanted) : undefined;
    if (scroll) this.scroll(scroll, frame, colors);
    for (let y = 0; y < rows; y++) {
      const from = scroll && y >= scroll.to && y < scroll.to + scroll.count ? y + scroll.from - scroll.to : y;
      if (wanted[y] !== shown[from]) this.paintRow(y, shown[from], wanted[y]);
    }
    for (let y = 0; y < rows; y++) {
      if (wanted[y] !== shown[y]) this.spare.push(shown[y]);
      shown[y] = wanted[y];
    }
    canvas.finish();
    this.buffer.present();
  }

  dispose(): void {
    this.canvas.dispose();
    this.buffer.dispose();
  }

  private read(frame: Frame, y: number, colors: CellColors): void {
    this.wanted[y] = this.spare.pop() ?? new RowLook(this.cols);
    this.wanted[y].read(frame, y, this.canvas.glyphs, colors);
  }

  private scroll({ from, to, count }: Scroll, frame: Frame, colors: CellColors): void {
    const { height } = this.canvas.glyphs.cell;
    this.buffer.scroll(from * height, to * height, count * height);
    // An undamaged row that was overwritten is read again: its old look may name glyphs that have left the cache.
    for (let y = to; y < to + count; y++) if (this.wanted[y] === this.shown[y]) this.read(frame, y, colors);
  }

  private paintRow(y: number, before: RowLook, look: RowLook): void {
    const { canvas, span, backdrop } = this;
    findDamage(before, look, span);
    const { start, end } = span;
    if (start >= end) return;
    const { width, height, ascent } = canvas.glyphs.cell;
    const top = y * height;
    const baseline = top + ascent;
    const { cells } = look;
    canvas.beginArea?.(start * width, top, (end - start) * width, height);
    this.buffer.markChanged(start * width, top, (end - start) * width, height);

    let lines = 0;
    for (let col = start; col < end; ) {
      const left = col * width;
      const paper = cells[col * CELL_WORDS + PAPER];
      for (; col < end && cells[col * CELL_WORDS + PAPER] === paper; col++) lines |= cells[col * CELL_WORDS + LINES];
      if (paper === BACKDROP && backdrop) this.buffer.fillFrom(backdrop, left, top, col * width - left, height);
      else canvas.fill(paper, left, top, col * width - left, height);
    }
    for (let col = start, at = start * CELL_WORDS; col < end; col++, at += CELL_WORDS) {
      if (cells[at + GLYPH]) canvas.glyph(Layer.text, cells[at + GLYPH], cells[at + INK], col * width, baseline);
    }
    for (let col = start, at = start * CELL_WORDS; lines && col < end; col++, at += CELL_WORDS) {
      if (cells[at + LINES]) canvas.glyph(Layer.lines, cells[at + LINES], cells[at + LINE_INK], col * width, baseline);
    }
    if (look.cursorGlyph && look.cursorCol >= start && look.cursorCol < end) {
      canvas.glyph(Layer.cursor, look.cursorGlyph, look.cursorInk, look.cursorCol * width, baseline);
    }
  }
}
