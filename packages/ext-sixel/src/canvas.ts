import type { Image } from "@urxvt-ts/api";
import { BAND_HEIGHT, MAX_SIDE } from "./layout.ts";

export const MAX_PIXELS = 40_000_000;

interface Size {
  width: number;
  height: number;
}

export const tooLarge = () =>
  new RangeError(`a picture is over the limit of ${MAX_SIDE} pixels a side and ${MAX_PIXELS / 1e6} million in all`);

/** A picture as it is drawn. Most announce their size and keep to it; their rows go straight to where they belong. */
export class Canvas {
  private raster: Size = { width: 0, height: 0 };
  private readonly drawn: Size = { width: 0, height: 0 };
  /** The raster as it was at the first row. */
  private sheet: (Size & { pixels: Int32Array }) | undefined;
  private readonly rows: (Int32Array | undefined)[] = [];
  private top = 0;

  get size(): Size {
    const { raster, drawn } = this;
    return { width: Math.max(raster.width, drawn.width), height: Math.max(raster.height, drawn.height) };
  }

  announce(width: number, height: number): void {
    this.raster = { width, height };
    this.checkSize();
  }

  /** Copies the rows of the next band, which are equally long, up to the last that has a pixel. */
  addBand(rows: Int32Array[]): void {
    const { top, drawn, raster } = this;
    this.top += BAND_HEIGHT;
    if (rows.length === 0) return;
    drawn.width = Math.max(drawn.width, rows[0].length);
    drawn.height = top + rows.length;
    this.checkSize();
    this.sheet ??= { ...raster, pixels: new Int32Array(raster.width * raster.height) };
    const { width, height, pixels } = this.sheet;
    for (const [index, row] of rows.entries()) {
      const y = top + index;
      const kept = y < height && row.length <= width ? pixels.subarray(y * width) : new Int32Array(row.length);
      kept.set(row);
      this.rows[y] = kept.subarray(0, row.length);
    }
  }

  /** What was not drawn is `background` within the raster, and otherwise what `under`, of the same size, has there. */
  *finish(background: number, under: Image | undefined): Generator<void, Image> {
    const { sheet, raster } = this;
    const { width, height } = this.size;
    const inPlace = sheet?.width === width && sheet.height === height;
    const pixels = inPlace ? sheet.pixels : new Int32Array(width * height);
    const earlier = under && new Int32Array(under.data.buffer);
    let opaque = true;
    for (let y = 0; y < height; y++) {
      const row = pixels.subarray(y * width, (y + 1) * width);
      if (!inPlace) row.set(this.rows[y] ?? []);
      const firstGap = row.indexOf(0);
      if (firstGap >= 0) {
        const filled = y < raster.height && background !== 0 ? raster.width : 0;
        for (let x = firstGap; x < filled; x++) row[x] ||= background;
        for (let x = firstGap; earlier && x < width; x++) row[x] ||= earlier[y * width + x];
        opaque &&= !row.includes(0);
      }
      if (y % BAND_HEIGHT === 0) yield;
    }
    return { width, height, data: new Uint8Array(pixels.buffer), opaque };
  }

  private checkSize(): void {
    const { width, height } = this.size;
    if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS) throw tooLarge();
  }
}
