import koffi from "koffi";
import { type Bitmap, blankBitmap, bytesPerPixel, overstruck, scaled, sheared, trimmed } from "../bitmap.ts";
import type { FontGlyph } from "../font.ts";
import type { Matrix, Pointer } from "./fontconfig.ts";
import { FACE_SCALABLE, FORMAT_OUTLINE, type FreeType, LOAD_NO_BITMAP, PixelMode } from "./freetype-abi.ts";

export interface FaceOptions {
  file: string;
  index: number;
  pixelSize: number;
  loadFlags: number;
  renderMode: number;
  lcdFilter: number;
  /** The display's subpixels run blue, green, red. */
  blueFirst: boolean;
  embolden: boolean;
  matrix: Matrix;
}

interface SlotBitmap {
  rows: number;
  width: number;
  pitch: number;
  buffer: Pointer | null;
  pixel_mode: number;
}

/** FreeType's two fixed-point units. */
const PIXEL = 64;
const ONE = 0x10000;

/** An FT_Face, set to one size. */
export class Face {
  private readonly ft: FreeType;
  private readonly options: FaceOptions;
  private readonly face: Pointer;
  private readonly slot: Pointer;
  private readonly size: Pointer;
  private readonly isScalable: boolean;
  /** What brings a bitmap font's nearest strike to the size asked for. */
  private strikeScale = 1;

  static open(ft: FreeType, options: FaceOptions, isColor: boolean): Face | undefined {
    if (ft.newFace(ft.instance, options.file, options.index, ft.out) !== 0) return undefined;
    return new Face(ft, options, koffi.decode(ft.out, "void *"), isColor);
  }

  private constructor(ft: FreeType, options: FaceOptions, face: Pointer, isColor: boolean) {
    this.ft = ft;
    this.options = options;
    this.face = face;
    const record = koffi.decode(face, ft.structs.FT_FaceRec);
    this.slot = record.glyph;
    this.size = record.size;
    // Xft rounds down too. A 64th of a pixel more can make the cell a whole pixel wider.
    const wanted = Math.floor(options.pixelSize * PIXEL);
    this.isScalable = (record.face_flags & FACE_SCALABLE) !== 0;
    if (this.isScalable || record.num_fixed_sizes === 0) {
      ft.setCharSize(face, wanted, wanted, 0, 0);
      return;
    }
    const strikes: { y_ppem: number }[] = koffi.decode(
      record.available_sizes,
      ft.structs.FT_Bitmap_Size,
      record.num_fixed_sizes,
    );
    const distances = strikes.map((strike) => Math.abs(strike.y_ppem - wanted));
    const nearest = distances.indexOf(Math.min(...distances));
    ft.selectSize(face, nearest);
    // fontconfig asks for a bitmap font to be scaled by giving the size of a strike, and a matrix.
    this.strikeScale = (isColor ? wanted / strikes[nearest].y_ppem : 1) * (Math.abs(options.matrix.yy) || 1);
  }

  /** The size at which it is drawn. */
  get pixelSize(): number {
    const { pixelSize, matrix } = this.options;
    return this.isScalable ? pixelSize : pixelSize * (Math.abs(matrix.yy) || 1);
  }

  /** In whole pixels. */
  verticalMetrics(): { ascent: number; descent: number; height: number } {
    const { metrics } = koffi.decode(this.size, this.ft.structs.FT_SizeRec);
    const pixels = (value: number): number => Math.ceil((value * this.strikeScale) / PIXEL);
    return { ascent: pixels(metrics.ascender), descent: pixels(-metrics.descender), height: pixels(metrics.height) };
  }

  /** From the pen to the right edge of a glyph's box; for a bitmap font, its advance. 0 if there is no such glyph. */
  extent(code: number): number {
    const glyph = this.render(code, 1);
    if (!glyph || !this.isScalable) return glyph?.advance ?? 0;
    const { width, pixel_mode: mode } = this.member<SlotBitmap>("bitmap", this.ft.structs.FT_Bitmap);
    return this.member<number>("bitmap_left", "int") + (mode === PixelMode.lcd ? width / 3 : width);
  }

