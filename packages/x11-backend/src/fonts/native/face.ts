import koffi from "koffi";
import { type Bitmap, EMPTY_BITMAP, overstruck, scaled, sheared, trimmed } from "../bitmap.ts";
import { type FontGlyph, type Scale, UNSCALED } from "../font.ts";
import type { Affine } from "../opentype/affine.ts";
import { type Outlines, paintColorGlyph } from "../opentype/colr-painter.ts";
import { ColrTable } from "../opentype/colr-table.ts";
import type { Matrix, Pointer } from "./fontconfig.ts";
import {
  FACE_SCALABLE,
  FORMAT_OUTLINE,
  type FreeType,
  LOAD_NO_BITMAP,
  LOAD_NO_SCALE,
  PixelMode,
} from "./freetype-abi.ts";
import { type HarfBuzz, Shaper } from "./harfbuzz.ts";
import { type SlotBitmap, unpack } from "./slot-bitmap.ts";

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

/** FreeType's two fixed-point units. */
const PIXEL = 64;
const ONE = 0x10000;
const MAX_TABLE_BYTES = 32 << 20;

/** An FT_Face, set to one size. */
export class Face implements Outlines {
  readonly unitsPerEm: number;
  private readonly colrTable: ColrTable | undefined;
  private readonly ft: FreeType;
  private readonly options: FaceOptions;
  private readonly face: Pointer;
  private readonly slot: Pointer;
  private readonly size: Pointer;
  private readonly isScalable: boolean;
  private readonly strikeSize: number | undefined;
  /** What brings a colour font's nearest strike to the size asked for. */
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
    this.unitsPerEm = record.units_per_EM;
    this.colrTable = isColor ? this.readColrTable() : undefined;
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
    this.strikeSize = strikes[nearest].y_ppem / PIXEL;
    // fontconfig asks for scaling by giving the size of a strike, and a matrix. As in urxvt, text is left sharp instead.
    if (isColor) this.strikeScale = (wanted / strikes[nearest].y_ppem) * (Math.abs(options.matrix.yy) || 1);
  }

  /** The size at which it is drawn. */
  get pixelSize(): number {
    return this.strikeSize === undefined ? this.options.pixelSize : this.strikeSize * this.strikeScale;
  }

  /** In whole pixels. */
  verticalMetrics(): { ascent: number; descent: number; height: number } {
    const { metrics } = koffi.decode(this.size, this.ft.structs.FT_SizeRec);
    const pixels = (value: number): number => Math.ceil((value * this.strikeScale) / PIXEL);
    return { ascent: pixels(metrics.ascender), descent: pixels(-metrics.descender), height: pixels(metrics.height) };
  }

  /** From the pen to the right edge of a glyph's box; for a bitmap font, its advance. 0 if there is no such glyph. */
  extent(code: number): number {
    const index = this.glyphOf(code);
    const glyph = index === 0 ? undefined : this.render(index, UNSCALED);
    if (!glyph || !this.isScalable) return glyph?.advance ?? 0;
    const { width, pixel_mode: mode } = this.member<SlotBitmap>("bitmap", this.ft.structs.FT_Bitmap);
    return this.member<number>("bitmap_left", "int") + (mode === PixelMode.lcd ? width / 3 : width);
  }

  glyphOf(code: number): number {
    return this.ft.charIndex(this.face, code);
  }

  render(index: number, scale: Scale): FontGlyph | undefined {
    const { ft, face, slot, options } = this;
    const painted = this.colrTable && paintColorGlyph(this.colrTable, this, index, options.pixelSize * scale.y);
    const { xx, xy, yx, yy } = options.matrix;
    if (this.isScalable) this.transform([xx * scale.x, yx * scale.y, xy * scale.x, yy * scale.y, 0, 0]);
    // Embedded bitmaps ignore the transformation, so a scaled glyph comes from the outline where there is one.
    const isScaled = scale.x !== 1 || scale.y !== 1;
    const fromOutline =
      this.isScalable && isScaled && ft.loadGlyph(face, index, options.loadFlags | LOAD_NO_BITMAP) === 0;
    if (!fromOutline && ft.loadGlyph(face, index, options.loadFlags) !== 0) return undefined;
    const isOutline = this.member("format", "int") === FORMAT_OUTLINE;
    const advance = this.member<number>("advance", "long") / PIXEL;
    if (painted) return { bitmap: painted, advance: Math.round(advance) };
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
      bitmap: scaled(bitmap, scale.x * this.strikeScale, scale.y * this.strikeScale),
      advance: Math.round(advance * (this.isScalable ? 1 : scale.x * this.strikeScale)),
    };
  }

  fill(glyph: number, [xx, yx, xy, yy, dx, dy]: Affine, width: number, rows: number): Uint8Array {
    const { ft } = this;
    const buffer = new Uint8Array(width * rows);
    // An unscaled outline keeps its precision, but its units are taken for 64ths of a pixel.
    this.transform([xx * PIXEL, yx * PIXEL, xy * PIXEL, yy * PIXEL, dx, dy]);
    if (ft.loadGlyph(this.face, glyph, LOAD_NO_SCALE) !== 0 || this.member("format", "int") !== FORMAT_OUTLINE)
      return buffer;
    const outline = this.slot + BigInt(koffi.offsetof(ft.structs.FT_GlyphSlotRec, "outline"));
    ft.fillOutline(ft.instance, outline, {
      rows,
      width,
      pitch: width,
      buffer,
      num_grays: 256,
      pixel_mode: PixelMode.grey,
    });
    return buffer;
  }

  /** The start of an OpenType table, if the font has it. */
  table(tag: string, limit = MAX_TABLE_BYTES): Buffer | undefined {
    const { ft, face } = this;
    const id = Buffer.from(tag).readUInt32BE();
    const length = new BigUint64Array(1);
    if (ft.loadTable(face, id, 0, null, length) !== 0 || length[0] === 0n) return undefined;
    const bytes = Buffer.alloc(Math.min(limit, Number(length[0])));
    length[0] = BigInt(bytes.length);
    return ft.loadTable(face, id, 0, bytes, length) === 0 ? bytes : undefined;
  }

  /** It must be disposed of before this face. */
  createShaper(hb: HarfBuzz): Shaper {
    return new Shaper(hb, this.face, this.options.index, this.pixelSize);
  }

  dispose(): void {
    this.ft.doneFace(this.face);
  }

  /** FreeType paints version 0 of the COLR table itself. */
  private readColrTable(): ColrTable | undefined {
    if (!this.table("COLR", 2)?.at(1)) return undefined;
    const [colr, cpal] = [this.table("COLR"), this.table("CPAL")];
    return colr && cpal && new ColrTable(colr, cpal);
  }

  private transform([xx, yx, xy, yy, dx, dy]: Affine): void {
    const fixed = (value: number): number => Math.round(value * ONE);
    const matrix = { xx: fixed(xx), xy: fixed(xy), yx: fixed(yx), yy: fixed(yy) };
    this.ft.setTransform(this.face, matrix, { x: Math.round(dx * PIXEL), y: Math.round(dy * PIXEL) });
  }

  private member<Value>(name: string, type: Parameters<typeof koffi.sizeof>[0]): Value {
    return koffi.decode(this.slot, koffi.offsetof(this.ft.structs.FT_GlyphSlotRec, name), type);
  }

  private readBitmap(): Bitmap {
    const source = this.member<SlotBitmap>("bitmap", this.ft.structs.FT_Bitmap);
    const left = this.member<number>("bitmap_left", "int");
    const top = -this.member<number>("bitmap_top", "int");
    if (!source.buffer || source.pitch <= 0 || source.rows === 0) return EMPTY_BITMAP;
    // Not `koffi.decode`, which leaks a little on each call that is given a length.
    const bytes = new Uint8Array(source.pitch * source.rows);
    this.ft.memcpy(bytes, source.buffer, bytes.length);
    return trimmed({ ...unpack(source, bytes, this.options.blueFirst), left, top });
  }
}
