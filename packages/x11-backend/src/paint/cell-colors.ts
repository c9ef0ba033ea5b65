import {
  BLINK,
  BOLD,
  type CellColor,
  ColorSlot,
  DEFAULT_BACKGROUND,
  DEFAULT_FOREGROUND,
  DIM,
  ITALIC,
  PALETTE_BASE,
  type Palette,
  REVERSE,
  SELECTED,
  type Settings,
  SLOT_COUNT,
  TRUE_COLOR,
  UNDERLINE_MASK,
} from "@urxvt-ts/kernel";
import { type Argb, BLACK, mix, OPAQUE, toArgb } from "./argb.ts";
import { BACKDROP } from "./core/layout.ts";
import type { PixelFormat } from "./pixel-format.ts";

const BASIC_COLORS = 8;
const DIM_SHARE = 0.4;

export interface ColorMode {
  readonly faded: boolean;
  readonly reversed: boolean;
  readonly hasBackdrop: boolean;
}

/** Works out the colours of cells. It is a snapshot: any change of palette, settings or mode takes a new one. */
export class CellColors {
  readonly mode: ColorMode;
  /** The results of `resolve` and `resolveCursor`, ready to draw. */
  ink: Argb = 0;
  paper: Argb = 0;
  line: Argb = 0;
  private readonly palette: Palette;
  private readonly format: PixelFormat;
  private readonly intensityStyles: boolean;
  private readonly fadeShare: number;
  private readonly fadeColor: Argb;
  /** By slot, filled on first use. Null is a special colour that is not set. */
  private readonly slots = new Array<Argb | null | undefined>(SLOT_COUNT);
  /** `ink` and `paper` before fading and premultiplying. */
  private plainInk: Argb = 0;
  private plainPaper: Argb = 0;

  constructor(palette: Palette, settings: Settings, format: PixelFormat, mode: ColorMode) {
    this.palette = palette;
    this.format = format;
    this.mode = mode;
    this.intensityStyles = settings.flag("intensityStyles");
    this.fadeShare = mode.faded ? settings.number("fading") / 100 : 0;
    this.fadeColor = this.slot(ColorSlot.fade) ?? BLACK;
  }

  get background(): Argb {
    return this.shown(this.color(DEFAULT_BACKGROUND));
  }

  /** A special colour, ready to draw, or the background if it is not set. */
  special(slot: number): Argb {
    return this.shown(this.slot(slot) ?? this.color(DEFAULT_BACKGROUND));
  }

  resolve(attributes: number, foreground: CellColor, background: CellColor, underlineColor: CellColor): void {
    let ink = this.textColor(attributes, foreground);
    let paper = this.color(attributes & BLINK ? this.brightened(background) : background);
    if (attributes & DIM) ink = mix(ink, paper, DIM_SHARE);
    const highlight = attributes & SELECTED ? this.slot(ColorSlot.highlight) : null;
    let isPlain = background === DEFAULT_BACKGROUND && !this.mode.reversed;
    if (highlight !== null) {
      ink = this.slot(ColorSlot.highlightText) ?? ink;
      paper = highlight;
      isPlain = false;
    } else if (((attributes & REVERSE) !== 0) !== ((attributes & SELECTED) !== 0)) {
      const text = ink;
      ink = paper | OPAQUE;
      paper = (attributes & REVERSE ? this.slot(ColorSlot.reverse) : null) ?? text;
      isPlain = false;
    }
    this.plainInk = ink;
    this.plainPaper = paper;
    this.ink = this.line = this.shown(ink);
    this.paper = isPlain && this.mode.hasBackdrop ? BACKDROP : this.shown(paper);
    if (attributes & UNDERLINE_MASK) {
      const line =
        underlineColor === DEFAULT_FOREGROUND ? this.slot(ColorSlot.underlineLine) : this.color(underlineColor);
      this.line = this.shown(line ?? ink);
    }
  }

  /** Turns the last result into that cell's colours under a solid cursor. `paper` is then the cursor's colour. */
  resolveCursor(): void {
    const invisible = (this.plainInk | OPAQUE) === (this.plainPaper | OPAQUE);
    const ink = invisible ? this.color(DEFAULT_FOREGROUND) : this.plainInk;
    const paper = invisible ? this.color(DEFAULT_BACKGROUND) : this.plainPaper;
    const cursor = this.slot(ColorSlot.cursor);
    const text = cursor === null ? paper : (this.slot(ColorSlot.cursorText) ?? this.color(DEFAULT_BACKGROUND));
    this.paper = this.shown(cursor ?? ink);
    this.ink = this.line = this.shown(text | OPAQUE);
  }

  private textColor(attributes: number, foreground: CellColor): Argb {
    if (foreground !== DEFAULT_FOREGROUND)
      return this.color(attributes & BOLD ? this.brightened(foreground) : foreground);
    return (
      (attributes & BOLD ? this.slot(ColorSlot.bold) : null) ??
      (attributes & ITALIC ? this.slot(ColorSlot.italic) : null) ??
      (attributes & UNDERLINE_MASK ? this.slot(ColorSlot.underline) : null) ??
      (attributes & BLINK ? this.slot(ColorSlot.blink) : null) ??
      this.color(DEFAULT_FOREGROUND)
    );
  }

  private brightened(color: CellColor): CellColor {
    const isBasic = color >= PALETTE_BASE && color < PALETTE_BASE + BASIC_COLORS;
    return isBasic && this.intensityStyles ? color + BASIC_COLORS : color;
  }

  private color(color: CellColor): Argb {
    if (color & TRUE_COLOR) return color | OPAQUE;
    if (color >= PALETTE_BASE || !this.mode.reversed) return this.slot(color) ?? BLACK;
    return (this.slot(color ^ 1) ?? BLACK) | OPAQUE;
  }

  private slot(slot: number): Argb | null {
    let color = this.slots[slot];
    if (color === undefined) {
      const given = this.palette.get(slot);
      color = given ? toArgb(given) : null;
      this.slots[slot] = color;
    }
    return color;
  }

  private shown(color: Argb): Argb {
    return this.format.shown(this.fadeShare > 0 ? mix(color, this.fadeColor, this.fadeShare) : color);
  }
}
