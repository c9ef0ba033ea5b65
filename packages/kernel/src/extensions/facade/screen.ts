import { type Octets, RS_Blink, RS_Bold, RS_Italic, RS_RVid, RS_Sel, RS_Uline, type ScreenCalls } from "@urxvt-ts/api";
import { CONTINUATION, SPACE } from "../../screen/index.ts";
import { trimmedEnd } from "../../terminal/selection/range.ts";
import { type CellTextCodec, stringWidth } from "../cells/cell-text.ts";
import { type Calls, CONTEXT, type Context, contextOf, integer, terminalOf } from "./context.ts";
import { LogicalLine } from "./line.ts";

type Parts = "screen" | "locale" | "output" | "bell" | "emulator" | "frames" | "settings" | "built";
export type Uses = Context<Parts, "rends" | "readRow"> & { cellText: CellTextCodec };

/** Text is measured at any time: in `on_init`, before there is an emulator, and after the end. */
function countsClusters(terminal: Uses["terminal"]): boolean {
  return terminal.built ? terminal.emulator.modes.graphemeClusters : terminal.settings.flag("graphemeClusters");
}

const FLIPPABLE = RS_Bold | RS_Italic | RS_Blink | RS_RVid | RS_Uline | RS_Sel;

export const screenCalls: Calls<ScreenCalls, Uses> = {
  ROW_t(row, text, col = 0, ofs = 0, max) {
    const context = contextOf(this);
    if (!exists(context, row)) return undefined;
    const { screen } = context.terminal;
    const { cellText } = context;
    const cells = context.shared.readRow(row);
    const gapStart = cells.wrapped ? screen.rowLength(row) : cells.cols;
    const previous = cellText.read(cells, gapStart);
    if (text === undefined) return previous;
    const count = countToWrite("ROW_t", cells.cols, text.length, col, ofs, max);
    for (let index = 0; index < count; index++) cellText.write(cells, col + index, text, ofs + index);
    for (let gap = gapStart; gap < cells.cols; gap++) if (cells.codes[gap] === CONTINUATION) cells.codes[gap] = SPACE;
    screen.writeCells(row, cells, col, col + count);
    return previous;
  },
  ROW_r(row, rends, col = 0, ofs = 0, max) {
    const context = contextOf(this);
    if (!exists(context, row)) return undefined;
    const cells = context.shared.readRow(row);
    const previous = context.shared.rends.read(cells);
    if (rends === undefined) return previous;
    const count = countToWrite("ROW_r", cells.cols, rends.length, col, ofs, max);
    context.shared.rends.write(cells, col, rends, ofs, count);
    context.terminal.screen.writeCells(row, cells, col, col + count);
    return previous;
  },
  ROW_l(row, length) {
    const context = contextOf(this);
    if (!exists(context, row)) return undefined;
    const { screen } = context.terminal;
    const previous = screen.isWrapped(row) ? screen.cols : screen.rowLength(row);
    if (length !== undefined)
      screen.setRowLength(row, Math.max(0, Math.min(integer(length, "the length"), screen.cols)));
    return previous;
  },
  ROW_is_longer(row, wrapped) {
    const context = contextOf(this);
    if (!exists(context, row)) return undefined;
    const previous = context.terminal.screen.isWrapped(row);
    if (wrapped !== undefined) context.terminal.screen.setWrapped(row, Boolean(wrapped));
    return previous;
  },
  is_longer(row, wrapped) {
    return this.ROW_is_longer(row, wrapped);
  },
  ROW_string(row) {
    const context = contextOf(this);
    return exists(context, row) ? context.terminal.screen.lineText(row) : undefined;
  },
  line(row) {
    return new LogicalLine(this, terminalOf(this).screen, integer(row, "the row"));
  },
  link_at(row, col) {
    const context = contextOf(this);
    const link = exists(context, row) ? context.terminal.screen.linkAt(row, col) : undefined;
    return link && { uri: link.uri, id: link.id };
  },
  has_links(row) {
    const context = contextOf(this);
    return exists(context, row) && context.terminal.screen.hasLinks(row);
  },
  marks_at(row) {
    const context = contextOf(this);
    return exists(context, row) ? context.terminal.screen.marksAt(row).map((mark) => ({ ...mark })) : [];
  },

  special_encode(string) {
    return contextOf(this).cellText.encode(string, countsClusters(terminalOf(this)));
  },
  special_decode(text) {
    return contextOf(this).cellText.decode(text);
  },
  strwidth(string) {
    // It works without its object too, as in `words.map(self.strwidth)`.
    const terminal = this?.[CONTEXT]?.terminal;
    return stringWidth(string, terminal !== undefined && countsClusters(terminal));
  },
  locale_encode(string: string | undefined) {
    return (string === undefined ? undefined : terminalOf(this).locale.octets(string)) as Buffer;
  },
  locale_decode(octets: Octets | undefined) {
    return (typeof octets === "object" ? terminalOf(this).locale.codec.decode(octets) : octets) as string;
  },

  scr_add_lines(string) {
    terminalOf(this).output.print(string);
  },
  cmd_parse(octets) {
    terminalOf(this).output.inject(octets);
  },
  scr_xor_span(begRow, begCol, endRow, endCol, rend = RS_RVid) {
    const context = contextOf(this);
    for (const row of rowsBetween(context, begRow, endRow)) {
      flip(context, row, row === begRow ? begCol : 0, row === endRow ? endCol : Number.POSITIVE_INFINITY, rend);
    }
  },
  scr_xor_rect(begRow, begCol, endRow, endCol, rend1 = RS_RVid, rend2 = RS_RVid | RS_Uline) {
    const context = contextOf(this);
    for (const row of rowsBetween(context, begRow, endRow)) {
      const cells = context.shared.readRow(row);
      const blanks = trimmedEnd(cells, Math.max(0, begCol), Math.min(endCol, cells.cols));
      flip(context, row, begCol, endCol, rend1);
      flip(context, row, Math.max(begCol, blanks), endCol, rend2);
    }
  },
  scr_bell() {
    terminalOf(this).bell.ring();
  },
  scr_change_screen(number) {
    const { emulator, frames } = terminalOf(this);
    emulator.switchScreen(Boolean(number));
    frames.invalidate();
  },
  want_refresh() {
    terminalOf(this).frames.request();
  },
  refresh_check() {
    this.want_refresh();
  },
  scr_recolor() {
    terminalOf(this).frames.invalidate();
  },
};

