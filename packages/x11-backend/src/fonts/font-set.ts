import { BOLD, ITALIC, UserError } from "@urxvt-ts/kernel";
import type { CellSize, FontMetrics } from "./font.ts";
import { FontChain, type FontSources, PLAIN } from "./font-chain.ts";
import { type FontEntry, parseFontList } from "./font-list.ts";

/** Indexed by style: 1 for bold plus 2 for italic. */
export const FONT_RESOURCES = ["font", "boldFont", "italicFont", "boldItalicFont"] as const;
const BOLD_STYLE = 1;
const ITALIC_STYLE = 2;

export function styleOf(attributes: number): number {
  return (attributes & BOLD ? BOLD_STYLE : 0) | (attributes & ITALIC ? ITALIC_STYLE : 0);
}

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
  /** One for each font that could not be found. */
  readonly warnings: string[] = [];
  private readonly sources: FontSources;
  private readonly plain: FontChain;
  private readonly chains: (FontChain | undefined)[];

  constructor(sources: FontSources, { lists, letterSpace, lineSpace }: FontChoice) {
    this.sources = sources;
    const plain = new FontChain(sources, parseFontList(lists[0] ?? ""), PLAIN);
    if (!plain.first) plain.addDefault();
    if (!plain.first || !plain.metrics) throw new UserError("no usable font: install fontconfig and a monospace font");
    this.plain = plain;
    this.metrics = plain.metrics;
    this.isSubpixel = plain.first.isSubpixel;
    this.noteMissing(plain.missing, plain.first.name);
    this.chains = lists.map((list, style) => (style === 0 ? plain : this.listedChain(list)));

    const extraHeight = Math.min(MAX_CELL_PIXELS, Math.max(0, lineSpace));
    const within = (pixels: number): number => Math.min(MAX_CELL_PIXELS, Math.max(1, pixels));
    this.cell = {
      width: within(this.metrics.width + letterSpace),
      height: within(this.metrics.height + extraHeight),
      ascent: this.metrics.ascent + (extraHeight >> 1),
    };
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
    const wanted = { bold: (style & BOLD_STYLE) !== 0, italic: (style & ITALIC_STYLE) !== 0 };
    return new FontChain(this.sources, this.plain.entries, wanted, this.metrics.pixelSize);
  }

  private listedChain(list: string | undefined): FontChain | undefined {
    if (list === undefined) return undefined;
    const entries = parseFontList(list);
    if (entries.length === 0) return this.plain;
    const chain = new FontChain(this.sources, [...entries, ...this.plain.entries], PLAIN, this.metrics.pixelSize);
    this.noteMissing(chain.missing, this.plain.first?.name);
    if (chain.missing.length < entries.length) return chain;
    chain.dispose();
    return undefined;
  }

  private noteMissing(entries: readonly FontEntry[], replacement: string | undefined): void {
    for (const { text, source } of entries) {
      const cause = source === "xft" && !this.sources.library() ? "needs libfontconfig and libfreetype" : "not found";
      const warning = `font "${text}" ${cause}; using "${replacement}"`;
      if (!this.warnings.includes(warning)) this.warnings.push(warning);
    }
  }
}
