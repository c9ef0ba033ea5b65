import type { Background, Frame, Image, Palette, Rgba, Settings } from "@urxvt-ts/kernel";
import type { CellSize } from "../fonts/font.ts";
import { FONT_RESOURCES, styleOf } from "../fonts/font-set.ts";
import type { WindowVisual } from "../window/visual.ts";
import { toArgb } from "./argb.ts";
import { BackBuffer } from "./back-buffer.ts";
import { readPixmap } from "./backdrop.ts";
import { CellColors } from "./cell-colors.ts";
import { CoreRunner } from "./core-runner.ts";
import { GridPainter } from "./grid-painter.ts";
import type { FontLease, PaintDisplay } from "./paint-display.ts";
import { PixelFormat } from "./pixel-format.ts";
import { WindowGround } from "./window-ground.ts";
import type { Wire } from "./wire.ts";

/** One batch of frames may wait at the server while it draws another. */
const MAX_BATCHES_UNDER_WAY = 2;
/** Asking whether the server has caught up costs a wake-up. While it keeps up, it is asked after this much work. */
const BATCH_CELLS = 15_000;
/** What a frame counts for at least, so that a slow link is noticed too. */
const MIN_FRAME_CELLS = 1000;
const GLYPH_SETTINGS: readonly string[] = [
  ...FONT_RESOURCES,
  "letterSpace",
  "lineSpace",
  "skipBuiltinGlyphs",
  "ligatures",
];
const COLOR_SETTINGS: readonly string[] = ["intensityStyles", "fading"];

export interface PainterOptions {
  settings: Settings;
  palette: Palette;
  visual: WindowVisual;
  listener: { needsFrame(): void; frameShown(): void; cellChanged(): void };
  warn(message: string): void;
}

/** In pixels, except `cols` and `rows`. */
export interface PaintLayout {
  width: number;
  height: number;
  textX: number;
  textY: number;
  cols: number;
  rows: number;
}

/** Puts one terminal's frames into its window, and follows its fonts and colours. */
export class WindowPainter {
  readonly wire: Wire;
  readonly format: PixelFormat;
  readonly supportsImages: boolean;
  private readonly ground: WindowGround;
  private readonly display: PaintDisplay;
  private readonly options: PainterOptions;
  private readonly subscriptions: (() => void)[];
  private fonts: FontLease;
  private windows = { top: 0, text: 0 };
  private layout: PaintLayout = { width: 1, height: 1, textX: 0, textY: 0, cols: 1, rows: 1 };
  /** Made by the first frame. */
  private runner: CoreRunner | undefined;
  /** Made by the first frame at each size and font. */
  private grid: GridPainter | undefined;
  /** Undefined once they are out of date. */
  private colors: CellColors | undefined;
  private batchesUnderWay = 0;
  private batchCells = 0;
  private disposed = false;

  constructor(display: PaintDisplay, options: PainterOptions) {
    const { settings, palette, visual } = options;
    const render = display.renderFor(visual);
    this.display = display;
    this.options = options;
    this.wire = display.wire;
    this.format = new PixelFormat(this.wire, visual);
    this.ground = new WindowGround(this.wire, render, this.format);
    this.supportsImages = render !== undefined;
    this.fonts = this.leaseFonts([]);
    this.subscriptions = [
      palette.onChange(() => this.recolor()),
      settings.onChange((name) => {
        if (GLYPH_SETTINGS.includes(name)) this.changeFonts();
        else if (COLOR_SETTINGS.includes(name)) this.recolor();
      }),
    ];
  }

  get cell(): CellSize {
    return this.fonts.glyphs.cell;
  }

  get busy(): boolean {
    return this.batchesUnderWay >= MAX_BATCHES_UNDER_WAY;
  }

  get unfinished(): boolean {
    return this.grid?.unfinished ?? false;
  }

  pixel(color: Rgba): number {
    return this.format.pixel(this.format.shown(toArgb(color)));
  }

