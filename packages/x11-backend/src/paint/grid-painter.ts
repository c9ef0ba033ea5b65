import { type Frame, SINGLE_SIZE } from "@urxvt-ts/kernel";
import type { BackBuffer, BackdropSource } from "./back-buffer.ts";
import type { Canvas } from "./canvas.ts";
import type { CellColors } from "./cell-colors.ts";
import { CellLooks } from "./cell-looks.ts";
import { CellReader } from "./cell-reader.ts";
import * as at from "./core/layout.ts";
import type { CoreRunner, GridHost } from "./core-runner.ts";
import { forgetLooks, layOutGrid, PACKED_SLACK, stripOf } from "./grid-memory.ts";
import { PictureRows } from "./pictures/picture-rows.ts";

/** Brings a window of one size from frame to frame: it tells the core what has changed, and answers its questions. */
export class GridPainter implements GridHost {
  private readonly runner: CoreRunner;
  private readonly buffer: BackBuffer;
  private readonly canvas: Canvas;
  private readonly words: Int32Array;
  private readonly looks: CellLooks;
  private readonly reader: CellReader;
  /** The one that is being drawn, or was last. */
  private frame!: Frame;
  private backdrop: BackdropSource | undefined = undefined;
  private glyphGeneration = 0;
  /** The last frame had a row for each strip. */
  private filled = false;
  /** Made for the first picture. */
  private pictures: PictureRows | undefined = undefined;
  /** By strip, as `PictureRows.keyOf` gave them. */
  private readonly pictureKeys = new Map<number, string | undefined>();

  constructor(runner: CoreRunner, buffer: BackBuffer, canvas: Canvas, cols: number, rows: number) {
    layOutGrid(runner, this, cols, rows, canvas.glyphs.cell);
    const { words } = runner;
    this.runner = runner;
    this.buffer = buffer;
    this.canvas = canvas;
    this.words = words;
    this.looks = new CellLooks(words, canvas.glyphs);
    this.reader = new CellReader(runner, this.looks, canvas.glyphs, cols);
    words[at.WINDOW] = buffer.window;
    words[at.PIXMAP] = buffer.pixmap;
    words[at.GC] = buffer.gc;
    canvas.introduce?.(words);
  }

  /** Another frame is needed to show the rest of the pictures. */
  get unfinished(): boolean {
    return this.pictures?.unfinished ?? false;
  }

  /** The next frame repaints every cell. */
  forget(): void {
    forgetLooks(this.words);
    this.looks.colors = undefined;
  }

  /** Gives the number of cells that it painted. */
  draw(frame: Frame, colors: CellColors, backdrop: BackdropSource | undefined): number {
    const { words, canvas, runner } = this;
    const { glyphs } = canvas;
    glyphs.trim();
    if (backdrop !== this.backdrop || glyphs.generation !== this.glyphGeneration) this.startOver(backdrop);
    const all = colors !== this.looks.colors || !this.filled;
    this.frame = frame;
    this.looks.begin(frame, colors);
    // While a window changes size, a frame may not fit it.
    const rows = Math.min(words[at.ROWS], frame.rows.length);
    this.filled = rows === words[at.ROWS];
    this.tellChanges(frame, rows);
    const { core } = runner;
    if (this.pictures || frame.pictures?.length) this.preparePictures(frame, rows);
    else if (frame.packed && !backdrop && this.filled) core.recognizeRows();
    const painted = core.drawRows(rows, all, this.pictures !== undefined || canvas.paintSpan !== undefined);
    canvas.finish(runner);
    core.present();
    runner.flush();
    return painted;
  }

  /** Copies an area to the window again, in pixels. */
  expose(x: number, y: number, width: number, height: number): void {
    const { words, runner } = this;
    const { cell } = this.canvas.glyphs;
    const endRow = Math.min(words[at.ROWS], Math.ceil((y + height) / cell.height));
    const end = Math.min(words[at.COLS], Math.ceil((x + width) / cell.width));
    runner.core.expose(Math.floor(y / cell.height), endRow, Math.floor(x / cell.width), end);
    runner.flush();
  }

