import { charWidth } from "@urxvt-ts/kernel";
import { type Bitmap, cropped, EMPTY_BITMAP, merged, moved, trimmed } from "./bitmap.ts";
import { drawBuiltin, drawMissing, isBuiltin } from "./builtin/index.ts";
import type { FontGlyph } from "./font.ts";
import type { FontChain } from "./font-chain.ts";
import type { FontSet } from "./font-set.ts";
import { type FoundGlyph, findCharacter, findCluster, isInvisible } from "./glyph-finder.ts";
import { flattenedToRow } from "./shaping/cluster.ts";

/** What one cell shows. */
export interface Cluster {
  readonly code: number;
  readonly marks: string;
  readonly style: number;
  readonly cells: number;
  /** The next cell is blank, so a glyph that is too wide may reach into it. */
  readonly mayOverhang: boolean;
}

export interface TypesetGlyph {
  /** Placed relative to the start of the cell's baseline. It stays within the row, and within one cell to each side. */
  readonly bitmap: Bitmap;
  /** It had to shrink, and would be larger with `mayOverhang`. */
  readonly squeezed: boolean;
}

const KEYCAP = "\u20e3";

/** Picks the font for a cell's character and fits the glyph, with its combining marks, to the cell. */
export class Typesetter {
  private readonly fonts: FontSet;
  private readonly useBuiltins: boolean;

  constructor(fonts: FontSet, useBuiltins: boolean) {
    this.fonts = fonts;
    this.useBuiltins = useBuiltins;
  }

  fontNameFor(code: number, style: number): string {
    if (this.useBuiltins && isBuiltin(code)) return "built-in";
    return findCharacter(this.fonts.chain(style), code)?.font.name ?? "built-in";
  }

  typeset(cluster: Cluster): TypesetGlyph {
    const chain = this.fonts.chain(cluster.style);
    const [code, marks] = cluster.marks ? this.composed(chain, cluster) : [cluster.code, ""];
    const whole = marks && code > 0x20 && !isBuiltin(code) ? this.typesetWhole({ ...cluster, code, marks }) : undefined;
    if (whole) return whole;
    const base = this.base(chain, { ...cluster, code, marks });
    let { bitmap } = base;
    for (const mark of marks) {
      const point = mark.codePointAt(0) ?? 0;
      // The further parts of an emoji that no font has as a whole are left out.
      const isLeftOut = isInvisible(mark) || mark === KEYCAP || (charWidth(point) > 0 && /\p{Emoji}/u.test(mark));
      const found = isLeftOut ? undefined : findCharacter(chain, point);
      if (found) bitmap = merged(bitmap, this.placeMark(found.glyph, bitmap, cluster.cells));
    }
    return this.confined({ bitmap, squeezed: base.squeezed }, cluster.cells);
  }

  /** Has one font shape the character with its marks. Undefined if none can. */
  typesetWhole(cluster: Cluster): TypesetGlyph | undefined {
    const { cell, metrics } = this.fonts;
    const chain = this.fonts.chain(cluster.style);
    const found = findCluster(chain, cluster.code, cluster.marks);
    if (!found) return undefined;
    const flat = found.font.isColor ? found.glyph.bitmap : flattenedToRow(found.glyph.bitmap, cell, metrics.pixelSize);
    const glyph = { ...found.glyph, bitmap: flat };
    return this.confined(this.fitted({ ...found, glyph }, cluster, found.font === chain.first), cluster.cells);
  }

  private confined({ bitmap, squeezed }: TypesetGlyph, cells: number): TypesetGlyph {
    const { cell } = this.fonts;
    const box = { left: -cell.width, top: -cell.ascent, width: (cells + 2) * cell.width, height: cell.height };
    return { bitmap: trimmed(cropped(bitmap, box)), squeezed };
  }

  /** A precomposed letter looks better than a stacked one, if it comes from the same font. */
  private composed(chain: FontChain, { code, marks }: Cluster): [number, string] {
    const [first, ...rest] = (String.fromCodePoint(code) + marks).normalize("NFC");
    const whole = first.codePointAt(0) ?? code;
    const usable = whole !== code && findCharacter(chain, code)?.font.has(whole);
    return usable ? [whole, rest.join("")] : [code, marks];
  }

  private base(chain: FontChain, cluster: Cluster): TypesetGlyph {
    const { code, marks, cells } = cluster;
    const { cell } = this.fonts;
    if (code < 0x21 || (code > 0x7e && isInvisible(String.fromCodePoint(code)))) {
      return { bitmap: EMPTY_BITMAP, squeezed: false };
    }
    const found = this.useBuiltins && isBuiltin(code) ? undefined : findCharacter(chain, code, marks);
    if (found) return this.fitted(found, cluster, found.font === chain.first);
    return { bitmap: isBuiltin(code) ? drawBuiltin(code, cell) : drawMissing(code, cell, cells), squeezed: false };
  }

  private fitted({ glyph, scaled }: FoundGlyph, { cells, mayOverhang }: Cluster, isFirst: boolean): TypesetGlyph {
    const { cell, metrics } = this.fonts;
    const own = cells * cell.width;
    // Negative letter spacing is meant to bring glyphs closer, not to shrink them.
    const natural = cells * Math.max(cell.width, metrics.width);
    const isColor = glyph.bitmap.kind === "color";
    const slack = isColor ? 0 : Math.ceil(metrics.width / (isFirst ? 2 : 6));
    if (isFirst && glyph.advance <= natural + 1 && glyph.bitmap.width <= natural + slack) {
      return { bitmap: moved(glyph.bitmap, Math.max(0, own - glyph.advance) >> 1, 0), squeezed: false };
    }
    const tooWide = glyph.bitmap.width > natural + slack;
    const room = tooWide && mayOverhang ? own + cell.width : natural;
    const widthScale = glyph.bitmap.width > room + slack ? room / glyph.bitmap.width : 1;
    const scale = Math.min(widthScale, cell.height / Math.max(1, glyph.bitmap.height));
    const { bitmap, advance } = (scale < 1 && scaled(scale)) || glyph;

    const keepsBearing = !isColor && advance > 0 && advance <= own && bitmap.left >= 0;
    const centredIn = isColor ? Math.max(own, room) : own;
    const left = keepsBearing ? bitmap.left + ((own - advance) >> 1) : Math.max(0, (centredIn - bitmap.width) >> 1);
    const lowest = cell.height - cell.ascent - bitmap.height;
    const top = isColor ? (lowest - cell.ascent) >> 1 : Math.max(-cell.ascent, Math.min(bitmap.top, lowest));
    return { bitmap: { ...bitmap, left, top }, squeezed: tooWide && !mayOverhang && cells === 1 };
  }

  private placeMark({ bitmap, advance }: FontGlyph, base: Bitmap, cells: number): Bitmap {
    const { cell } = this.fonts;
    const width = cells * cell.width;
    // Fonts draw a mark either back from the pen after its letter, or in a cell of its own.
    const drawnBack = bitmap.left + bitmap.width / 2 <= 0;
    const left = drawnBack ? bitmap.left + width : bitmap.left + (advance > 0 ? (width - advance) >> 1 : 0);
    const isAbove = bitmap.top + bitmap.height < -cell.ascent / 3;
    const top = isAbove ? Math.max(-cell.ascent, Math.min(bitmap.top, base.top - bitmap.height - 1)) : bitmap.top;
    return { ...bitmap, left: Math.max(0, Math.min(left, width - bitmap.width)), top };
  }
}
