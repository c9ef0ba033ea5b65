import type { InputEvent } from "@urxvt-ts/api";
import type { Unplaced } from "../display/index.ts";
import type { HookBus } from "../hooks/index.ts";
import { CellRow, type Position } from "../screen/index.ts";
import type { Redraw } from "./frames/redraw.ts";
import type { ReadingOrder, RowOrder } from "./reading-order.ts";
import type { Surface } from "./surface.ts";

interface ViewParts {
  hooks: HookBus;
  surface: Surface;
  redraw: Redraw;
  readingOrder: ReadingOrder;
}

/** Which rows of screen and history the window shows. */
export class View {
  private readonly parts: ViewParts;
  private top = 0;
  private visit: { row: number; scrolledRows: number } | undefined;

  constructor(parts: ViewParts) {
    this.parts = parts;
  }

  /** The row at the top of the window: 0, or negative in the history. */
  get start(): number {
    return this.top;
  }

  set start(row: number) {
    const top = this.parts.surface.screen.clampToTop(Math.min(0, Math.trunc(row)) || 0);
    if (top === this.top) return;
    this.top = top;
    this.parts.redraw.request();
    this.parts.hooks.emit("view_change", top);
  }

  /** The row on which the cursor is shown. Only an extension can put it into the history, until output moves it. */
  get cursorRow(): number {
    const { screen } = this.parts.surface;
    if (this.visit?.scrolledRows !== screen.scrolledRows || screen.cursorRow !== 0) this.visit = undefined;
    return this.visit ? screen.clampToTop(this.visit.row) : screen.cursorRow;
  }

  /** Output goes to the top row while the cursor is in the history. */
  moveCursor(row: number, col: number): void {
    const { screen } = this.parts.surface;
    screen.moveCursor(row, col);
    this.visit = row < 0 ? { row, scrolledRows: screen.scrolledRows } : undefined;
  }

  /** Negative is toward the history. */
  scroll(lines: number): void {
    this.start = this.top + lines;
  }

  /** A page keeps one row of context. */
  get pageLines(): number {
    return Math.max(1, this.parts.surface.screen.rows - 1);
  }

  /** Adds the cell under the pointer to an event. */
  place<Event extends Unplaced<InputEvent>>(event: Event): Event & Position {
    const { cellHeight } = this.parts.surface.window.geometry;
    const row = Math.trunc(event.y / cellHeight) + this.top || 0;
    return { ...event, ...this.cellShownAt(row, Math.trunc(event.x / this.cellWidthIn(row)) || 0) };
  }

  /** The cell that a column of the window shows, which is another in right-to-left text. */
  cellShownAt(row: number, col: number): Position {
    return { row, col: this.orderOf(row)?.columns[col] ?? col };
  }

  /** Whether a cell is part of right-to-left text. */
  isReversed({ row, col }: Position): boolean {
    const order = this.orderOf(row);
    return order?.reversed[order.columns.indexOf(col)] ?? false;
  }

  /** In pixels. */
  cellWidthIn(row: number): number {
    const { screen, window } = this.parts.surface;
    return window.geometry.cellWidth * (screen.isDoubleSize(row) ? 2 : 1);
  }

  /** The character that a resize should keep at the top; none when the view follows the live screen. */
  anchor(): Position | undefined {
    return this.top < 0 ? { row: this.top, col: 0 } : undefined;
  }

  restore(anchor: Position | undefined): void {
    this.start = anchor?.row ?? 0;
  }

  private orderOf(row: number): RowOrder | undefined {
    const { readingOrder, surface } = this.parts;
    const { screen } = surface;
    if (!readingOrder.enabled || row < screen.topRow || row >= screen.rows) return undefined;
    const cells = new CellRow(screen.cols);
    screen.readRow(row, cells);
    return readingOrder.of(cells);
  }
}
