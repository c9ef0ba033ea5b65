import { type Coordinates, NOCHAR, type Term } from "@urxvt-ts/api";
import type { Range } from "./range.ts";

/** Indices into a string. The end is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** How far a logical line is followed each way, so that one without end costs no more than this. */
const REACH_CELLS = 20_000;
const NOT_PLAIN = /[^ -~]/;

/**
 * A logical line as an ordinary string, for patterns to run on, and the way between its indices and the cells. In cell
 * text, padding and placeholders would keep a pattern from matching wide and combined characters.
 */
export class TextLine {
  readonly text: string;
  /** The first row. */
  readonly beg: number;
  /** The last row. */
  readonly end: number;
  private readonly term: Term;
  private readonly rows: string[] = [];
  private readonly rowStarts: number[] = [];
  private cellStartsByRow: Map<number, number[]> | undefined;

  constructor(term: Term, row: number) {
    let beg = row;
    let end = row;
    while (term.ROW_is_longer(beg - 1) && (row - beg) * term.ncol < REACH_CELLS) beg--;
    while (term.ROW_is_longer(end) && end < term.nrow - 1 && (end - row) * term.ncol < REACH_CELLS) end++;
    let text = "";
    for (let at = beg; at <= end; at++) {
      const part = term.ROW_string(at) ?? "";
      this.rows.push(part);
      this.rowStarts.push(text.length);
      text += part;
    }
    this.term = term;
    this.text = text;
    this.beg = beg;
    this.end = end;
  }

  /** The index of the character in a cell. Past a row's text, it is the index that follows that text. */
  indexAt(row: number, col: number): number {
    if (row < this.beg) return 0;
    if (row > this.end) return this.text.length;
    const nth = row - this.beg;
    const starts = this.cellStarts(nth);
    const cell = Math.max(0, Math.min(col, starts ? starts.length - 1 : this.rows[nth].length));
    return this.rowStarts[nth] + (starts?.[cell] ?? cell);
  }

  /** The first cell of the character at an index. */
  positionAt(index: number): Coordinates {
    const nth = this.rowHolding(index);
    const within = index - this.rowStarts[nth];
    const starts = this.cellStarts(nth);
    if (!starts) return [this.beg + nth, within];
    return [this.beg + nth, starts.indexOf(starts.findLast((start) => start <= within) ?? 0)];
  }

  /** The cells that a span touches. */
  rangeOf({ start, end }: Span): Range {
    const beg = this.positionAt(start);
    if (end <= start) return { beg, end: beg };
    const nth = this.rowHolding(end - 1);
    const within = end - this.rowStarts[nth];
    return { beg, end: [this.beg + nth, this.cellStarts(nth)?.findIndex((cell) => cell >= within) ?? within] };
  }

  /** Those of the spans that the window shows, at least in part. */
  inView<Match extends Span>(spans: readonly Match[]): Match[] {
    const top = this.term.view_start();
    const [first, last] = [this.indexAt(top, 0), this.indexAt(top + this.term.nrow, 0)];
    return spans.filter(({ start, end }) => end > first && start < last);
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  private rowHolding(index: number): number {
    let low = 0;
    for (let high = this.rows.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.rowStarts[middle] <= index) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** For each cell of a row and for its end, the index within the row; undefined where those are the columns. */
  private cellStarts(nth: number): number[] | undefined {
    if (!NOT_PLAIN.test(this.rows[nth])) return undefined;
    this.cellStartsByRow ??= new Map();
    let starts = this.cellStartsByRow.get(nth);
    if (starts) return starts;
    starts = [];
    let index = 0;
    for (const cell of this.term.ROW_t(this.beg + nth) ?? "") {
      if (cell === NOCHAR) {
        starts.push(starts.at(-1) ?? 0);
        continue;
      }
      if (index >= this.rows[nth].length) break;
      for (let half = 0; half < cell.length; half++) starts.push(index);
      index += cell < "\x80" ? 1 : this.term.special_decode(cell).length;
    }
    starts.push(this.rows[nth].length);
    this.cellStartsByRow.set(nth, starts);
    return starts;
  }
}

/** The logical lines that have a row in the `nrow` rows from `top`, which is by default the top of the view. */
export function visibleLines(term: Term, top = term.view_start()): TextLine[] {
  const lines: TextLine[] = [];
  for (let row = top; row < top + term.nrow; row = lines[lines.length - 1].end + 1) lines.push(new TextLine(term, row));
  return lines;
}
