import type { Rend } from "../rendition.ts";
import type { CellText, Coordinates, Octets } from "../values.ts";

/** A run of wrapped rows. Its bounds are fixed when it is made; its contents are read live. */
export interface Line {
  /** The first row. */
  readonly beg: number;
  /** The last row. */
  readonly end: number;
  /** The length in cells. */
  readonly l: number;
  /** The cells. Unlike other setters, it returns the new value. */
  t(text?: CellText): CellText;
  r(rends?: readonly Rend[]): Rend[];
  offset_of(row: number, col: number): number;
  coord_of(offset: number): Coordinates;
}

/** An OSC 8 hyperlink. Do not trust it: any program can print it. */
export interface Link {
  uri: string;
  id: string;
}

/** An OSC 133 mark: where a prompt, the typed command or its output starts, or where that ends. */
export interface Mark {
  kind: "prompt" | "command" | "output" | "end";
  col: number;
  /** With `end`: the command's exit status, if the shell told it. */
  status?: number;
}

/** Reading and writing cells. The `ROW_` calls give undefined for a row outside `top_row` to `nrow - 1`. */
export interface ScreenCalls {
  /** All `ncol` cells of a row, before the change. Writes at `col` up to `max` cells of `text`, from its index `ofs`. */
  ROW_t(row: number, text?: CellText, col?: number, ofs?: number, max?: number): CellText | undefined;
  /** The same for renditions. */
  ROW_r(row: number, rends?: readonly Rend[], col?: number, ofs?: number, max?: number): Rend[] | undefined;
  /** How many cells are in use; `ncol` if the row is wrapped. */
  ROW_l(row: number, length?: number): number | undefined;
  /** Whether the row continues on the next. */
  ROW_is_longer(row: number, wrapped?: boolean): boolean | undefined;
  /** Another name of `ROW_is_longer`. */
  is_longer(row: number, wrapped?: boolean): boolean | undefined;
  /** A row's used cells as an ordinary string. Much faster than `ROW_t`: use it to search the history. */
  ROW_string(row: number): string | undefined;
  /** The logical line that holds a row. */
  line(row: number): Line;
  link_at(row: number, col: number): Link | undefined;
  /** Whether any cell of a row has a link; cheaper than asking for each. */
  has_links(row: number): boolean;
  marks_at(row: number): readonly Mark[];

  /** Throws if the string starts with a combining mark. */
  special_encode(string: string): CellText;
  special_decode(text: CellText): string;
  /** The width in cells. A control character counts as one. */
  strwidth(string: string): number;
  locale_encode(string: string): Buffer;
  locale_encode(string: string | undefined): Buffer | undefined;
  locale_decode(octets: Octets): string;
  locale_decode(octets: Octets | undefined): string | undefined;

  /** Prints text at the cursor without calling `on_add_lines`. CR, LF and HT work; escape sequences do not. */
  scr_add_lines(string: string): void;
  /** Interprets data as the program's output, at once. It may be called from any hook. */
  cmd_parse(octets: Octets): void;
  /** Flips `RS_` bits (by default `RS_RVid`) from one position up to another, in reading order. */
  scr_xor_span(beg_row: number, beg_col: number, end_row: number, end_col: number, rend?: Rend): void;
  /** The same for a rectangle. Blanks at the end of each row also get `rend2`, by default `RS_RVid | RS_Uline`. */
  scr_xor_rect(beg_row: number, beg_col: number, end_row: number, end_col: number, rend1?: Rend, rend2?: Rend): void;
  scr_bell(): void;
  /** 0 is the primary screen, 1 the alternate one. */
  scr_change_screen(screen: number): void;
  /** Asks for a redraw. */
  want_refresh(): void;
  /** Likewise. */
  refresh_check(): void;
  /** Redraws every cell. */
  scr_recolor(refresh?: boolean): void;
}
