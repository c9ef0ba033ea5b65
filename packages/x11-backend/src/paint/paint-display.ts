import type { Settings } from "@urxvt-ts/kernel";
import type { Connection } from "../connection/connection.ts";
import { CoreFont } from "../fonts/core-font.ts";
import { FONT_RESOURCES, FontSet } from "../fonts/font-set.ts";
import { XFT_SETTINGS, XftLibrary, type XftSettings } from "../fonts/xft-library.ts";
import type { WindowVisual } from "../window/visual.ts";
import type { Canvas } from "./canvas.ts";
import { GlyphCache, type GlyphOptions } from "./glyph-cache.ts";
import { GlyphSets } from "./glyph-sets.ts";
import type { PixelFormat } from "./pixel-format.ts";
import { Render } from "./render.ts";
import { RenderCanvas } from "./render-canvas.ts";
import { GlyphBitmaps, SoftwareCanvas } from "./software-canvas.ts";
import { Wire } from "./wire.ts";

const MM_PER_INCH = 25.4;
const DEFAULT_DPI = 96;
/** After the first frame, and after the steps of a quick change of size. */
const PREPARE_AFTER_MS = 200;

/** A window's share in a set of fonts and their glyphs. */
export interface FontLease {
  readonly glyphs: GlyphCache;
  createCanvas(pixmap: number, format: PixelFormat): Canvas;
  release(): void;
}

interface SharedFonts extends Omit<FontLease, "release"> {
  users: number;
  preparing?: NodeJS.Timeout;
}

/** What the windows of one display share: the request buffer, fonts and glyphs. */
export class PaintDisplay {
  readonly wire: Wire;
  private readonly shared = new Map<string, SharedFonts>();
  private foundRender: { render: Render | undefined } | undefined;
  private loaded: { library: XftLibrary | undefined } | undefined;

  constructor(connection: Connection) {
    this.wire = new Wire(connection);
  }

  /** Undefined unless the server can draw on this visual with RENDER. */
  renderFor(visual: WindowVisual): Render | undefined {
    this.foundRender ??= { render: Render.find(this.wire) };
    const { render } = this.foundRender;
    return render?.formatOf(visual.id) ? render : undefined;
  }

  leaseFonts(settings: Settings, visual: WindowVisual): FontLease {
    const render = this.renderFor(visual);
    const xft = this.xftSettings(settings);
    const choice = {
      lists: FONT_RESOURCES.map((name) => settings.text(name)),
      letterSpace: settings.number("letterSpace"),
      lineSpace: settings.number("lineSpace"),
    };
    const options = { useBuiltins: !settings.flag("skipBuiltinGlyphs"), useLigatures: settings.flag("ligatures") };
    const key = JSON.stringify([choice, xft, options, render === undefined]);
    let fonts = this.shared.get(key);
    if (!fonts) {
      this.loaded?.library?.rescan();
      const set = new FontSet({ wire: this.wire, library: () => this.library(), xft }, choice);
      fonts = render ? onServer(render, set, options) : inClient(this.wire, set, options);
      fonts.preparing = this.prepareLater(fonts.glyphs);
      this.shared.set(key, fonts);
    }
    fonts.users++;
    return { ...fonts, release: () => this.release(key) };
  }

  dispose(): void {
    for (const { glyphs, preparing } of this.shared.values()) {
      clearTimeout(preparing);
      glyphs.dispose();
    }
    this.shared.clear();
    this.loaded?.library?.dispose();
    this.loaded = undefined;
  }

  private release(key: string): void {
    const fonts = this.shared.get(key);
    if (!fonts || --fonts.users > 0) return;
    this.shared.delete(key);
    clearTimeout(fonts.preparing);
    fonts.glyphs.dispose();
  }

  /** Nearly any first screenful needs most of ASCII. A core font's glyphs cost a round trip, so they wait until then. */
  private prepareLater(glyphs: GlyphCache): NodeJS.Timeout | undefined {
    if (glyphs.fonts.chain(0).first instanceof CoreFont) return undefined;
    const prepare = () => {
      for (let code = 0x21; code < 0x7f; code++) glyphs.character(code, 0);
    };
    return setTimeout(() => this.wire.batch(prepare), PREPARE_AFTER_MS).unref();
  }

  private library(): XftLibrary | undefined {
    this.loaded ??= { library: XftLibrary.load() };
    return this.loaded.library;
  }

  private xftSettings(settings: Settings): XftSettings {
    const xft: XftSettings = Object.fromEntries(XFT_SETTINGS.map((name) => [name, settings.global(`Xft.${name}`)]));
    const { pixel_height, mm_height } = this.wire.connection.screen;
    const physical = mm_height > 0 ? (pixel_height * MM_PER_INCH) / mm_height : DEFAULT_DPI;
    return Number.parseFloat(xft.dpi ?? "") > 0 ? xft : { ...xft, dpi: String(physical) };
  }
}

function onServer(render: Render, fonts: FontSet, options: GlyphOptions): SharedFonts {
  const glyphs = new GlyphCache(fonts, options, new GlyphSets(render, fonts.isSubpixel));
  return {
    glyphs,
    users: 0,
    createCanvas: (pixmap, { visual }) => new RenderCanvas(render, glyphs, pixmap, render.formatOf(visual.id) ?? 0),
  };
}

function inClient(wire: Wire, fonts: FontSet, options: GlyphOptions): SharedFonts {
  const glyphs = new GlyphCache(fonts, options, new GlyphBitmaps());
  return { glyphs, users: 0, createCanvas: (pixmap, format) => new SoftwareCanvas(wire, glyphs, pixmap, format) };
}