function exists({ terminal: { screen } }: Uses, row: number): boolean {
  return Number.isInteger(row) && screen.reaches(row) && row < screen.rows;
}

function* rowsBetween({ terminal: { screen } }: Uses, first: number, last: number): Generator<number> {
  const end = Math.min(integer(last, "the row"), screen.rows - 1);
  for (let row = screen.clampToTop(integer(first, "the row")); row <= end; row++) yield row;
}

function countToWrite(call: string, cols: number, length: number, col: number, offset: number, max = length): number {
  const count = Math.max(0, Math.min(length - offset, max));
  if (![col, offset, count].every(Number.isInteger) || col < 0 || offset < 0 || col + count > cols) {
    throw new RangeError(`${call}: ${count} cells do not fit at column ${col} of ${cols}`);
  }
  return count;
}

function flip({ terminal, shared }: Uses, row: number, from: number, to: number, bits: number): void {
  const cells = shared.readRow(row);
  const start = Math.max(0, integer(from, "the column"));
  const end = Math.min(to, cells.cols);
  if (!(start < end)) return;
  const flipped = shared.rends.read(cells).map((rend) => rend ^ (bits & FLIPPABLE));
  shared.rends.write(cells, start, flipped, start, end - start);
  terminal.screen.writeCells(row, cells, start, end);
}
