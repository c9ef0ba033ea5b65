import type { Image } from "@urxvt-ts/api";

export const MAX_SIDE = 16384;
export const MAX_PIXELS = 40_000_000;
export const BAND_HEIGHT = 6;

export interface Size {
  width: number;
  height: number;
}

const tooLarge = () =>
  new RangeError(`a picture is over the limit of ${MAX_SIDE} pixels a side and ${MAX_PIXELS / 1e6} million in all`);

function checkSize(width: number, height: number): void {
  if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS) throw tooLarge();
}

/** A picture of unknown size as it is drawn: bands of six rows, each as wide as it needs to be. */
export class Bands {
  /** The size that the picture has announced. It may draw beyond that. */
  private raster: Size = { width: 0, height: 0 };
  private readonly drawn: Size = { width: 0, height: 0 };
  private readonly bands: (Int32Array | undefined)[] = [];
  /** The pixels that the bands have room for. */
  private held = 0;

  get size(): Size {
    const { raster, drawn } = this;
    return { width: Math.max(raster.width, drawn.width), height: Math.max(raster.height, drawn.height) };
  }

  announce(width: number, height: number): void {
    this.raster = { width, height };
    checkSize(this.size.width, this.size.height);
  }

  /** A band's pixels, with room for at least `width` columns. */
  widen(index: number, width: number): Int32Array {
    checkSize(width, index * BAND_HEIGHT + 1);
    const old = this.bands[index] ?? new Int32Array(0);
    const oldStride = old.length / BAND_HEIGHT;
    const stride = Math.min(MAX_SIDE, Math.max(width, oldStride * 2, this.size.width));
    this.held += (stride - oldStride) * BAND_HEIGHT;
    // A picture could keep announcing wide rasters and taking them back.
    if (this.held > 3 * MAX_PIXELS) throw tooLarge();
    const band = new Int32Array(stride * BAND_HEIGHT);
    for (let row = 0; row < BAND_HEIGHT; row++)
      band.set(old.subarray(row * oldStride, (row + 1) * oldStride), row * stride);
    this.bands[index] = band;
    return band;
  }

  /** Notes that a band has pixels in `width` columns, and in the rows whose bits are set. */
  account(index: number, width: number, rowBits: number): void {
    const { drawn } = this;
    if (rowBits === 0) return;
    drawn.width = Math.max(drawn.width, width);
    drawn.height = Math.max(drawn.height, index * BAND_HEIGHT + 32 - Math.clz32(rowBits));
    checkSize(this.size.width, this.size.height);
  }

  /** What was not drawn is `background` within the raster, and otherwise what `under`, of the same size, has there. */
  *join(background: number, under: Image | undefined): Generator<void, Image & { opaque: boolean }> {
    const { width, height } = this.size;
    const pixels = new Int32Array(width * height);
    const earlier = under && new Int32Array(under.data.buffer);
    let opaque = true;
    for (let y = 0; y < height; y++) {
      const row = pixels.subarray(y * width, (y + 1) * width);
      const band = this.bands[Math.floor(y / BAND_HEIGHT)];
      const stride = (band?.length ?? 0) / BAND_HEIGHT;
      const start = (y % BAND_HEIGHT) * stride;
      if (band) row.set(band.subarray(start, start + Math.min(stride, width)));
      const firstGap = row.indexOf(0);
      if (firstGap >= 0) {
        const filled = y < this.raster.height && background !== 0 ? this.raster.width : 0;
        for (let x = firstGap; x < filled; x++) row[x] ||= background;
        for (let x = firstGap; earlier && x < width; x++) row[x] ||= earlier[y * width + x];
        opaque &&= !row.includes(0);
      }
      if (y % BAND_HEIGHT === 0) yield;
    }
    return { width, height, data: new Uint8Array(pixels.buffer), opaque };
  }
}
