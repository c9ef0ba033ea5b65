import type { FramePicture, Image, PictureView } from "@urxvt-ts/kernel";
import { resample } from "@urxvt-ts/placements";
import type { Canvas, Sprite } from "../canvas.ts";
import type { Rectangle } from "../pixel-format.ts";
import { SpriteCache } from "./sprite-cache.ts";

/** Pictures may cover a row this many times over. Those further down are left out. */
const MAX_LAYERS = 8;
/** Scaling and uploading stop after this long, and go on in the next frame, so that keys are served meanwhile. */
const FRAME_SECONDS = 0.016;

/** What one row of the window shows of one picture. */
interface Slice {
  /** Equal for equal pixels. */
  readonly key: string;
  readonly view: PictureView;
  /** The whole picture's size, and this part of it. */
  readonly size: { width: number; height: number };
  readonly area: Rectangle;
  /** From the left of the window, and from the top of the row. */
  readonly x: number;
  readonly y: number;
  sprite?: Sprite;
}

/** Cuts a frame's pictures into rows, as the painter works. Only what is visible is scaled and given to the server. */
export class PictureRows {
  /** Some rows had no time in the last frame. */
  unfinished = false;
  private readonly canvas: Canvas;
  private readonly cols: number;
  private readonly sprites = new SpriteCache();
  private readonly imageIds = new WeakMap<Image, number>();
  private nextId = 0;
  private pixels = new Int32Array(0);
  /** By window row, from the top picture down. */
  private rows: (Slice[] | undefined)[] = [];
  /** Work starts at the first row that had no time, so that in a fast animation each gets its turn. */
  private firstRow = 0;

  constructor(canvas: Canvas, cols: number) {
    this.canvas = canvas;
    this.cols = cols;
  }

  prepare(pictures: readonly FramePicture[]): void {
    const deadline = process.uptime() + FRAME_SECONDS;
    const { firstRow } = this;
    this.rows = this.slice(pictures);
    this.unfinished = false;
    this.firstRow = 0;
    let hasTime = true;
    for (let turn = 0; turn < this.rows.length; turn++) {
      const y = (firstRow + turn) % this.rows.length;
      for (const slice of this.rows[y] ?? []) {
        slice.sprite = this.sprites.get(slice.key);
        if (slice.sprite || this.unfinished) continue;
        if (hasTime) slice.sprite = this.upload(slice);
        else [this.unfinished, this.firstRow] = [true, y];
        hasTime = process.uptime() < deadline;
      }
    }
    this.sprites.endFrame();
  }

  /** Equal for rows with equal pictures, "" for one with none, and undefined for one that is not ready. */
  keyOf(y: number): string | undefined {
    let key = "";
    for (const slice of this.rows[y] ?? []) {
      if (!slice.sprite) return undefined;
      key += `${slice.key}@${slice.x},${slice.y},${slice.view.under};`;
    }
    return key;
  }

  /** Draws row `y` at `top`, between two pixel columns. */
  paint(y: number, under: boolean, top: number, left: number, right: number): void {
    const slices = this.rows[y] ?? [];
    for (let index = slices.length - 1; index >= 0; index--) {
      const { view, sprite, x, y: offset, area } = slices[index];
      const start = Math.max(left, x);
      const width = Math.min(right, x + area.width) - start;
      if (view.under === under && width > 0) sprite?.draw(under, start - x, start, top + offset, width);
    }
  }

  dispose(): void {
    this.sprites.dispose();
  }

  private slice(pictures: readonly FramePicture[]): Slice[][] {
    const { cell } = this.canvas.glyphs;
    const rows: Slice[][] = [];
    const covered: number[] = [];
    for (let index = pictures.length - 1; index >= 0; index--) {
      const { view, row, col, fromRow, fromCol, ...part } = pictures[index];
      const { source } = view;
      const [x, y] = [Math.round(view.x * cell.width), Math.round(view.y * cell.height)];
      const size = { width: Math.round(view.width * cell.width), height: Math.round(view.height * cell.height) };
      const left = Math.max(0, fromCol * cell.width - x);
      const width = Math.min(size.width, (fromCol + part.cols) * cell.width - x) - left;
      if (width <= 0 || source.width * source.height === 0) continue;
      const name = [this.idOf(view.image), source.x, source.y, source.width, source.height, size.width, size.height];
      for (let line = 0; line < part.rows; line++) {
        const start = (fromRow + line) * cell.height - y;
        const top = Math.max(0, start);
        const height = Math.min(size.height, start + cell.height) - top;
        covered[row + line] = (covered[row + line] ?? 0) + part.cols;
        if (height <= 0 || covered[row + line] > MAX_LAYERS * this.cols) continue;
        const place = { x: (col - fromCol) * cell.width + x + left, y: top - start };
        const key = `${name},${left},${top},${width},${height}`;
        rows[row + line] ??= [];
        rows[row + line].push({ key, view, size, area: { x: left, y: top, width, height }, ...place });
      }
    }
    return rows;
  }

  private upload({ key, view, size, area }: Slice): Sprite {
    if (this.pixels.length < area.width * area.height) this.pixels = new Int32Array(area.width * area.height);
    resample(view.image, view.source, size, area, this.pixels);
    const sprite = this.canvas.sprite(this.pixels, area.width, area.height);
    this.sprites.add(key, sprite, area.width * area.height * 4);
    return sprite;
  }

  private idOf(image: Image): number {
    const id = this.imageIds.get(image) ?? this.nextId++;
    this.imageIds.set(image, id);
    return id;
  }
}