  dispose(): void {
    this.pictures?.dispose();
    this.canvas.dispose();
    this.buffer.dispose();
  }

  loadPacked(y: number): boolean {
    const { words } = this;
    const row = this.frame.packed?.row(y);
    if (row === undefined || row.cols !== words[at.COLS] || row.size !== SINGLE_SIZE) return false;
    const { codes, styles } = row;
    if (Math.max(codes.length, styles.length) > row.cols + PACKED_SLACK) return false;
    words.set(codes, words[at.CODES]);
    words.set(styles, words[at.STYLES]);
    words[at.EXTENT] = row.extent;
    words[at.TAIL] = row.tail;
    return true;
  }

  learnStyle(style: number, entry: number): void {
    const { packed } = this.frame;
    if (packed) this.looks.writeStyle(packed.style(style), entry);
  }

  learnCursor(style: number, width: number): void {
    const { packed } = this.frame;
    if (packed) this.looks.writeCursor(packed.style(style), width);
  }

  findGlyph(code: number, variant: number): number {
    return this.looks.glyphOf(code, variant);
  }

  readUnpacked(y: number, strip: number): void {
    this.frame.packed?.unpack(y);
    this.reader.read(this.frame, y, strip);
  }

  painted(y: number, strip: number): void {
    const { words, canvas, pictures } = this;
    const { width } = canvas.glyphs.cell;
    const paintPictures = (under: boolean) =>
      pictures?.paint(y, under, words[strip + at.TOP], words[at.SPAN_START] * width, words[at.SPAN_END] * width);
    if (canvas.paintSpan) canvas.paintSpan(words, strip, paintPictures);
    else for (const under of [true, false]) paintPictures(under);
    if (!pictures) return;
    const key = pictures.keyOf(y);
    this.pictureKeys.set(strip, key);
    words[strip + at.HAS_PICTURES] = key === "" ? 0 : 1;
  }

  finishLayers(): void {
    this.canvas.finish(this.runner);
  }

  private startOver(backdrop: BackdropSource | undefined): void {
    const { words } = this;
    this.forget();
    this.backdrop = backdrop;
    this.glyphGeneration = this.canvas.glyphs.generation;
    words[at.BACKDROP_PIXMAP] = backdrop?.pixmap ?? 0;
    words[at.BACKDROP_X] = backdrop?.x ?? 0;
    words[at.BACKDROP_Y] = backdrop?.y ?? 0;
  }

  private tellChanges({ changes, damaged, rows: given }: Frame, rows: number): void {
    const { words } = this;
    const { core } = this.runner;
    if (changes && given.length === words[at.ROWS]) {
      words.set(changes.sources, words[at.SOURCES]);
      words.set(changes.starts, words[at.STARTS]);
      words.set(changes.ends, words[at.ENDS]);
      // An image stays where it is while the text moves.
      core.takeChanges(changes.firstRow ?? 0, changes.endRow ?? rows, !this.backdrop);
      return;
    }
    for (let y = 0; y < rows; y++) {
      words[words[at.SOURCES] + y] = damaged[y] ? -1 : y;
      words[words[at.ENDS] + y] = 0;
    }
    core.takeChanges(0, rows, false);
  }

  /** Has the rows repainted whose pictures have changed. */
  private preparePictures(frame: Frame, rows: number): void {
    const { words } = this;
    this.pictures ??= new PictureRows(this.canvas, words[at.COLS]);
    this.pictures.prepare(frame.pictures ?? []);
    for (let y = 0; y < rows; y++) {
      const strip = stripOf(words, y);
      const key = this.pictures.keyOf(y);
      const shown = this.pictureKeys.has(strip) ? this.pictureKeys.get(strip) : "";
      // A row whose pictures are not ready keeps those that it has, unless it is another row now.
      if (key === undefined ? words[words[at.SOURCES] + y] === y : key === shown) continue;
      words[strip + at.KNOWN] = 0;
      words[words[at.ENDS] + y] = words[at.COLS];
    }
  }
}
