import {
  type Font,
  type FontGlyph,
  type FontMetrics,
  MAX_PIXEL_SIZE,
  type Scale,
  type ShapedGlyph,
  type ShapingFont,
} from "./font.ts";
import { Face, type FaceOptions } from "./native/face.ts";
import type { Pattern } from "./native/fontconfig.ts";
import {
  type FreeType,
  LOAD_COLOR,
  LOAD_FORCE_AUTOHINT,
  LOAD_NO_BITMAP,
  LOAD_NO_HINTING,
  LOAD_TARGET_SHIFT,
  RenderMode,
} from "./native/freetype-abi.ts";
import type { HarfBuzz, Shaper } from "./native/harfbuzz.ts";
import { FEATURE_LIST_BYTES, latinFeatures } from "./opentype/features.ts";

export interface FontLibraries {
  readonly ft: FreeType;
  /** Loads HarfBuzz on first use. Undefined where it is not installed. */
  harfBuzz(): HarfBuzz | undefined;
}

/** The features that are on by default, and that join or replace Latin letters. */
const LIGATURE_FEATURES = ["liga", "clig", "calt", "rclt"];

const HintStyle = { none: 0, slight: 1, full: 3 } as const;
const Subpixels = { rgb: 1, bgr: 2, vrgb: 3, vbgr: 4 } as const;
const LCD_FILTER_DEFAULT = 1;

/** The one that reaches furthest sets the cell's width. That is urxvt's width, to which users tune `letterSpace`. */
const WIDTH_SAMPLES = "W_m";
/** Half of it counts too, in a font that has it. */
const WIDE_SAMPLE = 0x672c;

/** A font that fontconfig matched. Its file is opened when the first glyph is needed. */
export class XftFont implements Font, ShapingFont {
  readonly name: string;
  readonly isColor: boolean;
  readonly isSubpixel: boolean;
  readonly shaping = this;
  private readonly libraries: FontLibraries;
  private readonly match: Pattern;
  private readonly options: FaceOptions;
  private readonly model: (() => Font | undefined) | undefined;
  private ownFeatures: string[] | undefined;
  private shaper: Shaper | undefined;
  private opened: { face: Face | undefined } | undefined;

  /** Takes over `match`. `model` opens the font to take the metrics from, if that is another. */
  constructor(libraries: FontLibraries, match: Pattern, model?: () => Font | undefined) {
    this.model = model;
    this.libraries = libraries;
    this.match = match;
    this.isColor = match.flag("color") ?? false;
    this.options = faceOptions(match, this.isColor);
    this.isSubpixel = this.options.renderMode >= RenderMode.lcd;
    const size = Number(this.options.pixelSize.toFixed(2));
    this.name = `xft:${match.strings("family")[0]}:style=${match.strings("style")[0] ?? "Regular"}:pixelsize=${size}`;
  }

  metrics(): FontMetrics | undefined {
    const { face } = this;
    if (!face) return undefined;
    const model = this.model?.();
    if (model) {
      const metrics = model.metrics();
      model.dispose();
      if (metrics) return metrics;
    }
    const { ascent, descent, height } = face.verticalMetrics();
    const { pixelSize } = face;
    const extents = Array.from(WIDTH_SAMPLES, (sample) => face.extent(sample.charCodeAt(0)));
    const width = Math.max(...extents, Math.ceil(face.extent(WIDE_SAMPLE) / 2)) || Math.round(pixelSize * 0.6);
    return { width, height: Math.max(height, ascent + descent), ascent, pixelSize };
  }

  has(code: number): boolean {
    return this.match.covers(code);
  }

  render(code: number, scale: number): FontGlyph | undefined {
    const index = this.glyphOf(code);
    return index === 0 ? undefined : this.renderGlyph(index, { x: scale, y: scale });
  }

  get pixelSize(): number {
    return this.face?.pixelSize ?? this.options.pixelSize;
  }

