import type { Image } from "@urxvt-ts/api";
import { MAX_PIXELS, MAX_SIDE } from "@urxvt-ts/images/async";
import { type Command, Refusal } from "../command.ts";

export const RGB = 24;

/** Fills an image with RGB or RGBA bytes as they come. Any beyond its size are dropped. */
export class RawPixels {
  /** How many bytes it takes. */
  readonly length: number;
  private readonly image: Image;
  private readonly channels: number;
  private taken = 0;

  constructor({ s: width, v: height, f: format }: Command) {
    if (width === 0 || height === 0) throw new Refusal("EINVAL", "the width and the height must be given");
    if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS) {
      throw new Refusal("EFBIG", `the limit is ${MAX_SIDE} pixels a side and ${MAX_PIXELS} in all`);
    }
    this.channels = format === RGB ? 3 : 4;
    this.length = width * height * this.channels;
    this.image = { width, height, data: new Uint8Array(width * height * 4), opaque: format === RGB };
  }

  get full(): boolean {
    return this.taken === this.length;
  }

  add(bytes: Uint8Array): void {
    const count = Math.min(bytes.length, this.length - this.taken);
    if (this.channels === 4) this.image.data.set(bytes.subarray(0, count), this.taken);
    else expand(bytes, count, this.image.data, Math.floor(this.taken / 3) * 4 + (this.taken % 3));
    this.taken += count;
  }

  finish(): Image {
    if (!this.full) throw new Refusal("ENODATA", `${this.taken} bytes are too few for ${this.length}`);
    return this.image;
  }
}

function expand(rgb: Uint8Array, count: number, rgba: Uint8Array, start: number): void {
  const [source, target] = [rgb, rgba].map((bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  for (let from = 0, to = start; from < count; ) {
    // Whole pixels are read as four bytes, the last of which is replaced.
    for (; (to & 3) === 0 && from + 4 <= count; from += 3, to += 4) target.setInt32(to, source.getInt32(from) | 0xff);
    rgba[to++] = rgb[from++];
    if ((to & 3) === 3) rgba[to++] = 0xff;
  }
}
