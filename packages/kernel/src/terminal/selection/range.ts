import { CellRow, CONTINUATION, type Position, type Screen, SPACE } from "../../screen/index.ts";

/** A stretch of cells in reading order, or the corners of a rectangle. The end column is exclusive. */
export interface Range {
  beg: Position;
  end: Position;
}

export function comparePositions(a: Position, b: Position): number {
  return a.row - b.row || a.col - b.col;
}

export function readCells(screen: Screen, row: number): CellRow {
  const cells = new CellRow(screen.cols);
  screen.readRow(row, cells);
  return cells;
}

/** The columns of `row` that a range takes, widened to whole characters. */
export function columnsIn({ beg, end }: Range, rectangular: boolean, row: number, cells: CellRow): [number, number] {
  let from = rectangular ? Math.min(beg.col, end.col) : row === beg.row ? beg.col : 0;
  let to = Math.min(cells.cols, rectangular ? Math.max(beg.col, end.col) : row === end.row ? end.col : cells.cols);
  if (from >= to) return [from, from];
  while (from > 0 && cells.codes[from] === CONTINUATION) from--;
  while (to < cells.cols && cells.codes[to] === CONTINUATION) to++;
  return [from, to];
}

/** Where the blanks that end columns `from` to `to` begin. */
export function trimmedEnd(cells: CellRow, from: number, to: number): number {
  let end = to;
  while (end > from && cells.codes[end - 1] === SPACE && cells.marks[end - 1] === "") end--;
  return end;
}

/** Wrapped rows are joined; a line's newline is taken when the range goes past its text. */
export function textIn(screen: Screen, range: Range, rectangular: boolean): string {
  const { beg, end } = range;
  const cells = new CellRow(screen.cols);
  const parts: string[] = [];
  for (let row = beg.row; row <= end.row; row++) {
    if (!rectangular && row > beg.row && row < end.row) {
      parts.push(screen.lineText(row), screen.isWrapped(row) ? "" : "\n");
      continue;
    }
    screen.readRow(row, cells);
    const [from, to] = columnsIn(range, rectangular, row, cells);
    if (rectangular) parts.push(cells.text(from, trimmedEnd(cells, from, to)), "\n");
    else {
      const takesNewline = !cells.wrapped && (row < end.row || (to > cells.length && to > from));
      parts.push(cells.text(from, Math.min(to, cells.length)), takesNewline ? "\n" : "");
    }
  }
  return parts.join("");
}
