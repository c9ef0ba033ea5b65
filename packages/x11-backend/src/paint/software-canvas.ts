import { type Bitmap, bytesPerPixel } from "../fonts/bitmap.ts";
import type { Argb } from "./argb.ts";
import type { Canvas, Sprite } from "./canvas.ts";
import {
  CELL_WORDS,
  CELLS,
  GLYPH,
  LINES,
  OUTLINE,
  OUTLINE_COL,
  OUTLINE_INK,
  PAPER,
  SPAN_END,
  SPAN_START,
  TOP,
} from "./core/layout.ts";
import type { GlyphCache, GlyphStore } from "./glyph-cache.ts";
import { type PixelFormat, putImage, type Rectangle } from "./pixel-format.ts";
import { Opcode, type Wire } from "./wire.ts";

/** Glyphs in our own memory. */
export class GlyphBitmaps extends Map<number, Bitmap> implements GlyphStore {
  add(id: number, bitmap: Bitmap): void {
    this.set(id, bitmap);
  }
}

/** For a server without RENDER: blends each area here, and uploads it as an image. */
export class SoftwareCanvas implements Canvas {
  readonly glyphs: GlyphCache<GlyphBitmaps>;
  private readonly wire: Wire;
  private readonly format: PixelFormat;
  private readonly pixmap: number;
  private readonly gc: number;
  private area: Rectangle = { x: 0, y: 0, width: 0, height: 0 };
  private pixels = new Int32Array(0);

  constructor(wire: Wire, glyphs: GlyphCache<GlyphBitmaps>, pixmap: number, format: PixelFormat) {
    this.wire = wire;
    this.glyphs = glyphs;
    this.pixmap = pixmap;
    this.format = format;
    this.gc = wire.createGc(pixmap);
  }

  paintSpan(words: Int32Array, strip: number, paintPictures: (under: boolean) => void): void {
    const { width, height, ascent } = this.glyphs.cell;
    const [start, end, top] = [words[SPAN_START], words[SPAN_END], words[strip + TOP]];
    const cellAt = (col: number) => strip + CELLS + col * CELL_WORDS;
    const paintGlyphs = (word: number) => {
      for (let col = start; col < end; col++) {
        this.glyph(words[cellAt(col) + word], words[cellAt(col) + word + 1], col * width, top + ascent);
      }
    };
    this.beginArea(start * width, top, (end - start) * width, height);
    for (let col = start; col < end; col++) this.fill(words[cellAt(col) + PAPER], (col - start) * width, width);
    paintPictures(true);
    paintGlyphs(GLYPH);
    paintGlyphs(LINES);
    paintPictures(false);
    const outlineCol = words[strip + OUTLINE_COL];
    if (outlineCol < start || outlineCol >= end) return;
    this.glyph(words[strip + OUTLINE], words[strip + OUTLINE_INK], outlineCol * width, top + ascent);
  }

  private beginArea(x: number, y: number, width: number, height: number): void {
    this.finish();
    this.area = { x, y, width, height };
    if (this.pixels.length < width * height) this.pixels = new Int32Array(width * height);
  }

  /** `left` is within the area. */
  private fill(color: Argb, left: number, width: number): void {
    const { area } = this;
    for (let start = left; start < area.height * area.width; start += area.width) {
      this.pixels.fill(color, start, start + width);
    }
  }

  private glyph(id: number, color: Argb, x: number, y: number): void {
    const bitmap = this.glyphs.store.get(id);
    if (!bitmap) return;
    const { area, pixels } = this;
    const left = x + bitmap.left - area.x;
    const top = y + bitmap.top - area.y;
    const size = bytesPerPixel(bitmap.kind);
    for (let row = 0; row < bitmap.height; row++) {
      for (let column = Math.max(0, -left); column < Math.min(bitmap.width, area.width - left); column++) {
        const at = (top + row) * area.width + left + column;
        pixels[at] = blend(pixels[at], color, bitmap, (row * bitmap.width + column) * size);
      }
    }
  }

  sprite(given: Int32Array, width: number, height: number): Sprite {
    const source = given.slice(0, width * height);
    const bitmap: Pick<Bitmap, "kind" | "data"> = { kind: "color", data: new Uint8Array(source.buffer) };
    return {
      draw: (_under, from, x, y, count) => {
        const { area, pixels } = this;
        for (let row = 0; row < height; row++) {
          for (let column = 0, at = (y + row - area.y) * area.width + x - area.x; column < count; column++, at++) {
            const index = row * width + from + column;
            pixels[at] = source[index] >>> 24 === 0xff ? source[index] : blend(pixels[at], 0, bitmap, index * 4);
          }
        }
      },
      dispose() {},
    };
  }

  finish(): void {
    const { wire, format, area, pixels } = this;
    if (area.width === 0) return;
    // Colours become pixel values first, since that may take requests of its own.
    for (let at = 0; at < area.width * area.height; at++) pixels[at] = format.pixel(pixels[at]);
    putImage(wire, { drawable: this.pixmap, gc: this.gc, depth: format.visual.depth }, area, (at) => pixels[at]);
    this.area = { ...area, width: 0 };
  }

  dispose(): void {
    this.wire.free(Opcode.FreeGC, 0, this.gc);
  }
}

function blend(under: Argb, color: Argb, { kind, data }: Pick<Bitmap, "kind" | "data">, at: number): Argb {
  let result = 0;
  for (let channel = 0; channel < 4; channel++) {
    const byte = data[kind === "grey" ? at : at + channel];
    const added = kind === "color" ? byte : (((color >> (channel * 8)) & 0xff) * byte) / 0xff;
    const alpha = kind === "color" ? data[at + 3] : ((color >>> 24) * byte) / 0xff;
    const kept = ((under >> (channel * 8)) & 0xff) * (1 - alpha / 0xff);
    result |= Math.min(0xff, Math.round(added + kept)) << (channel * 8);
  }
  return result;
}
