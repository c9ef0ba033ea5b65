import {
  GET_CUSTOM,
  type Rend,
  type RichStyles,
  RS_Blink,
  RS_Bold,
  RS_Italic,
  RS_RVid,
  RS_Sel,
  RS_Uline,
} from "@urxvt-ts/api";
import {
  BLINK,
  BOLD,
  type CellRow,
  type CellStyle,
  CUSTOM_MASK,
  CUSTOM_SHIFT,
  ITALIC,
  REVERSE,
  SELECTED,
  TRUE_COLOR,
  UNDERLINE_MASK,
  UNDERLINE_SINGLE,
} from "../../screen/index.ts";

// The layout of a rend is drawn beside its type, in the API.
const COLOR_BITS = 9;
const COLOR_MASK = (1 << COLOR_BITS) - 1;
const LAST_PALETTE_COLOR = 257;
const RICH = 1 << 20;
const REND_CUSTOM_SHIFT = 21;
const IN_EVERY_REND = BOLD | ITALIC | BLINK | REVERSE | SELECTED | CUSTOM_MASK;

/** Handles are reused in turn. One stays valid until half this many other rich styles have been seen. */
const HANDLES = 1 << 17;
const PLAIN: Readonly<CellStyle> = { attributes: 0, foreground: 0, background: 1, underlineColor: 0 };

/** Converts between cell styles and rends, and numbers the styles that do not fit into one. */
export class RendCodec implements RichStyles {
  private readonly styles: CellStyle[] = [];
  private readonly handles = new Map<string, number>();
  private next = 0;

  /** The one table of the process. The API's colour functions are given no terminal, so they find it by this name. */
  static shared(): RendCodec {
    const name = Symbol.for("urxvt-ts.rich-styles");
    if (!Reflect.has(globalThis, name)) Reflect.set(globalThis, name, new RendCodec());
    return Reflect.get(globalThis, name);
  }

  foreground(handle: number): number {
    return (this.styles[handle] ?? PLAIN).foreground;
  }

  background(handle: number): number {
    return (this.styles[handle] ?? PLAIN).background;
  }

  recolor(handle: number | undefined, foreground: number, background: number): number {
    return this.pack({ ...(this.styles[handle ?? -1] ?? PLAIN), foreground, background });
  }

  toRend(style: CellStyle): Rend {
    const { attributes } = style;
    const underline = attributes & UNDERLINE_MASK;
    const rest = attributes & ~IN_EVERY_REND & ~(underline === UNDERLINE_SINGLE ? UNDERLINE_MASK : 0);
    return (
      this.pack({ ...style, attributes: rest }) |
      (((attributes & CUSTOM_MASK) >> CUSTOM_SHIFT) << REND_CUSTOM_SHIFT) |
      (attributes & BOLD ? RS_Bold : 0) |
      (attributes & ITALIC ? RS_Italic : 0) |
      (attributes & BLINK ? RS_Blink : 0) |
      (attributes & REVERSE ? RS_RVid : 0) |
      (attributes & SELECTED ? RS_Sel : 0) |
      (underline ? RS_Uline : 0)
    );
  }

  toStyle(rend: Rend): CellStyle {
    const base = rend & RICH ? (this.styles[rend & (HANDLES - 1)] ?? PLAIN) : unpackPlain(rend);
    const attributes =
      (base.attributes & ~UNDERLINE_MASK) |
      (GET_CUSTOM(rend) << CUSTOM_SHIFT) |
      (rend & RS_Bold ? BOLD : 0) |
      (rend & RS_Italic ? ITALIC : 0) |
      (rend & RS_Blink ? BLINK : 0) |
      (rend & RS_RVid ? REVERSE : 0) |
      (rend & RS_Sel ? SELECTED : 0) |
      (rend & RS_Uline ? base.attributes & UNDERLINE_MASK || UNDERLINE_SINGLE : 0);
    return { ...base, attributes };
  }

  read({ cols, attributes, foreground, background, underlineColor }: CellRow): Rend[] {
    const rends: Rend[] = [];
    let style: CellStyle | undefined;
    let rend = 0;
    for (let col = 0; col < cols; col++) {
      if (
        style?.attributes !== attributes[col] ||
        style.foreground !== foreground[col] ||
        style.background !== background[col] ||
        style.underlineColor !== underlineColor[col]
      ) {
        style = {
          attributes: attributes[col],
          foreground: foreground[col],
          background: background[col],
          underlineColor: underlineColor[col],
        };
        rend = this.toRend(style);
      }
      rends.push(rend);
    }
    return rends;
  }

  /** Gives `count` cells from `col` the rends from index `offset`. */
  write(row: CellRow, col: number, rends: readonly Rend[], offset: number, count: number): void {
    for (let start = 0, end = 1; start < count; start = end++) {
      while (end < count && rends[offset + end] === rends[offset + start]) end++;
      row.fillStyle(this.toStyle(rends[offset + start]), col + start, col + end);
    }
  }

  private pack(style: CellStyle): number {
    const { attributes, foreground, background, underlineColor } = style;
    if ((attributes | underlineColor) === 0 && (foreground | background) < TRUE_COLOR) {
      return foreground | (background << COLOR_BITS);
    }
    const key = keyOf(style);
    const known = this.handles.get(key);
    if (known !== undefined && ((this.next - 1 - known) & (HANDLES - 1)) < HANDLES / 2) return RICH | known;
    const handle = this.next;
    this.next = (handle + 1) % HANDLES;
    const replaced = this.styles[handle] && keyOf(this.styles[handle]);
    if (replaced && this.handles.get(replaced) === handle) this.handles.delete(replaced);
    this.styles[handle] = style;
    this.handles.set(key, handle);
    return RICH | handle;
  }
}

function keyOf({ attributes, foreground, background, underlineColor }: CellStyle): string {
  return [attributes, foreground, background, underlineColor].join();
}

function unpackPlain(rend: Rend): CellStyle {
  const foreground = Math.min(rend & COLOR_MASK, LAST_PALETTE_COLOR);
  const background = Math.min((rend >> COLOR_BITS) & COLOR_MASK, LAST_PALETTE_COLOR);
  return { attributes: 0, foreground, background, underlineColor: 0 };
}
