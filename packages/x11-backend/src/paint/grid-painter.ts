import { anyMoved, type Frame, type FrameChanges, rearrange } from "@urxvt-ts/kernel";
import type { BackBuffer, BackdropSource } from "./back-buffer.ts";
import { type Canvas, Layer } from "./canvas.ts";
import { BACKDROP, type CellColors } from "./cell-colors.ts";
import { PictureRows } from "./pictures/picture-rows.ts";
import { findDamage } from "./row-damage.ts";
import { CELL_WORDS, cursorColumnIn, GLYPH, INK, LINE_INK, LINES, PAPER, RowLook, type Span } from "./row-look.ts";
import { RowShaper } from "./row-shaper.ts";

/** One row's place in the back buffer, in pixels, and what is drawn there. */
interface Strip {
  readonly top: number;
  look: RowLook;
  /** Its pictures, as `PictureRows.keyOf` gave them. */
  pictures: string | undefined;
}

/**
 * Brings a window of one size from frame to frame. A row that moves keeps its strip of the back buffer, and of the
 * columns that were written, only those whose look has changed are repainted.
 */
export class GridPainter {
  private readonly buffer: BackBuffer;
  private readonly canvas: Canvas;
  private readonly cols: number;
  /** By window row. */
  private strips: Strip[];
  /** The look that a row is about to get. */
  private draft: RowLook;
  private readonly shaper: RowShaper;
  private readonly span: Span = { start: 0, end: 0 };
  /** For a window row that gets another strip: the column from which it is blank, and in what colour. Otherwise -1. */
  private readonly blankFrom: Int32Array;
  private readonly blankPaper: Int32Array;
  private colors: CellColors | undefined;
  private backdrop: BackdropSource | undefined;
  private glyphGeneration = 0;
  private cursorRow = 0;
  /** The last frame had a row for each strip. */
  private filled = false;
  /** Made for the first picture. */
  private pictures: PictureRows | undefined;

  constructor(buffer: BackBuffer, canvas: Canvas, cols: number, rows: number) {
    const { height } = canvas.glyphs.cell;
    this.buffer = buffer;
    this.canvas = canvas;
    this.cols = cols;
    this.strips = Array.from({ length: rows }, (_, y) => ({ top: y * height, look: new RowLook(cols), pictures: "" }));
    this.shaper = new RowShaper(canvas.glyphs.shaped, cols);
    this.draft = new RowLook(cols);
    this.blankFrom = new Int32Array(rows).fill(-1);
    this.blankPaper = new Int32Array(rows);
  }

  /** Another frame is needed to show the rest of the pictures. */
  get unfinished(): boolean {
    return this.pictures?.unfinished ?? false;
  }

  /** The next frame repaints every cell. */
  forget(): void {
    for (const { look } of this.strips) look.known = false;
    this.colors = undefined;
  }

  /** Gives the number of cells that it painted. */
  draw(frame: Frame, colors: CellColors, backdrop: BackdropSource | undefined): number {
    const { canvas, cols, blankFrom } = this;
    const { glyphs } = canvas;
    glyphs.trim();
    if (backdrop !== this.backdrop || glyphs.generation !== this.glyphGeneration) this.forget();
    const recolored = colors !== this.colors;
    this.backdrop = backdrop;
    this.glyphGeneration = glyphs.generation;
    this.colors = colors;

    // While a window changes size, a frame may not fit it.
    const rows = Math.min(blankFrom.length, frame.rows.length);
    const changes = frame.rows.length === blankFrom.length ? frame.changes : undefined;
    let first = changes?.firstRow ?? 0;
    let end = changes?.endRow ?? rows;
    // An image stays where it is while the text moves.
    if (changes && !backdrop && anyMoved(changes.sources, first, end)) this.move(changes.sources);
    if (frame.pictures?.length) this.pictures ??= new PictureRows(canvas, cols);
    this.pictures?.prepare(frame.pictures ?? []);
    const { row: cursorRow } = frame.cursor;
    const all = recolored || this.pictures !== undefined || !this.filled;
    first = all ? 0 : Math.min(first, cursorRow, this.cursorRow);
    end = all ? rows : Math.min(rows, Math.max(end, cursorRow + 1, this.cursorRow + 1));
    this.cursorRow = cursorRow;
    this.filled = rows === blankFrom.length;

    let painted = 0;
    for (let y = first; y < end; y++) painted += this.drawRow(frame, changes, y, colors, recolored);
    canvas.finish();
    this.buffer.present();
    return painted;
  }

  /** Copies an area to the window again, in pixels. */
  expose(x: number, y: number, width: number, height: number): void {
    const rowHeight = this.canvas.glyphs.cell.height;
    const end = Math.min(this.strips.length, Math.ceil((y + height) / rowHeight));
    for (let row = Math.floor(y / rowHeight); row < end; row++) {
      this.buffer.show(x, this.strips[row].top, row * rowHeight, width, rowHeight);
    }
    this.buffer.present();
  }

