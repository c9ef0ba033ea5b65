import type { Wire } from "../paint/wire.ts";
import { type Charset, findCharset } from "./charsets.ts";
import { CoreFont } from "./core-font.ts";
import type { Font, FontMetrics, FontStyle } from "./font.ts";
import type { FontEntry } from "./font-list.ts";
import type { FallbackFonts, XftLibrary, XftSettings } from "./xft-library.ts";
import { openStyled, unicodeVariant } from "./xlfd.ts";

export const PLAIN: FontStyle = { bold: false, italic: false };

export interface FontSources {
  readonly wire: Wire;
  /** Loads fontconfig on first use. Undefined where it is not installed. */
  readonly library: () => XftLibrary | undefined;
  readonly xft: XftSettings;
}

interface Link {
  readonly entry: FontEntry;
  readonly font: Font;
  readonly only?: Charset;
}

const isPrivateUse = (code: number) => /\p{Private_Use}/u.test(String.fromCodePoint(code));

const coreEntry = (name: string): FontEntry => ({ text: name, source: "core", name });
/** Every X server has this font. */
const LAST_RESORT = coreEntry("fixed");
/** For scripts that fontconfig has no font for. Between them they cover most, if the server has them. */
const BROAD_CORE_FONTS = ["normal--*-120-*-*-c-90", "normal-ja-*-120-*-*-c-180", "normal-ko-*-120-*-*-c-180"].map(
  (name) => coreEntry(`-misc-fixed-medium-r-${name}-iso10646-1`),
);

/** The fonts of one style in the order in which they are tried: the user's list, then whatever is installed. */
export class FontChain {
  /** The entries that name no font here. */
  readonly missing: FontEntry[] = [];
  private readonly sources: FontSources;
  private readonly style: FontStyle;
  private readonly links: Link[] = [];
  private pixelSize: number | undefined;
  private firstMetrics: FontMetrics | undefined;
  private unlisted: { core: Font[]; text?: FallbackFonts } | undefined;
  private broad: Font[] | undefined;
  private emoji: { font: Font | undefined } | undefined;

  /** `pixelSize` is for entries that name no size; without it they follow the first font. */
  constructor(sources: FontSources, entries: readonly FontEntry[], style: FontStyle, pixelSize?: number) {
    this.sources = sources;
    this.style = style;
    this.pixelSize = pixelSize;
    for (const entry of entries) if (!this.add(entry)) this.missing.push(entry);
  }

  get first(): Font | undefined {
    return this.links[0]?.font;
  }

  /** The fonts that were found, as entries from which another style can be derived. */
  get entries(): FontEntry[] {
    return this.links.map((link) => link.entry);
  }

  get metrics(): FontMetrics | undefined {
    return this.firstMetrics;
  }

  /** Gives an empty chain the default font, at the size that its first entry asked for. */
  addDefault(): void {
    const wanted = this.missing.find((entry) => entry.source !== "core");
    const options = /(?<!\\)(-[\d.]+(:|$)|:).*/.exec(wanted?.name ?? "")?.[0] ?? "";
    for (const name of [`monospace${options}`, "monospace"]) if (this.add({ text: name, source: "xft", name })) return;
    this.add(LAST_RESORT);
  }

  *fontsWith(code: number, emoji: "preferred" | "required" | "no"): Iterable<Font> {
    const listed = this.links.filter(({ font, only }) => font.has(code) && (!only || only(code) !== undefined));
    if (emoji === "required") {
      yield* listed.map((link) => link.font).filter((font) => font.isColor);
      yield* this.emojiFontWith(code);
    }
    yield* listed.map((link) => link.font);
    if (emoji === "preferred") yield* this.emojiFontWith(code);
    this.unlisted ??= this.openUnlisted();
    yield* this.unlisted.core.filter((font) => font.has(code));
    yield* this.unlisted.text?.fontsWith(code) ?? [];
    if (isPrivateUse(code)) return;
    this.broad ??= BROAD_CORE_FONTS.flatMap((entry) => this.open(entry) ?? []);
    yield* this.broad.filter((font) => font.has(code));
  }

  dispose(): void {
    for (const { font } of this.links) font.dispose();
    for (const font of [...(this.unlisted?.core ?? []), ...(this.broad ?? [])]) font.dispose();
    this.unlisted?.text?.dispose();
    this.emoji?.font?.dispose();
  }

  private add(entry: FontEntry): boolean {
    const font = this.open(entry);
    if (!font) return false;
    if (this.pixelSize === undefined) {
      this.firstMetrics = font.metrics();
      if (!this.firstMetrics) {
        font.dispose();
        return false;
      }
      this.pixelSize = this.firstMetrics.pixelSize;
    }
    const found: FontEntry = font instanceof CoreFont ? coreEntry(font.name) : { ...entry, source: "xft" };
    this.links.push({ entry: found, font, only: entry.codeset ? findCharset(entry.codeset) : undefined });
    return true;
  }

  private open({ source, name }: FontEntry): Font | undefined {
    const { wire, library, xft } = this.sources;
    const core = source === "xft" ? undefined : openStyled(wire, name, this.style);
    if (core || source === "core") return core;
    return library()?.open({ name, style: this.style, xft, pixelSize: this.pixelSize });
  }

  private *emojiFontWith(code: number): Iterable<Font> {
    const { library, xft } = this.sources;
    this.emoji ??= {
      font: library()?.open({ name: "emoji:color=true", style: PLAIN, xft, pixelSize: this.pixelSize }),
    };
    const { font } = this.emoji;
    if (font?.isColor && font.has(code)) yield font;
  }

  private openUnlisted(): { core: Font[]; text?: FallbackFonts } {
    const { library, xft } = this.sources;
    const first = this.links[0]?.entry;
    const name = first?.source === "xft" ? first.name : "monospace";
    const text = library()?.fallbacks({ name, style: this.style, xft, pixelSize: this.pixelSize });
    const unicode = first?.source === "core" ? unicodeVariant(first.name) : undefined;
    const font = unicode && this.open(coreEntry(unicode));
    return { text, core: font ? [font] : [] };
  }
}