  attach(top: number, text: number): void {
    this.windows = { top, text };
    // The window has its colours from the moment that it is mapped.
    this.colorsFor({ focused: true, reversed: false });
  }

  resize(layout: PaintLayout): void {
    if (layout.cols !== this.layout.cols || layout.rows !== this.layout.rows) this.dropGrid();
    this.layout = { ...layout };
    this.recolor();
  }

  /** The colours of a frame: a new object after any change. This also brings border and background up to date. */
  colorsFor({ focused, reversed }: Pick<Frame, "focused" | "reversed">): CellColors {
    const { palette, settings } = this.options;
    const faded = !focused && settings.number("fading") > 0;
    if (this.colors?.mode.faded === faded && this.colors.mode.reversed === reversed) return this.colors;
    this.colors = new CellColors(palette, settings, this.format, {
      faded,
      reversed,
      hasBackdrop: this.ground.hasImage,
    });
    const { width, height, textX, textY, cols, rows } = this.layout;
    const text = { x: textX, y: textY, width: cols * this.cell.width, height: rows * this.cell.height };
    this.ground.apply(this.windows, this.colors, { width, height, text });
    return this.colors;
  }

  draw(frame: Frame): void {
    const { wire } = this;
    this.fonts.glyphs.fonts.expect(frame);
    wire.batch(() => {
      this.grid ??= this.createGrid();
      this.batchCells += Math.max(MIN_FRAME_CELLS, this.grid.draw(frame, this.colorsFor(frame), this.ground.source));
    });
    if (this.batchesUnderWay === 0 && this.batchCells < BATCH_CELLS) wire.connection.flush();
    else {
      this.batchCells = 0;
      this.batchesUnderWay++;
      wire.connection.fence(this.batchDone);
    }
  }

  expose(x: number, y: number, width: number, height: number): void {
    const { grid } = this;
    if (grid) this.wire.batch(() => grid.expose(x, y, width, height));
    else this.options.listener.needsFrame();
  }

  /** Repaints everything. */
  refresh(): void {
    this.grid?.forget();
    this.recolor();
  }

  fontNameFor(code: number, attributes: number): string {
    return this.fonts.glyphs.typesetter.fontNameFor(code, styleOf(attributes));
  }

  setBackground(background: Background | undefined): void {
    this.ground.setImage(background);
    this.recolor();
  }

  readPixmap(pixmap: number): Image | undefined {
    return readPixmap(this.wire, pixmap);
  }

  dispose(): void {
    if (this.disposed) return;
    this.disposed = true;
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.dropGrid();
    this.ground.dispose();
    this.fonts.release();
  }

  private readonly batchDone = (): void => {
    const wasBusy = this.busy;
    this.batchesUnderWay--;
    if (wasBusy && !this.disposed) this.options.listener.frameShown();
  };

  private createGrid(): GridPainter {
    const { cols, rows } = this.layout;
    const { width, height } = this.cell;
    const buffer = new BackBuffer(this.wire, this.windows.text, this.format.visual.depth, cols * width, rows * height);
    this.runner ??= new CoreRunner(this.wire);
    return new GridPainter(this.runner, buffer, this.fonts.createCanvas(buffer.pixmap, this.format), cols, rows);
  }

  private dropGrid(): void {
    this.grid?.dispose();
    this.grid = undefined;
  }

  private recolor(): void {
    if (!this.colors) return;
    this.colors = undefined;
    this.wire.connection.defer(() => this.disposed || this.options.listener.needsFrame());
  }

  private leaseFonts(alreadySaid: readonly string[]): FontLease {
    const lease = this.display.leaseFonts(this.options.settings, this.options.visual);
    for (const warning of lease.glyphs.fonts.warnings) if (!alreadySaid.includes(warning)) this.options.warn(warning);
    return lease;
  }

  private changeFonts(): void {
    const old = this.fonts;
    this.fonts = this.leaseFonts(old.glyphs.fonts.warnings);
    this.dropGrid();
    old.release();
    this.recolor();
    this.options.listener.cellChanged();
  }
}