  render(code: number, scale: number): FontGlyph | undefined {
    const { ft, face, slot, options } = this;
    const index = ft.charIndex(face, code);
    if (index === 0) return undefined;
    const { xx, xy, yx, yy } = options.matrix;
    const fixed = (value: number): number => Math.round(value * scale * ONE);
    if (this.isScalable) ft.setTransform(face, { xx: fixed(xx), xy: fixed(xy), yx: fixed(yx), yy: fixed(yy) }, null);
    // Embedded bitmaps ignore the transformation, so a scaled glyph comes from the outline where there is one.
    const fromOutline =
      this.isScalable && scale !== 1 && ft.loadGlyph(face, index, options.loadFlags | LOAD_NO_BITMAP) === 0;
    if (!fromOutline && ft.loadGlyph(face, index, options.loadFlags) !== 0) return undefined;
    const isOutline = this.member("format", "int") === FORMAT_OUTLINE;
    const advance = this.member<number>("advance", "long") / PIXEL;
    if (isOutline) {
      if (options.embolden) ft.embolden(slot);
      ft.setLcdFilter(ft.instance, options.lcdFilter);
      if (ft.renderGlyph(slot, options.renderMode) !== 0) return undefined;
      return { bitmap: this.readBitmap(), advance: Math.round(advance) };
    }
    let bitmap = this.readBitmap();
    if (bitmap.kind !== "color") {
      if (options.embolden) bitmap = overstruck(bitmap);
      if (xy !== 0) bitmap = sheared(bitmap);
    }
    return {
      bitmap: scaled(bitmap, scale * this.strikeScale),
      advance: Math.round(advance * (this.isScalable ? 1 : scale * this.strikeScale)),
    };
  }

  dispose(): void {
    this.ft.doneFace(this.face);
  }

  private member<Value>(name: string, type: Parameters<typeof koffi.sizeof>[0]): Value {
    return koffi.decode(this.slot, koffi.offsetof(this.ft.structs.FT_GlyphSlotRec, name), type);
  }

  private readBitmap(): Bitmap {
    const source = this.member<SlotBitmap>("bitmap", this.ft.structs.FT_Bitmap);
    const left = this.member<number>("bitmap_left", "int");
    const top = -this.member<number>("bitmap_top", "int");
    if (!source.buffer || source.pitch <= 0 || source.rows === 0) {
      return blankBitmap("grey", { left: 0, top: 0, width: 0, height: 0 });
    }
    // Not `koffi.decode`, which leaks a little on each call that is given a length.
    const bytes = new Uint8Array(source.pitch * source.rows);
    this.ft.memcpy(bytes, source.buffer, bytes.length);
    return trimmed({ ...unpack(source, bytes, this.options.blueFirst), left, top });
  }
}

const GREY_BITS: Readonly<Record<number, number>> = { [PixelMode.mono]: 1, [PixelMode.grey2]: 2, [PixelMode.grey4]: 4 };

function unpack({ rows, width, pitch, pixel_mode: mode }: SlotBitmap, bytes: Uint8Array, blueFirst: boolean): Bitmap {
  const box = { left: 0, top: 0, width, height: rows };
  if (mode === PixelMode.lcd) return unpackSubpixels({ ...box, width: width / 3 }, bytes, [3, pitch, 1], blueFirst);
  if (mode === PixelMode.lcdVertical) {
    return unpackSubpixels({ ...box, height: rows / 3 }, bytes, [1, pitch * 3, pitch], blueFirst);
  }
  const bits = GREY_BITS[mode];
  const kind = mode === PixelMode.bgra ? "color" : "grey";
  if (!bits && pitch === width * bytesPerPixel(kind)) return { kind, ...box, data: bytes };
  const bitmap = blankBitmap(kind, box);
  const rowBytes = bitmap.data.length / rows;
  for (let y = 0; y < rows; y++) {
    if (!bits) {
      bitmap.data.set(bytes.subarray(y * pitch, y * pitch + rowBytes), y * rowBytes);
      continue;
    }
    const most = (1 << bits) - 1;
    for (let x = 0, bit = 0; x < width; x++, bit += bits) {
      bitmap.data[y * width + x] = (((bytes[y * pitch + (bit >> 3)] >> (8 - bits - (bit & 7))) & most) * 255) / most;
    }
  }
  return bitmap;
}

function unpackSubpixels(
  box: Parameters<typeof blankBitmap>[1],
  bytes: Uint8Array,
  [xStep, yStep, channelStep]: number[],
  blueFirst: boolean,
): Bitmap {
  const bitmap = blankBitmap("subpixel", box);
  const { data } = bitmap;
  for (let y = 0, to = 0; y < box.height; y++) {
    for (let x = 0; x < box.width; x++, to += 4) {
      const from = y * yStep + x * xStep;
      data[blueFirst ? to : to + 2] = bytes[from];
      data[to + 1] = data[to + 3] = bytes[from + channelStep];
      data[blueFirst ? to + 2 : to] = bytes[from + 2 * channelStep];
    }
  }
  return bitmap;
}
