import type { WindowVisual } from "../window/visual.ts";
import { type Argb, OPAQUE, premultiplied } from "./argb.ts";
import { ImageFormat, Opcode, pair, type Wire, wordsFor } from "./wire.ts";

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Keeps three bits of each channel, so that a colormap is not asked for a cell for every shade. */
const COARSE = 0xe0e0e0;
const PUT_IMAGE_WORDS = 6;

/** One channel of a pixel value. */
export class Channel {
  private readonly shift: number;
  private readonly most: number;

  constructor(mask: number) {
    this.shift = 31 - Math.clz32(mask & -mask);
    this.most = mask >>> this.shift;
  }

  pack(byte: number): number {
    return Math.round((byte * this.most) / 0xff) << this.shift;
  }

  unpack(pixel: number): number {
    return Math.round((((pixel >>> this.shift) & this.most) * 0xff) / this.most);
  }
}

/** Turns colours into the pixel values of one visual. */
export class PixelFormat {
  readonly visual: WindowVisual;
  readonly hasAlpha: boolean;
  private readonly wire: Wire;
  private readonly channels: Channel[];
  private readonly isPlainRgb: boolean;
  private readonly allocated = new Map<number, number>();

  constructor(wire: Wire, visual: WindowVisual) {
    const { redMask, greenMask, blueMask, trueColor, depth } = visual;
    this.wire = wire;
    this.visual = visual;
    this.hasAlpha = trueColor && depth === 32;
    this.isPlainRgb = trueColor && redMask === 0xff0000 && blueMask === 0xff;
    const alphaMask = this.hasAlpha ? ~(redMask | greenMask | blueMask) : 0;
    this.channels = [blueMask, greenMask, redMask, alphaMask].map((mask) => new Channel(mask));
  }

  /** As it is drawn: premultiplied where the window has alpha, otherwise opaque. */
  shown(color: Argb): Argb {
    return this.hasAlpha ? premultiplied(color) : color | OPAQUE;
  }

  /** Takes a colour from `shown`. */
  pixel(color: Argb): number {
    if (this.isPlainRgb) return this.hasAlpha ? color >>> 0 : color & 0xffffff;
    if (!this.visual.trueColor) return this.allocate(color & COARSE);
    let pixel = 0;
    for (let index = 0; index < 4; index++) pixel |= this.channels[index].pack((color >> (index * 8)) & 0xff);
    return pixel >>> 0;
  }

  private allocate(rgb: number): number {
    let pixel = this.allocated.get(rgb);
    if (pixel === undefined) {
      const [blue, green, red] = [5, 13, 21].map((shift) => Math.round((((rgb >> shift) & 7) * 0xffff) / 7));
      const { white_pixel, black_pixel } = this.wire.connection.screen;
      const reply = this.wire.ask(Opcode.AllocColor, 0, this.visual.colormap, pair(red, green), blue);
      pixel = reply?.readUInt32LE(8) ?? (red + green + blue > 0x17fff ? white_pixel : black_pixel);
      this.allocated.set(rgb, pixel);
    }
    return pixel;
  }
}

/** Uploads pixel values, in as many requests as their size takes. */
export function putImage(
  wire: Wire,
  target: { drawable: number; gc: number; depth: number },
  { x, y, width, height }: Rectangle,
  pixels: Int32Array | ((index: number) => number),
): void {
  const pixelAt = typeof pixels === "function" ? pixels : (index: number) => pixels[index];
  const { format, image_byte_order: highByteFirst } = wire.connection.setup;
  const size = format[target.depth].bits_per_pixel >> 3;
  const stride = wordsFor(width * size);
  const rowsAtOnce = Math.max(1, Math.floor((wire.maxRequestWords - PUT_IMAGE_WORDS) / stride));
  const { words, bytes } = wire;
  for (let top = 0; top < height; top += rowsAtOnce) {
    const rows = Math.min(rowsAtOnce, height - top);
    let at = wire.begin(Opcode.PutImage, ImageFormat.pixels, PUT_IMAGE_WORDS + rows * stride);
    for (const field of [target.drawable, target.gc, pair(width, rows), pair(x, y + top), target.depth << 8]) {
      words[at++] = field;
    }
    for (let row = top; row < top + rows; row++, at += stride) {
      if (typeof pixels !== "function" && size === 4 && !highByteFirst) {
        words.set(pixels.subarray(row * width, (row + 1) * width), at);
        continue;
      }
      for (let column = 0; column < width; column++) {
        const pixel = pixelAt(row * width + column);
        if (size === 4 && !highByteFirst) words[at + column] = pixel;
        else {
          for (let byte = 0; byte < size; byte++) {
            bytes[at * 4 + column * size + (highByteFirst ? size - 1 - byte : byte)] = pixel >> (byte * 8);
          }
        }
      }
    }
    wire.end(at);
  }
}
