import { BOLD, type Frame, ITALIC, UserError } from "@urxvt-ts/kernel";
import { type CellSize, type FontMetrics, type FontStyle, PLAIN } from "./font.ts";
import { FontChain, type FontSources } from "./font-chain.ts";
import { parseFontList } from "./font-list.ts";

/** Indexed by style: 1 for bold plus 2 for italic. */
export const FONT_RESOURCES = ["font", "boldFont", "italicFont", "boldItalicFont"] as const;
const BOLD_STYLE = 1;
const ITALIC_STYLE = 2;

export function styleOf(attributes: number): number {
  return (attributes & BOLD ? BOLD_STYLE : 0) | (attributes & ITALIC ? ITALIC_STYLE : 0);
}

const fontStyle = (style: number): FontStyle => ({
  bold: (style & BOLD_STYLE) !== 0,
  italic: (style & ITALIC_STYLE) !== 0,
});

const MAX_CELL_PIXELS = 1024;

export interface FontChoice {
  /** By style. An unset list is derived from the plain one; an empty one is the plain one. */
  readonly lists: readonly (string | undefined)[];
  readonly letterSpace: number;
  readonly lineSpace: number;
}

/** The fonts of all four styles, and the cell that they share. */
export class FontSet {
  readonly cell: CellSize;
  /** Of the first font, without added spacing. */
  readonly metrics: FontMetrics;
  readonly isSubpixel: boolean;
  /** One for each list whose first font could not be found. */
  readonly warnings: string[] = [];
  private readonly sources: FontSources;
  private readonly plain: FontChain;
  private readonly chains: (FontChain | undefined)[];
  private frame: Pick<Frame, "rows" | "packed"> = { rows: [] };

  constructor(sources: FontSources, { lists, letterSpace, lineSpace }: FontChoice) {
    this.sources = { ...sources, upcoming: () => charactersOf(this.frame) };
    const plain = new FontChain(this.sources, parseFontList(lists[0] ?? ""), PLAIN);
    if (!plain.first || !plain.metrics) throw new UserError("no usable font: install fontconfig and a monospace font");
    this.plain = plain;
    this.metrics = plain.metrics;
    this.isSubpixel = plain.first.isSubpixel;
    this.noteMissing(plain);
    this.chains = lists.map((list, style) => (style === 0 ? plain : this.listedChain(list, style)));

    const extraHeight = Math.min(MAX_CELL_PIXELS, Math.max(0, lineSpace));
    const within = (pixels: number): number => Math.min(MAX_CELL_PIXELS, Math.max(1, pixels));
    this.cell = {
      width: within(this.metrics.width + letterSpace),
      height: within(this.metrics.height + extraHeight),
      ascent: this.metrics.ascent + (extraHeight >> 1),
    };
  }

  /** Says what is about to be drawn, so that a core font can fetch all its new glyphs at once. */
  expect(frame: Frame): void {
    this.frame = frame;
  }

  chain(style: number): FontChain {
    const chain = this.chains[style] ?? this.derivedChain(style);
    this.chains[style] = chain;
    return chain;
  }

  dispose(): void {
    for (const chain of new Set(this.chains)) chain?.dispose();
  }

  private derivedChain(style: number): FontChain {
    return new FontChain(this.sources, this.plain.entries, fontStyle(style), this.plain);
  }

  private listedChain(list: string | undefined, style: number): FontChain | undefined {
    if (list === undefined) return undefined;
    const entries = parseFontList(list).map((entry) => ({ ...entry, style: PLAIN }));
    if (entries.length === 0) return this.plain;
    const chain = new FontChain(this.sources, [...entries, ...this.plain.entries], fontStyle(style), this.plain);
    this.noteMissing(chain);
    return chain;
  }

  private noteMissing({ missing, first }: FontChain): void {
    if (!missing) return;
    const cause =
      missing.source === "xft" && !this.sources.library() ? "needs libfontconfig and libfreetype" : "not found";
    this.warnings.push(`font "${missing.text}" ${cause}; using "${first?.name}"`);
  }
}

function charactersOf({ rows, packed }: Pick<Frame, "rows" | "packed">): Set<number> {
  const codesIn = (y: number) => {
    const row = packed?.row(y);
    return row ? row.codes.subarray(0, row.extent).filter((code) => code > 0 && code <= 0x10ffff) : rows[y].codes;
  };
  return new Set(rows.flatMap((_, y) => [...codesIn(y)]));
}
