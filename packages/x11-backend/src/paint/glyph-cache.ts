import { CONTINUATION, type CursorShape, type RowSize, SPACE } from "@urxvt-ts/kernel";
import type { Bitmap } from "../fonts/bitmap.ts";
import { drawCursor, drawLines } from "../fonts/builtin/decorations.ts";
import { doubledPart } from "../fonts/double-size.ts";
import type { CellSize } from "../fonts/font.ts";
import type { FontSet } from "../fonts/font-set.ts";
import { WordShaper } from "../fonts/shaping/word-shaper.ts";
import { Typesetter } from "../fonts/typesetter.ts";
import { COLORED, MAY_OVERHANG, OVERHANGS, SQUEEZED, WIDE } from "./core/layout.ts";
import { ShapedGlyphs, UNSHAPED } from "./shaped-glyphs.ts";

const FLAG_BITS = 4;
const MAX_SERIAL = 1 << (31 - FLAG_BITS);

const STYLE_MASK = 3;
const VARIANTS = 16;

const MAX_GLYPHS = 32768;
const MAX_BYTES = 32 << 20;
/** Characters below this are found by index. */
const DIRECT_CODES = 0x100;

/** Where the pixels of glyphs are kept. */
export interface GlyphStore {
  add(id: number, bitmap: Bitmap, advance: number): void;
  clear(): void;
}

export interface GlyphOptions {
  readonly useBuiltins: boolean;
  readonly useLigatures: boolean;
}

/** The glyphs of one font set, rasterised on first use and shared by all windows that use these fonts. */
export class GlyphCache<Store extends GlyphStore = GlyphStore> {
  readonly fonts: FontSet;
  readonly cell: CellSize;
  readonly store: Store;
  readonly typesetter: Typesetter;
  readonly shaped: ShapedGlyphs;
  /** How often all ids have been ended. */
  generation = 0;
  private readonly direct = new Int32Array(DIRECT_CODES * VARIANTS).fill(-1);
  private readonly byCode = new Map<number, number>();
  private readonly byName = new Map<string, number>();
  private readonly lineGlyphs = new Map<number, number>();
  /** Not reset with the cache, so that an id that a window remembers does not come to mean another glyph. */
  private serial = 0;
  private bytes = 0;

  constructor(fonts: FontSet, { useBuiltins, useLigatures }: GlyphOptions, store: Store) {
    this.fonts = fonts;
    this.cell = fonts.cell;
    this.store = store;
    this.typesetter = new Typesetter(fonts, useBuiltins);
    this.shaped = new ShapedGlyphs(new WordShaper(fonts, useLigatures), this.typesetter, (name, cells, draw) =>
      this.named(name, () => {
        const bitmap = draw();
        return bitmap ? this.add(bitmap, cells, 0) : UNSHAPED;
      }),
    );
  }

  character(code: number, variant: number): number {
    const key = code * VARIANTS + variant;
    let id = code < DIRECT_CODES ? this.direct[key] : (this.byCode.get(key) ?? -1);
    if (id < 0) {
      id = this.typeset(code, "", variant);
      if (code < DIRECT_CODES) this.direct[key] = id;
      else this.byCode.set(key, id);
    }
    return id;
  }

  /** The glyph of a character that has the code `next` in the cell to its right. */
  before(next: number, code: number, marks: string, font: number): number {
    const variant = next === CONTINUATION ? font | WIDE : font;
    const glyph = this.cluster(code, marks, variant);
    return glyph & SQUEEZED && next === SPACE ? this.cluster(code, marks, variant | MAY_OVERHANG) : glyph;
  }

  private cluster(code: number, marks: string, variant: number): number {
    if (marks.length === 0) return this.character(code, variant);
    return this.named(`${code * VARIANTS + variant}${marks}`, () => this.typeset(code, marks, variant));
  }

  /** One cell of a character on a row of double size. */
  doubled(code: number, marks: string, variant: number, size: RowSize, part: number): number {
    return this.named(`${size}/${part}/${code * VARIANTS + variant}${marks}`, () => {
      const request = {
        code,
        marks,
        style: variant & STYLE_MASK,
        cells: variant & WIDE ? 2 : 1,
        mayOverhang: false,
      } as const;
      return this.add(doubledPart(this.typesetter.typeset(request).bitmap, this.cell, size, part), 1, 0);
    });
  }

  lines(attributes: number): number {
    let id = this.lineGlyphs.get(attributes);
    if (id === undefined) {
      id = this.add(drawLines(attributes, this.cell), 1, 0);
      this.lineGlyphs.set(attributes, id);
    }
    return id;
  }

  cursor(shape: CursorShape, cells: number): number {
    return this.named(`${shape}${cells}`, () => this.add(drawCursor(shape, cells, this.cell), cells, 0));
  }

  /** Starts afresh if the cache is over its limits. Only between frames: it ends all ids. */
  trim(): void {
    if (this.byCode.size + this.byName.size < MAX_GLYPHS && this.bytes < MAX_BYTES) return;
    this.generation++;
    this.store.clear();
    this.shaped.forget();
    this.direct.fill(-1);
    for (const map of [this.byCode, this.byName, this.lineGlyphs]) map.clear();
    this.bytes = 0;
  }

  dispose(): void {
    this.store.clear();
    this.fonts.dispose();
  }

  private named(name: string, make: () => number): number {
    let id = this.byName.get(name);
    if (id === undefined) {
      id = make();
      this.byName.set(name, id);
    }
    return id;
  }

  private typeset(code: number, marks: string, variant: number): number {
    const cells = variant & WIDE ? 2 : 1;
    const mayOverhang = (variant & MAY_OVERHANG) !== 0;
    const glyph = this.typesetter.typeset({ code, marks, style: variant & STYLE_MASK, cells, mayOverhang });
    return this.add(glyph.bitmap, cells, glyph.squeezed ? SQUEEZED : 0);
  }

  private add(bitmap: Bitmap, cells: number, givenFlags: number): number {
    if (bitmap.data.length === 0) return 0;
    const advance = cells * this.cell.width;
    let flags = givenFlags;
    if (bitmap.left < 0 || bitmap.left + bitmap.width > advance) flags |= OVERHANGS;
    if (bitmap.kind === "color") flags |= COLORED;
    if (cells === 2) flags |= WIDE;
    this.serial = (this.serial % (MAX_SERIAL - 1)) + 1;
    const id = (this.serial << FLAG_BITS) | flags;
    this.bytes += bitmap.data.length;
    this.store.add(id, bitmap, advance);
    return id;
  }
}
