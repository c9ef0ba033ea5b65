/**
 * How a cell looks, as a non-negative 31-bit integer. Combine it with the `RS_` bits through `|`, `&` and `^`, and
 * derive new ones from existing ones.
 *
 *     30..26 RS_ bits | 25..21 custom | 20 rich | 19 RS_Sel | 17..9 background | 8..0 foreground
 *
 * A style that does not fit (a 24-bit colour, a curly underline, strike-through...) is rich: its low 18 bits are
 * then a handle into the terminal's `RichStyles`.
 */
export type Rend = number;

/** 0 is the default foreground, 1 the default background, n + 2 palette colour n, `TRUE_COLOR | 0xRRGGBB` itself. */
export type ColorIndex = number;

export const TRUE_COLOR = 1 << 24;

export const RS_Bold = 1 << 26;
export const RS_Italic = 1 << 27;
export const RS_Blink = 1 << 28;
export const RS_RVid = 1 << 29;
export const RS_Uline = 1 << 30;
/** Drawn as selected text is. */
export const RS_Sel = 1 << 19;

const COLOR_BITS = 9;
const COLOR_MASK = (1 << COLOR_BITS) - 1;
const LAST_PALETTE_INDEX = 257;
const RICH = 1 << 20;
const CUSTOM_SHIFT = 21;
const MAX_CUSTOM = 31;
const HANDLE_MASK = (1 << (2 * COLOR_BITS)) - 1;
const STYLE_MASK = RICH | HANDLE_MASK;

export const DEFAULT_RSTYLE: Rend = 1 << COLOR_BITS;
/** Black on bright yellow. */
export const OVERLAY_RSTYLE: Rend = 2 | (13 << COLOR_BITS);

/**
 * The running terminal's table of rich styles. It is found under `Symbol.for("urxvt-ts.rich-styles")`, so that every
 * copy of this package uses the same one. Extensions have no need of it.
 */
export interface RichStyles {
  foreground(handle: number): ColorIndex;
  background(handle: number): ColorIndex;
  /** The low 21 bits of a rend with these colours and all else that `handle` has. */
  recolor(handle: number | undefined, foreground: ColorIndex, background: ColorIndex): number;
}

function richStyles(): RichStyles {
  const styles = Reflect.get(globalThis, Symbol.for("urxvt-ts.rich-styles"));
  if (!styles) throw new Error("24-bit colours need a running terminal: use them inside the extension's function");
  return styles;
}

export function GET_BASEFG(rend: Rend): ColorIndex {
  return rend & RICH ? richStyles().foreground(rend & HANDLE_MASK) : rend & COLOR_MASK;
}

export function GET_BASEBG(rend: Rend): ColorIndex {
  return rend & RICH ? richStyles().background(rend & HANDLE_MASK) : (rend >> COLOR_BITS) & COLOR_MASK;
}

/** An index outside the palette is clamped. */
export function SET_COLOR(rend: Rend, foreground: ColorIndex, background: ColorIndex): Rend {
  const fg = clampColor(foreground);
  const bg = clampColor(background);
  const handle = rend & RICH ? rend & HANDLE_MASK : undefined;
  const fits = handle === undefined && (fg | bg) < TRUE_COLOR;
  return (rend & ~STYLE_MASK) | (fits ? fg | (bg << COLOR_BITS) : richStyles().recolor(handle, fg, bg));
}

export function SET_FGCOLOR(rend: Rend, color: ColorIndex): Rend {
  return SET_COLOR(rend, color, GET_BASEBG(rend));
}

export function SET_BGCOLOR(rend: Rend, color: ColorIndex): Rend {
  return SET_COLOR(rend, GET_BASEFG(rend), color);
}

/** The value that extensions keep in a cell; 0 at first. */
export function GET_CUSTOM(rend: Rend): number {
  return (rend >> CUSTOM_SHIFT) & MAX_CUSTOM;
}

/** Throws unless `value` is from 0 to 31. */
export function SET_CUSTOM(rend: Rend, value: number): Rend {
  if ((value & MAX_CUSTOM) !== value) throw new RangeError(`custom value ${value} is not in 0..${MAX_CUSTOM}`);
  return (rend & ~(MAX_CUSTOM << CUSTOM_SHIFT)) | (value << CUSTOM_SHIFT);
}

const BITS_BY_NAME: ReadonlyMap<string, number> = new Map(
  Object.entries({ Bold: RS_Bold, Italic: RS_Italic, Blink: RS_Blink, RVid: RS_RVid, Uline: RS_Uline, Sel: RS_Sel }),
);

/** Parses words such as `"Bold -Uline fg3 bg:5"`. The colours are indices: palette colour n is n + 2. */
export function rend2mask(
  spec: string,
  mask = 0,
): [mask: number, foreground: ColorIndex | undefined, background: ColorIndex | undefined, unknown: string[]] {
  const colors: { f?: number; b?: number } = {};
  const unknown: string[] = [];
  let bits = mask;
  for (const word of spec.match(/\S+/g) ?? []) {
    const color = /^([fb])g[_:-]?(\d+)$/.exec(word.toLowerCase());
    const cleared = /^[-^]/.test(word);
    const bit = BITS_BY_NAME.get(cleared ? word.slice(1) : word);
    if (color) colors[color[1] as "f" | "b"] = Number(color[2]);
    else if (bit === undefined) unknown.push(word);
    else bits = cleared ? bits & ~bit : bits | bit;
  }
  return [bits, colors.f, colors.b, unknown];
}

function clampColor(color: ColorIndex): ColorIndex {
  return color >> 24 === 1 ? color | 0 : Math.max(0, Math.min(color, LAST_PALETTE_INDEX)) | 0;
}