  dispose(): void {
    this.pictures?.dispose();
    this.canvas.dispose();
    this.buffer.dispose();
  }

  private drawRow(
    frame: Frame,
    changes: FrameChanges | undefined,
    y: number,
    colors: CellColors,
    recolored: boolean,
  ): number {
    const { span } = this;
    const strip = this.strips[y];
    const damaged = frame.damaged[y] !== 0;
    const source = changes ? changes.sources[y] : -1;
    // A row whose pictures are not ready keeps those that it has, unless it is another row now.
    const pictures = this.pictures ? this.pictures.keyOf(y) : "";
    if (pictures === undefined ? damaged && source !== y : pictures !== strip.pictures) strip.look.known = false;
    const traced = changes !== undefined && (this.backdrop ? source === y : source >= 0);
    const whole = recolored || !strip.look.known || (damaged && !traced);
    span.start = whole || !traced ? 0 : changes.starts[y];
    span.end = whole ? this.cols : traced ? changes.ends[y] : 0;
    const stale = span.end > 0 || y === frame.cursor.row || strip.look.cursorAt >= 0;
    const painted = stale ? this.update(strip, frame, y, colors) : 0;
    if (painted > 0) strip.pictures = pictures;
    if (painted > 0 || this.blankFrom[y] >= 0) this.show(strip, y);
    return painted;
  }

  private move(sources: Int32Array): void {
    const before = this.strips;
    this.strips = rearrange(before, sources);
    for (let y = 0; y < before.length; y++) {
      if (this.strips[y] === before[y]) continue;
      this.blankFrom[y] = before[y].pictures === "" ? before[y].look.blankFrom : this.cols;
      this.blankPaper[y] = before[y].look.lastPaper;
    }
  }

  /** Takes the columns that were written in `span`, and leaves there those that it repainted. */
  private update(strip: Strip, frame: Frame, y: number, colors: CellColors): number {
    const { span, draft } = this;
    const before = strip.look;
    before.widenToStale(span, frame, y);
    before.skipBlankEnd(span, frame, y, colors);
    if (span.start >= span.end) return 0;
    const shaped = this.shaper.shape(frame.rows[y], span, cursorColumnIn(frame, y));
    draft.read(before, span, frame, y, this.canvas.glyphs, colors, shaped);
    findDamage(before, draft, span);
    strip.look = draft;
    this.draft = before;
    if (span.start >= span.end) return 0;
    this.paint(strip, y);
    return span.end - span.start;
  }

  /** Of a row that has moved, the blank end that the window already shows is not copied. */
  private show({ top, look, pictures }: Strip, y: number): void {
    const { width, height } = this.canvas.glyphs.cell;
    let { start, end } = this.span;
    if (this.blankFrom[y] >= 0) {
      start = 0;
      const endsBlank = pictures === "" && look.lastPaper === this.blankPaper[y];
      end = endsBlank ? Math.max(this.blankFrom[y], look.blankFrom) : this.cols;
      this.blankFrom[y] = -1;
    }
    if (start < end) this.buffer.show(start * width, top, y * height, (end - start) * width, height);
  }

  private paint({ top, look }: Strip, y: number): void {
    const { canvas, backdrop } = this;
    const { start, end } = this.span;
    const { width, height, ascent } = canvas.glyphs.cell;
    const baseline = top + ascent;
    const { cells } = look;
    const textEnd = Math.min(end, look.used);
    canvas.beginArea?.(start * width, top, (end - start) * width, height);

    let lines = 0;
    for (let col = start; col < end; ) {
      const left = col * width;
      const paper = cells[col * CELL_WORDS + PAPER];
      for (; col < textEnd && cells[col * CELL_WORDS + PAPER] === paper; col++)
        lines |= cells[col * CELL_WORDS + LINES];
      if (col >= textEnd && col < end && cells[col * CELL_WORDS + PAPER] === paper) col = end;
      if (paper === BACKDROP && backdrop)
        this.buffer.fillFrom(backdrop, left, top, y * height, col * width - left, height);
      else canvas.fill(paper, left, top, col * width - left, height);
    }
    this.pictures?.paint(y, true, top, start * width, end * width);
    for (let col = start, at = start * CELL_WORDS; col < textEnd; col++, at += CELL_WORDS) {
      if (cells[at + GLYPH]) canvas.glyph(Layer.text, cells[at + GLYPH], cells[at + INK], col * width, baseline);
    }
    for (let col = start, at = start * CELL_WORDS; lines && col < textEnd; col++, at += CELL_WORDS) {
      if (cells[at + LINES]) canvas.glyph(Layer.lines, cells[at + LINES], cells[at + LINE_INK], col * width, baseline);
    }
    this.pictures?.paint(y, false, top, start * width, end * width);
    if (look.cursorGlyph && look.cursorCol >= start && look.cursorCol < end) {
      canvas.glyph(Layer.cursor, look.cursorGlyph, look.cursorInk, look.cursorCol * width, baseline);
    }
  }
}
