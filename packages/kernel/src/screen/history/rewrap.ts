import type { Position } from "../cell-row.ts";
import { CellTables } from "../cell-tables.ts";
import { DEFAULT_STYLE, Line } from "../line.ts";
import { History } from "./history.ts";

export interface RowRange {
  history: History;
  start: number;
  end: number;
}

/** Lays rows out at another width. The rows of `anchors` are the history's indexes; they move with their characters. */
export function rewrap(
  { history, start, end }: RowRange,
  cols: number,
  limit: number,
  anchors: readonly Position[],
): History {
  const layout = new Layout(cols, limit);
  const waiting = [...anchors].sort((a, b) => b.row - a.row);
  const here: Position[] = [];
  for (let index = start; index < end; index++) {
    if (here.length > 0) here.length = 0;
    while (waiting.length > 0 && waiting[waiting.length - 1].row <= index) here.push(...waiting.splice(-1));
    layout.add(history, index, here);
  }
  return layout.result;
}

/** Takes rows one by one, and fills a new history with their text. */
export class Layout {
  readonly result: History;
  private readonly tables = new CellTables();
  /** The new row that is being filled. */
  private readonly target: Line;
  private source = new Line(0);
  private midLine = false;

  constructor(cols: number, limit: number) {
    this.result = new History(limit);
    this.target = new Line(cols);
  }

  add(history: History, index: number, anchors: readonly Position[]): void {
    const { target, tables } = this;
    const record = history.read(index);
    if (!this.midLine && !record.wrapped && record.length <= target.cols && anchors.length === 0) {
      this.result.pushPacked(record);
      return;
    }
    if (tables.needsCollecting) tables.collect([target]);
    if (record.extent > this.source.cols) this.source = new Line(record.extent * 2);
    const { source } = this;
    record.unpack(source, tables);
    this.midLine = source.wrapped && index + 1 < history.end;
    this.flow(anchors);
    if (this.midLine) return;
    // What lies past the text, such as a coloured background, stays as far as there is room.
    const { length } = target;
    this.append(source.length, source.startOf(Math.min(source.extent, source.length + target.cols - length)));
    target.length = length;
    target.tail = source.tail;
    this.emit();
  }

  /** Adds the source's text to the target, wrapping as often as needed. */
  private flow(anchors: readonly Position[]): void {
    const { source, target } = this;
    const columns = anchors.length === 0 ? undefined : anchors.map(({ col }) => col);
    for (let start = 0; ; ) {
      const room = target.cols - target.extent;
      const last = source.length - start <= room;
      let end = last ? source.length : source.startOf(start + room);
      if (end === start && !last && target.extent === 0) {
        // A tab that is wider than the screen.
        source.splitAt(start + room);
        end = start + room;
      }
      if (columns || source.marks) this.place(anchors, columns ?? [], start, last ? Number.POSITIVE_INFINITY : end);
      this.append(start, end);
      if (last) return;
      target.wrapped = true;
      this.emit();
      start = end;
    }
  }

  /** Moves the anchors and marks that were between two columns of the source to where those cells are going. */
  private place(anchors: readonly Position[], columns: readonly number[], start: number, end: number): void {
    const { source, target } = this;
    const moved = (col: number) =>
      Math.min(target.cols, target.extent + (this.midLine ? Math.min(col, source.length) : col) - start);
    columns.forEach((col, index) => {
      if (col >= start && col < end) Object.assign(anchors[index], { row: this.result.end, col: moved(col) });
    });
    for (const mark of source.marks ?? []) {
      if (mark.col >= start && mark.col < end) target.addMark({ ...mark, col: moved(mark.col) });
    }
  }

  private append(start: number, end: number): void {
    const { source, target } = this;
    const { codes, styles } = target;
    const { codes: sourceCodes, styles: sourceStyles } = source;
    let col = target.extent;
    for (let from = start; from < end; from++, col++) {
      codes[col] = sourceCodes[from];
      styles[col] = sourceStyles[from];
    }
    target.extent = col;
    target.length = col;
    target.styled ||= source.styled;
    target.complex ||= source.complex;
  }

  private emit(): void {
    this.result.push(this.target, this.tables);
    this.target.clear(DEFAULT_STYLE);
  }
}
