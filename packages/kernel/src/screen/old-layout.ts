import type { Position } from "./cell-row.ts";
import { History } from "./history/history.ts";
import { DEFAULT_STYLE } from "./line.ts";
import { rowsInUse } from "./resize.ts";
import type { Screen } from "./screen.ts";

/**
 * The screen's rows as they were before a rewrap. A shell redraws its prompt by counting rows as it last drew them, so
 * the rows that it goes back over are laid out that way again: one row each, cut to the new width.
 */
export class OldLayout {
  /** Where each old row begins now. A resize must move these with their characters. */
  readonly starts: Position[];
  /** The old row that the cursor is on. */
  row: number;
  /** The old row of the prompt that is being answered, if the shell has marked it. */
  readonly promptRow: number | undefined;
  /** The cursor has gone to the start of its row. */
  returned = false;
  rows: History;
  private readonly screen: Screen;
  /** The old rows from `from` on are back on the screen, from row `top` on. */
  private from: number;
  private top = 0;

  /** Call before the resize. */
  constructor(screen: Screen) {
    const count = rowsInUse(screen.grid, screen.cursorRow);
    this.screen = screen;
    this.rows = new History(count);
    for (let row = 0; row < count; row++) this.rows.push(screen.grid.line(row), screen.tables);
    this.starts = Array.from({ length: count }, (_, row) => ({ row, col: 0 }));
    this.from = count;
    this.row = screen.cursorRow;
    this.promptRow = findPrompt(screen);
  }

  /** Whether any row has been put back. */
  get restored(): boolean {
    return this.from < this.starts.length;
  }

  /** Whether the cursor's row went on in the next. */
  get continues(): boolean {
    return this.row + 1 < this.starts.length && this.rows.read(this.row).wrapped;
  }

  /** Puts the cursor on an old row, in the same column. */
  goTo(row: number): void {
    const { screen } = this;
    this.row = Math.max(0, Math.min(row, this.starts.length - 1));
    if (this.row < this.from) this.restore(this.row);
    screen.moveCursor(this.top + this.row - this.from, screen.cursorCol);
  }

  private restore(from: number): void {
    const { screen, rows, starts } = this;
    const { grid, tables } = screen;
    // What was put back earlier may have been erased since.
    for (let old = this.from, row = this.top; old < starts.length && row < screen.rows; old++, row++) {
      rows.replace(old, grid.line(row), tables);
    }
    const { row, col } = starts[from];
    let top = Math.max(0, row);
    if (row >= 0 && col > 0) {
      grid.line(top).erase(col, screen.cols, DEFAULT_STYLE);
      grid.line(top++).setWrapped(false);
    }
    const overflow = Math.min(top, top + starts.length - from - screen.rows);
    if (overflow > 0) {
      screen.scrollUp(0, screen.rows, true, overflow);
      for (const start of starts) start.row -= overflow;
      top -= overflow;
    }
    for (let at = top, old = from; at < screen.rows; at++, old++) {
      if (old < starts.length) rows.read(old).unpack(grid.line(at), tables);
      else grid.line(at).clear(DEFAULT_STYLE);
    }
    this.from = from;
    this.top = top;
  }
}

/** The cursor is at a prompt if it is on the line where the command is typed, and no output has begun. */
function findPrompt(screen: Screen): number | undefined {
  let atCommand = false;
  for (let row = screen.cursorRow; row >= 0; row--) {
    for (const { kind } of screen.marksAt(row).toReversed()) {
      if (kind === "prompt" && atCommand) return row;
      if (kind === "output" || kind === "end") return undefined;
      atCommand ||= kind === "command";
    }
    if (!atCommand && !screen.isWrapped(row - 1)) break;
  }
  return undefined;
}
