import type { Position } from "./cell-row.ts";
import type { CellTables } from "./cell-tables.ts";
import { Grid } from "./grid.ts";
import type { History } from "./history/history.ts";
import { type RowRange, rewrap } from "./history/rewrap.ts";

/** Rows of history that are rewrapped at once, at least. That takes a few milliseconds. */
const PROMPT_ROWS = 2000;

/** So many rows fill the new screen, however they join. */
export function rowsToRewrapAtOnce(oldCols: number, cols: number, rows: number): number {
  return Math.max(PROMPT_ROWS, 2 * rows * Math.ceil(cols / Math.max(1, oldCols - 1)));
}

/** A position that a resize moves with its character. Unless it is `free`, it is kept within the rows that exist. */
export interface Anchor extends Position {
  free?: boolean;
}

export interface Resize {
  cols: number;
  rows: number;
  /** Rows of history to keep. */
  limit: number;
  rewrap: boolean;
  /** Stays on the screen. A column equal to the width is the place after the last cell. */
  cursor: Position;
  anchors: readonly Anchor[];
}

/**
 * Gives a screen and its history at a new size, and moves the cursor and anchors in place. The rows in use join the
 * history, which is rewrapped; its last rows then become the new screen. `putOff` is there if it was, and has the old rows
 * that are still to do.
 */
export function resizeGrid(
  old: Grid,
  oldHistory: History,
  tables: CellTables,
  { cols, rows, limit, cursor, anchors, rewrap: rewraps }: Resize,
): { grid: Grid; history: History; putOff?: RowRange } {
  const used = rowsInUse(old, cursor.row);
  const oldTop = { row: 0, col: 0 };
  const positions: Anchor[] = [oldTop, cursor, ...anchors];
  const rowsPastText = positions.map(({ row }) => Math.max(0, row - used + 1));

  let history = oldHistory;
  let putOff: RowRange | undefined;
  history.setLimit(limit + old.rows);
  for (const position of positions) position.row = Math.min(position.row, used - 1) + history.end;
  for (let row = 0; row < used; row++) history.push(old.line(row), tables);
  // A single column cannot hold a wide character, so rows are cut there and not rewrapped.
  if (rewraps && cols !== old.line(0).cols && cols > 1) {
    const { end } = history;
    let start = Math.min(end - rowsToRewrapAtOnce(old.line(0).cols, cols, rows), ...positions.map(({ row }) => row));
    start = Math.max(start, history.start);
    while (start > history.start && history.read(start - 1).wrapped) start--;
    putOff = { history, start: history.start, end: start };
    history = rewrap(
      { history, start, end },
      cols,
      limit + rows + used * Math.ceil(old.line(0).cols / (cols - 1)),
      positions,
    );
  }

  // A full screen stays full, by taking rows back from the history. One that was cleared keeps its top row.
  const lowestTop = Math.max(history.start, history.end - rows, used < old.rows ? oldTop.row : 0);
  const top = Math.max(history.start, Math.min(lowestTop, cursor.row));
  const grid = new Grid(cols, rows);
  while (history.end > top) {
    const row = history.end - 1 - top;
    if (row < rows) history.read(history.end - 1).unpack(grid.line(row), tables);
    history.removeLast();
  }
  history.setLimit(limit);

  positions.forEach((position, index) => {
    const row = position.row - top + rowsPastText[index];
    position.col = row < -history.size ? 0 : Math.min(position.col, cols);
    position.row = position.free ? row : Math.max(0 - history.size, Math.min(row, rows - 1));
  });
  return { grid, history, putOff };
}

export function rowsInUse(grid: Grid, cursorRow: number): number {
  let used = grid.rows;
  for (; used > cursorRow + 1; used--) {
    const line = grid.line(used - 1);
    if (line.length > 0 || line.styled || line.tail !== 0 || line.marks) break;
  }
  return used;
}
