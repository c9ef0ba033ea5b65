import { type Charset, findCharset } from "./charsets.ts";
import { CoreFont, type FontServer } from "./core-font.ts";
import { type Font, type FontMetrics, type FontStyle, PLAIN } from "./font.ts";
import type { FontEntry } from "./font-list.ts";
import { standInFor } from "./stand-in.ts";
import type { FallbackFonts, XftLibrary, XftSettings } from "./xft-library.ts";
import { openStyled, unicodeVariant } from "./xlfd.ts";

export interface FontSources extends FontServer {
  /** Loads fontconfig on first use. Undefined where it is not installed. */
  readonly library: () => XftLibrary | undefined;
  readonly xft: XftSettings;
}

/** Where a colour font ranks: before the listed fonts, before the first of them, among the rest, or after all others. */
export type EmojiStyle = "required" | "preferred" | "no" | "refused";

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

function standIns(missing: FontEntry | undefined): FontEntry[] {
  const names = missing ? [standInFor(missing), "monospace"] : ["monospace"];
  return [...names.map((name): FontEntry => ({ text: name, source: "xft", name })), LAST_RESORT];
}

/** The fonts of one style in the order in which they are tried: the user's list, then whatever is installed. */
export class FontChain {
  /** The first entry, if it names no font here. Another has taken its place. */
  readonly missing: FontEntry | undefined;
  private readonly sources: FontSources;
  private readonly style: FontStyle;
  private readonly links: Link[] = [];
  private pixelSize: number | undefined;
  private firstMetrics: FontMetrics | undefined;
  private unlisted: { core: Font[]; text?: FallbackFonts } | undefined;
  private broad: Font[] | undefined;
  private emoji: { font: Font | undefined } | undefined;

  /** The chain of a style is made after the `plain` one, which gives its size and is its model for a missing font. */
  constructor(sources: FontSources, [first, ...rest]: readonly FontEntry[], style: FontStyle, plain?: FontChain) {
    this.sources = sources;
    this.style = style;
    this.pixelSize = plain?.pixelSize;
    if (!first || !this.add(first)) {
      this.missing = first;
      // Not the next entry: that is there for a few characters, such as emoji, and makes no text font.
      (plain?.entries ?? standIns(first)).some((entry) => this.add(entry));
    }
    for (const entry of rest) this.add(entry);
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

  *fontsWith(code: number, emoji: EmojiStyle): Iterable<Font> {
    if (emoji === "refused") {
      for (const font of this.fontsWith(code, "no")) if (!font.isColor) yield font;
      yield* this.fontsWith(code, "preferred");
      return;
    }
    const listed = this.links.filter(({ font, only }) => font.has(code) && (!only || only(code) !== undefined));
    if (emoji === "required") {
      yield* listed.map((link) => link.font).filter((font) => font.isColor);
      yield* this.emojiFontWith(code);
    }
    if (emoji === "preferred") {
      // A text font's few emoji are strays, but a font that is listed after it may have been chosen for them.
      yield* listed.map((link) => link.font).filter((font) => font !== this.first);
      yield* this.emojiFontWith(code);
    }
    yield* listed.map((link) => link.font);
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

  private open({ source, name, style = this.style }: FontEntry): Font | undefined {
    const { library, xft } = this.sources;
    const core = source === "xft" ? undefined : openStyled(this.sources, name, style);
    if (core || source === "core") return core;
    return library()?.open({ name, style, xft, pixelSize: this.pixelSize });
  }

  private *emojiFontWith(code: number): Iterable<Font> {
    const { library, xft } = this.sources;
    this.emoji ??= {
      font: library()?.open({ name: "emoji:color=true", style: PLAIN, xft, pixelSize: this.pixelSize }),
    };
    const { font } = this.emoji;
    if (!font?.isColor) return;
    if (font.has(code)) yield font;
    this.unlisted ??= this.openUnlisted();
    for (const other of this.unlisted.text?.fontsWith(code) ?? []) if (other.isColor) yield other;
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