  glyphOf(code: number): number {
    return this.face?.glyphOf(code) ?? 0;
  }

  renderGlyph(index: number, scale: Scale): FontGlyph | undefined {
    return this.face?.render(index, scale);
  }

  latinFeatures(ligatures: boolean): string[] | undefined {
    const table = this.face?.table("GSUB", FEATURE_LIST_BYTES);
    const offered = table ? latinFeatures(table) : undefined;
    const wanted = [...(ligatures ? LIGATURE_FEATURES : []), ...this.features.map((text) => /\w{4}/.exec(text)?.[0])];
    if (!wanted.some((tag) => tag && offered?.has(tag))) return undefined;
    // Cells leave no room for kerning.
    return ["-kern", ...(ligatures ? [] : LIGATURE_FEATURES.map((tag) => `-${tag}`))];
  }

  shape(codes: readonly number[], features: readonly string[] = []): ShapedGlyph[] | undefined {
    const hb = this.libraries.harfBuzz();
    this.shaper ??= hb && this.face?.createShaper(hb);
    return this.shaper?.shape(codes, [...features, ...this.features]);
  }

  dispose(): void {
    this.shaper?.dispose();
    this.opened?.face?.dispose();
    this.match.dispose();
  }

  /** What the pattern's `fontfeatures` say. Blanks may separate them, but not in `calt off`. */
  private get features(): string[] {
    this.ownFeatures ??= this.match.strings("fontfeatures").flatMap((list) => list.split(/,|\s+(?!on\b|off\b|\d)/));
    return this.ownFeatures;
  }

  private get face(): Face | undefined {
    this.opened ??= { face: Face.open(this.libraries.ft, this.options, this.isColor) };
    return this.opened.face;
  }
}

function faceOptions(match: Pattern, isColor: boolean): FaceOptions {
  const antialias = isColor || (match.flag("antialias") ?? true);
  const subpixels = isColor ? 0 : (match.number("rgba") ?? 0);
  const renderMode = antialias ? antialiasedMode(subpixels) : RenderMode.mono;
  const hintStyle = match.flag("hinting") === false ? HintStyle.none : (match.number("hintstyle") ?? HintStyle.full);
  const isOutline = match.flag("outline") ?? true;
  const pixelSize = Math.min(MAX_PIXEL_SIZE, Math.max(1, match.number("pixelsize") || 12));
  const matrix = match.matrix();
  const fits = matrix && Object.values(matrix).every((factor) => Math.abs(factor) * pixelSize <= MAX_PIXEL_SIZE);
  const given = fits ? matrix : { xx: 1, xy: 0, yx: 0, yy: 1 };

  let target: number = renderMode;
  if (antialias && hintStyle < HintStyle.full) target = RenderMode.light;
  let loadFlags = target << LOAD_TARGET_SHIFT;
  if (hintStyle === HintStyle.none) loadFlags |= LOAD_NO_HINTING;
  if (match.flag("autohint")) loadFlags |= LOAD_FORCE_AUTOHINT;
  if (isColor) loadFlags |= LOAD_COLOR;
  else if (isOutline && (given.xy !== 0 || (antialias && !match.flag("embeddedbitmap")))) loadFlags |= LOAD_NO_BITMAP;

  return {
    file: match.strings("file")[0] ?? "",
    index: match.number("index") ?? 0,
    pixelSize,
    loadFlags,
    renderMode,
    lcdFilter: match.number("lcdfilter") ?? LCD_FILTER_DEFAULT,
    blueFirst: subpixels === Subpixels.bgr || subpixels === Subpixels.vbgr,
    embolden: !isColor && (match.flag("embolden") ?? false),
    matrix: given,
  };
}

function antialiasedMode(subpixels: number): number {
  if (subpixels === Subpixels.rgb || subpixels === Subpixels.bgr) return RenderMode.lcd;
  return subpixels === Subpixels.vrgb || subpixels === Subpixels.vbgr ? RenderMode.lcdVertical : RenderMode.normal;
}
