import { CONTINUATION, PALETTE_BASE, TAB, TRUE_COLOR } from "./layout.ts";

export { CONTINUATION, PALETTE_BASE, TAB, TRUE_COLOR };
export const SPACE = 0x20;

/** A cell colour: a default, `PALETTE_BASE + n` for palette entry n, or `TRUE_COLOR | 0xRRGGBB`. */
export type CellColor = number;
export const DEFAULT_FOREGROUND: CellColor = 0;
export const DEFAULT_BACKGROUND: CellColor = 1;

export const BOLD = 1 << 0;
export const ITALIC = 1 << 1;
export const BLINK = 1 << 2;
export const REVERSE = 1 << 3;
export const DIM = 1 << 4;
export const CONCEAL = 1 << 5;
export const STRIKE = 1 << 6;
export const OVERLINE = 1 << 7;
/** Three bits, numbered as in SGR 4:n: none, single, double, curly, dotted, dashed. */
export const UNDERLINE_SHIFT = 8;
export const UNDERLINE_MASK = 7 << UNDERLINE_SHIFT;
export const UNDERLINE_SINGLE = 1 << UNDERLINE_SHIFT;
/** Five bits that belong to extensions. */
export const CUSTOM_SHIFT = 11;
export const CUSTOM_MASK = 31 << CUSTOM_SHIFT;
/** Spared by selective erase (DECSCA). */
export const PROTECTED = 1 << 16;
/** Spared by ordinary erase (SPA and EPA). */
export const GUARDED = 1 << 17;
/** Set in frames only, never on the screen. */
export const SELECTED = 1 << 18;
/** Under a picture that text erases. Whatever writes the cell takes this away, which is how that is noticed. */
export const COVERED = 1 << 19;
/** In frames only: the cell is in a run that has been reversed into reading order. */
export const RIGHT_TO_LEFT = 1 << 20;

/** A row of double size shows the first half of its cells, each twice as wide; the last two are twice as high too. */
export type RowSize = 0 | 1 | 2 | 3;
export const SINGLE_SIZE = 0;
export const DOUBLE_WIDTH = 1;
export const DOUBLE_TOP = 2;
export const DOUBLE_BOTTOM = 3;

export interface CellStyle {
  attributes: number;
  foreground: CellColor;
  background: CellColor;
  /** `DEFAULT_FOREGROUND` means the colour of the text. */
  underlineColor: CellColor;
}

export interface Position {
  row: number;
  col: number;
}

/**
 * One row, unpacked. The screen stores rows more compactly; this is the form in which the renderer, the selection
 * and extensions see them, so that none of those depends on the storage.
 */
export class CellRow {
  readonly cols: number;
  /** Code points. Unused cells hold `SPACE`. */
  readonly codes: Uint32Array;
  /** The zero-width characters that follow each cell's code point, or "". */
  readonly marks: string[];
  readonly attributes: Uint32Array;
  readonly foreground: Uint32Array;
  readonly background: Uint32Array;
  readonly underlineColor: Uint32Array;
  /** Cells in use. */
  length = 0;
  /** As `Screen.readRow` left it, the cells from here on were unused and all of one style. `cols` promises nothing. */
  blankFrom: number;
  /** The logical line continues on the next row. */
  wrapped = false;
  size: RowSize = SINGLE_SIZE;

  constructor(cols: number) {
    this.cols = this.blankFrom = cols;
    this.codes = new Uint32Array(cols).fill(SPACE);
    this.marks = new Array<string>(cols).fill("");
    this.attributes = new Uint32Array(cols);
    this.foreground = new Uint32Array(cols);
    this.background = new Uint32Array(cols).fill(DEFAULT_BACKGROUND);
    this.underlineColor = new Uint32Array(cols);
  }

  /** The characters of cells `start` to `end`, exclusive. */
  text(start = 0, end = this.length): string {
    let text = "";
    for (let col = start; col < end; col++) {
      const code = this.codes[col];
      if (code !== CONTINUATION) text += String.fromCodePoint(code) + this.marks[col];
    }
    return text;
  }

  /** Whether any cell from `start` to `end` has it. */
  hasAttribute(attribute: number, start = 0, end = this.cols): boolean {
    const { attributes } = this;
    let all = attributes[end - 1];
    for (let col = start, stop = Math.min(end, this.blankFrom); col < stop; col++) all |= attributes[col];
    return (all & attribute) !== 0;
  }

  copyCell(col: number, source: CellRow, sourceCol: number): void {
    this.codes[col] = source.codes[sourceCol];
    this.marks[col] = source.marks[sourceCol];
    this.attributes[col] = source.attributes[sourceCol];
    this.foreground[col] = source.foreground[sourceCol];
    this.background[col] = source.background[sourceCol];
    this.underlineColor[col] = source.underlineColor[sourceCol];
  }

  fillStyle(style: CellStyle, start = 0, end = this.cols): void {
    this.attributes.fill(style.attributes, start, end);
    this.foreground.fill(style.foreground, start, end);
    this.background.fill(style.background, start, end);
    this.underlineColor.fill(style.underlineColor, start, end);
  }
}
