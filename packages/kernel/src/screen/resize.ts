import type { Position } from "./cell-row.ts";
import type { CellTables } from "./cell-tables.ts";
import { Grid } from "./grid.ts";
import type { History } from "./history/history.ts";
import { rewrap } from "./history/rewrap.ts";

export interface Resize {
  cols: number;
  rows: number;
  /** Rows of history to keep. */
  limit: number;
  rewrap: boolean;
  /** Stays on the screen. A column equal to the width is the place after the last cell. */
  cursor: Position;
  anchors: readonly Position[];
}

/**
 * Gives a screen and its history at a new size, and moves the cursor and anchors in place. The rows in use join the
 * history, which is rewrapped as a whole; its last rows then become the new screen.
 */
export function resizeGrid(
  old: Grid,
  oldHistory: History,
  tables: CellTables,
  { cols, rows, limit, cursor, anchors, rewrap: rewraps }: Resize,
): { grid: Grid; history: History } {
  const used = rowsInUse(old, cursor.row);
  const oldTop = { row: 0, col: 0 };
  const positions = [oldTop, cursor, ...anchors];
  const rowsPastText = positions.map(({ row }) => Math.max(0, row - used + 1));

  let history = oldHistory;
  history.setLimit(limit + old.rows);
  for (const position of positions) position.row = Math.min(position.row, used - 1) + history.end;
  for (let row = 0; row < used; row++) history.push(old.line(row), tables);
  // A single column cannot hold a wide character, so rows are cut there and not rewrapped.
  if (rewraps && cols !== old.line(0).cols && cols > 1) {
    history = rewrap(history, cols, limit + rows + used * Math.ceil(old.line(0).cols / (cols - 1)), positions);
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
    position.row = Math.max(0 - history.size, Math.min(row, rows - 1));
  });
  return { grid, history };
}

function rowsInUse(grid: Grid, cursorRow: number): number {
  let used = grid.rows;
  for (; used > cursorRow + 1; used--) {
    const line = grid.line(used - 1);
    if (line.length > 0 || line.styled || line.tail !== 0 || line.marks) break;
  }
  return used;
}
