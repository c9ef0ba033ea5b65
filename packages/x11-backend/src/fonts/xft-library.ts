import type { Font, FontStyle } from "./font.ts";
import {
  FC_SLANT_ITALIC,
  FC_WEIGHT_BOLD,
  type Fontconfig,
  loadFontconfig,
  namedConstant,
  Pattern,
} from "./native/fontconfig.ts";
import { loadFreeType } from "./native/freetype-abi.ts";
import { type HarfBuzz, loadHarfBuzz } from "./native/harfbuzz.ts";
import { type FontLibraries, XftFont } from "./xft-font.ts";

const XFT_FLAGS = ["antialias", "hinting", "autohint", "embolden"] as const;
const XFT_NUMBERS = ["dpi", "scale", "hintstyle", "rgba", "lcdfilter"] as const;
/** Those that can change the extent of a glyph. */
const SHAPING_SETTINGS = ["antialias", "hinting", "autohint", "hintstyle", "rgba", "lcdfilter"] as const;
export const XFT_SETTINGS = [...XFT_FLAGS, ...XFT_NUMBERS];

/** The `Xft.*` resources, as written. */
export type XftSettings = Partial<Record<(typeof XFT_SETTINGS)[number], string>>;

export interface FontRequest {
  /** A fontconfig pattern. */
  readonly name: string;
  readonly style: FontStyle;
  readonly xft: XftSettings;
  /** For a pattern that names no size. */
  readonly pixelSize?: number;
}

/** Names that stand for whichever font the desktop prefers. */
const GENERIC_FAMILY = /^(mono(space)?|sans(-?serif)?|serif|emoji|math|cursive|fantasy|system-ui)$/;

const MAX_SECOND_TRIES = 8;

const folded = (family: string): string => family.replaceAll(" ", "").toLowerCase();

/** Finds installed fonts through fontconfig. */
export class XftLibrary {
  private readonly fc: Fontconfig = loadFontconfig();
  private loaded: { harfBuzz: HarfBuzz | undefined } | undefined;
  private readonly libraries: FontLibraries = {
    ft: loadFreeType(),
    harfBuzz: () => {
      this.loaded ??= { harfBuzz: loadHarfBuzz() };
      return this.loaded.harfBuzz;
    },
  };

  /** Undefined where fontconfig or FreeType is missing. */
  static load(): XftLibrary | undefined {
    try {
      return new XftLibrary();
    } catch {
      return undefined;
    }
  }

  /** Takes notice of fonts installed since the process began. */
  rescan(): void {
    this.fc.bringUpToDate();
  }

  /** Undefined if the family is not installed: fontconfig itself would answer with any font at all. */
  open(request: FontRequest): Font | undefined {
    const pattern = this.pattern(request);
    if (!pattern) return undefined;
    const wanted = pattern.boundFamilies().map(folded);
    const match = pattern.match();
    pattern.dispose();
    if (!match) return undefined;
    const found = match.strings("family").map(folded);
    if (wanted.length === 0 || wanted.some((family) => found.includes(family) || GENERIC_FAMILY.test(family))) {
      return new XftFont(this.libraries, match, () => this.asXftWould(request, match));
    }
    match.dispose();
    return undefined;
  }

  fallbacks(request: FontRequest): FallbackFonts | undefined {
    const pattern = this.pattern(request);
    return pattern && new FallbackFonts(this.libraries, pattern);
  }

  dispose(): void {
    const { ft } = this.libraries;
    ft.done(ft.instance);
  }

  /**
   * Xft lets fontconfig's rules outrank the `Xft.*` resources, so on most distributions it ignores `Xft.hintstyle` and
   * `Xft.antialias`. We draw as the resources say, but measure as Xft does, so that windows are as large as urxvt's.
   */
  private asXftWould(request: FontRequest, drawn: Pattern): Font | undefined {
    if (!SHAPING_SETTINGS.some((key) => request.xft[key])) return undefined;
    const pattern = this.pattern(request, "rules first");
    const differs = (key: string) =>
      pattern?.number(key) !== drawn.number(key) || pattern?.flag(key) !== drawn.flag(key);
    const match = SHAPING_SETTINGS.some((key) => request.xft[key] && differs(key)) ? pattern?.match() : undefined;
    pattern?.dispose();
    return match && new XftFont(this.libraries, match);
  }

  private pattern({ name, style, xft, pixelSize }: FontRequest, order?: "rules first"): Pattern | undefined {
    const pattern = Pattern.parse(this.fc, name);
    if (!pattern) return undefined;
    if (!pattern.strings("family")[0]) pattern.set("family", "monospace");
    if (pixelSize && !pattern.has("size") && !pattern.has("pixelsize")) pattern.set("pixelsize", pixelSize);
    // A style name would outrank the weight and the slant.
    if (style.bold || style.italic) pattern.set("style", undefined);
    if (style.bold) pattern.set("weight", FC_WEIGHT_BOLD);
    if (style.italic) pattern.set("slant", FC_SLANT_ITALIC);
    if (order) pattern.applyRules();
    for (const key of XFT_SETTINGS) {
      const text = xft[key]?.trim().toLowerCase();
      if (text && !pattern.has(key)) pattern.set(key, this.settingValue(key, text));
    }
    // After the desktop's settings, since the rules that distributions ship only append defaults.
    if (!order) pattern.applyRules();
    pattern.applyDefaults();
    return pattern;
  }

  private settingValue(key: string, text: string): number | boolean | undefined {
    if (XFT_FLAGS.some((flag) => flag === key)) {
      return /^(t|y|1|on)/.test(text) || (/^(f|n|0|off)/.test(text) ? false : undefined);
    }
    const value = Number.parseFloat(text);
    if (key === "dpi" || key === "scale") return value > 0 ? value : undefined;
    return Number.isInteger(value) ? value : namedConstant(this.fc, text.split(/[\s!]/, 1)[0]);
  }
}

/** Every installed font, nearest to a request first. A font is set up when a character first needs it. */
export class FallbackFonts {
  private readonly libraries: FontLibraries;
  private readonly request: Pattern;
  private readonly candidates: Pattern[];
  private everyFont: Pattern[] | undefined;
  private readonly opened = new Map<Pattern, Font>();

  constructor(libraries: FontLibraries, request: Pattern) {
    this.libraries = libraries;
    this.request = request;
    this.candidates = request.sortFonts({ trim: true });
  }

  *fontsWith(code: number): Iterable<Font> {
    const covering = (list: Pattern[]) => list.filter((candidate) => candidate.covers(code));
    let found = false;
    for (const candidate of this.candidates) {
      if (!candidate.covers(code)) continue;
      found = true;
      yield* this.open(candidate);
    }
    if (!found) return;
    // None could draw it. The short list left out the fonts that only have the same characters again.
    this.everyFont ??= this.request.sortFonts({ trim: false });
    for (const candidate of covering(this.everyFont).slice(0, MAX_SECOND_TRIES)) yield* this.open(candidate);
  }

  dispose(): void {
    for (const owned of [...this.opened.values(), ...this.candidates, ...(this.everyFont ?? []), this.request])
      owned.dispose();
  }

  private open(candidate: Pattern): Font[] {
    const match = this.opened.has(candidate) ? undefined : this.request.prepare(candidate);
    if (match) this.opened.set(candidate, new XftFont(this.libraries, match));
    const font = this.opened.get(candidate);
    return font ? [font] : [];
  }
}
