import { type CellRow, type CellStyle, DEFAULT_FOREGROUND, type Position, SINGLE_SIZE } from "./cell-row.ts";
import { CellTables } from "./cell-tables.ts";
import { Grid } from "./grid.ts";
import { Backlog } from "./history/backlog.ts";
import { History } from "./history/history.ts";
import type { RecordReader } from "./history/record.ts";
import type { RowRange } from "./history/rewrap.ts";
import { DEFAULT_STYLE, EMPTY, Line, type PromptMark } from "./line.ts";
import { type Link, Links } from "./links.ts";
import { MoveReport } from "./moves.ts";
import { Pen } from "./pen.ts";
import { type Anchor, resizeGrid, rowsToRewrapAtOnce } from "./resize.ts";
import { readCells, textOf, writeCells } from "./unpacked.ts";

const NO_MARKS: readonly PromptMark[] = [];

/** Hears of what happens to whole screens. What a member returns is called once that has happened. */
export interface ScreenObserver {
  erased(what: "screen" | "history"): void;
  reset(): void;
  switching(): () => void;
  /** It may add to the lists that `Screen.resize` is given. */
  resizing(anchors: Anchor[], primaryAnchors: Anchor[]): () => void;
}

/**
 * The active screen, primary or alternate, with the history above it. Rows from 0 are live and negative rows are
 * history; a row outside `topRow..rows-1` reads as blank and ignores writes.
 */
export class Screen {
  cols = 0;
  rows = 0;
  alternate = false;
  cursorRow = 0;
  cursorCol = 0;
  /** The last column has been written: the next character goes on a new row. */
  pendingWrap = false;
  /** Rows that ever left the top. `row + scrolledRows` names a row for good, until a resize. */
  scrolledRows = 0;
  /** Call `applyPen` after changing it. */
  readonly pen = new Pen();
  /** The pen, packed. */
  style = DEFAULT_STYLE;
  readonly tables = new CellTables();
  readonly links = new Links();
  readonly moves = new MoveReport();
  observer: ScreenObserver | undefined = undefined;
  grid: Grid;
  history: History;

  /** The screen that is not shown, and where the cursor was on it. The alternate one is made on first use. */
  hidden: Grid | undefined = undefined;
  hiddenCursor: Position = { row: 0, col: 0 };

  private limit = 0;
  /** Rows above the history, which are still to be rewrapped. */
  private backlog: Backlog | undefined = undefined;
  /** A history row, unpacked. */
  private scratch: Line;
  /** The rows that have moved since the damage was last cleared lie between these. */
  private movedTop = 0;
  private movedEnd = 0;
  private historyDamaged = false;

  constructor(cols: number, rows: number, saveLines: number) {
    this.cols = cols;
    this.rows = rows;
    this.limit = saveLines;
    this.grid = new Grid(cols, rows);
    this.history = new History(saveLines);
    this.scratch = new Line(cols);
  }

  /** Finishes any rewrapping, which `reaches` and `approximateHistoryRows` mostly need not. */
  get topRow(): number {
    this.catchUp(Number.POSITIVE_INFINITY);
    return 0 - this.history.size;
  }

  get approximateHistoryRows(): number {
    return Math.min(this.limit, this.history.size + (this.backlog?.rows ?? 0));
  }

  /** The rows above the history that a resize has put off. */
  get rowsToRewrap(): readonly RowRange[] {
    return this.history.start > 0 ? [] : (this.backlog?.ranges ?? []);
  }

  /** Whether a row is at or below `topRow`. */
  reaches(row: number): boolean {
    return row >= -this.history.size || row >= this.topRow;
  }

  clampToTop(row: number): number {
    return this.reaches(row) ? row : this.topRow;
  }

  /** Rewraps some of the rows that a resize put off. False once none is left. */
  catchUp(rows: number): boolean {
    // A history that has lost rows has no room for older ones.
    if (this.history.start > 0) this.backlog = undefined;
    const older = this.backlog?.advance(rows);
    if (!older) return this.backlog !== undefined;
    older.setLimit(this.limit);
    for (let index = 0; index < this.history.end; index++) older.pushPacked(this.history.read(index));
    this.history = older;
    this.backlog = undefined;
    return false;
  }

  get saveLines(): number {
    return this.limit;
  }

  set saveLines(limit: number) {
    this.limit = limit;
    this.history.setLimit(limit);
  }

  get cursorLine(): Line {
    return this.grid.line(this.cursorRow);
  }

  /** The packed style of erased cells: the pen's background and nothing else. */
  get blank(): number {
    return this.tables.style(0, DEFAULT_FOREGROUND, this.pen.background, DEFAULT_FOREGROUND, 0);
  }

  moveCursor(row: number, col: number): void {
    this.cursorRow = Math.max(0, Math.min(row, this.rows - 1)) | 0;
    this.cursorCol = Math.max(0, Math.min(col, this.cols - 1)) | 0;
    this.pendingWrap = false;
  }

  getPen(): CellStyle {
    const { attributes, foreground, background, underlineColor } = this.pen;
    return { attributes, foreground, background, underlineColor };
  }

  setPen(style: CellStyle): void {
    this.pen.assign(style);
    this.applyPen();
  }

  applyPen(): void {
    this.style = this.tables.styleOf(this.pen);
    if (this.style < 0) this.collectGarbage();
  }

  /** May renumber styles and clusters, so none may be held outside the live rows across this call. */
  collectGarbage(): void {
    if (!this.tables.needsCollecting) return;
    this.tables.collect([...this.grid.lines, ...(this.hidden?.lines ?? [])]);
    this.style = this.tables.styleOf(this.pen);
  }

  readRow(row: number, into: CellRow, start = 0, end = into.cols): void {
    readCells(this.load(row), this.tables, into, start, end);
  }

  /** Writes the same columns of a row. Its length, wrap and links stay. */
  writeCells(row: number, from: CellRow, start: number, end: number): void {
    this.edit(row, (line) => writeCells(line, this.tables, from, Math.max(0, start), Math.min(end, this.cols)));
  }

  rowLength(row: number): number {
    return Math.min(this.peek(row).length, this.cols);
  }

  setRowLength(row: number, length: number): void {
    this.edit(row, (line) => {
      line.length = Math.max(0, Math.min(length, this.cols)) | 0;
      line.extend(line.length);
      line.dirty = true;
    });
  }

  isDoubleSize(row: number): boolean {
    return row >= 0 && row < this.rows && this.grid.line(row).size !== SINGLE_SIZE;
  }

  isWrapped(row: number): boolean {
    return this.peek(row).wrapped;
  }

  setWrapped(row: number, wrapped: boolean): void {
    if (wrapped !== this.isWrapped(row)) this.edit(row, (line) => line.setWrapped(wrapped));
  }

  /** The row's characters, without unpacking its styles. */
  lineText(row: number): string {
    const record = this.record(row);
    return record && record.length <= this.cols ? record.text() : textOf(this.load(row), this.tables);
  }

  linkAt(row: number, col: number): Link | undefined {
    if (col < 0 || col >= this.cols) return undefined;
    return this.links.get(this.tables.unpackStyle(this.load(row).styleAt(col), new Pen()).link);
  }

  hasLinks(row: number): boolean {
    if (this.links.size === 0) return false;
    const { styles, extent } = this.load(row);
    const pen = new Pen();
    return styles.some((style, col) => col < extent && style < 0 && this.tables.unpackStyle(style, pen).link !== 0);
  }

  marksAt(row: number): readonly PromptMark[] {
    return this.peek(row).marks ?? NO_MARKS;
  }

  /** Whether a row may differ from what was in its place at `clearDamage`, by writing or by moving. */
  isDamaged(row: number): boolean {
    if (row < 0) return this.historyDamaged;
    return row < this.rows && (this.grid.line(row).dirty || (row >= this.movedTop && row < this.movedEnd));
  }

  clearDamage(): void {
    const { grid, rows } = this;
    for (let row = grid.nextDamaged(0); row < rows; row = grid.nextDamaged(row + 1)) grid.line(row).dirty = false;
    this.movedTop = rows;
    this.movedEnd = 0;
    this.historyDamaged = false;
  }

  clearHistory(): void {
    this.observer?.erased("history");
    this.history = new History(this.limit);
    this.backlog = undefined;
    this.historyDamaged = true;
  }

  /** Scrolls whole rows from `top` to `end` up. With `save`, those that leave go to the history. */
  scrollUp(top: number, end: number, save: boolean, count = 1): void {
    const { grid, blank } = this;
    for (let left = count; left > 0; left--) {
      if (save) this.history.push(grid.line(top), this.tables);
      grid.line(top).clear(blank);
      grid.rotateUp(top, end);
    }
    this.reportScroll(top, end, count, save);
  }

  scrollDown(top: number, end: number, count = 1): void {
    const { grid, blank } = this;
    for (let left = count; left > 0; left--) {
      grid.line(end - 1).clear(blank);
      grid.rotateDown(top, end);
    }
    this.reportScroll(top, end, -count, false);
  }

  /** Accounts for whole rows that have been moved. */
  reportScroll(top: number, end: number, count: number, saved: boolean): void {
    if (saved) this.scrolledRows += count;
    this.markMoved(top, end);
    this.moves.send(top, end, 0, this.cols, count, saved);
  }

  switchTo(alternate: boolean): void {
    if (alternate === this.alternate) return;
    const switched = this.observer?.switching();
    [this.grid, this.hidden] = [this.hidden ?? new Grid(this.cols, this.rows), this.grid];
    this.hiddenCursor = { row: this.cursorRow, col: this.cursorCol };
    this.alternate = alternate;
    this.markMoved(0, this.rows);
    switched?.();
  }

  /** Back to an empty primary screen with no history. */
  reset(): void {
    this.observer?.reset();
    this.switchTo(false);
    this.hidden = undefined;
    for (const line of this.grid.lines) line.clear(DEFAULT_STYLE);
    this.clearHistory();
    this.moveCursor(0, 0);
  }

  /**
   * Moves `anchors`, which are on the active screen or in the history, and `primaryAnchors` with their characters.
   * The alternate screen is never rewrapped: the program that uses it will redraw it.
   */
  resize(cols: number, rows: number, rewrap: boolean, anchors: Position[], primaryAnchors: Position[]): void {
    const { alternate, tables, hidden, hiddenCursor } = this;
    const cursor = { row: this.cursorRow, col: this.cursorCol + Number(this.pendingWrap) };
    this.catchUp(this.history.size * 2 < rowsToRewrapAtOnce(this.cols, cols, rows) ? Number.POSITIVE_INFINITY : 0);
    const onAlternate = anchors.filter(({ row }) => alternate && row >= 0);
    const [primaryGrid, alternateGrid] = alternate && hidden ? [hidden, this.grid] : [this.grid, hidden];
    const primary = resizeGrid(primaryGrid, this.history, tables, {
      ...{ cols, rows, rewrap, limit: this.limit, cursor: alternate ? hiddenCursor : cursor },
      anchors: [...anchors.filter((anchor) => !onAlternate.includes(anchor)), ...primaryAnchors],
    });
    const other =
      alternateGrid &&
      resizeGrid(alternateGrid, new History(0), tables, {
        ...{ cols, rows, rewrap: false, limit: 0, cursor: alternate ? cursor : hiddenCursor },
        anchors: onAlternate,
      }).grid;
    [this.grid, this.hidden] = alternate && other ? [other, primary.grid] : [primary.grid, other];
    this.history = primary.history;
    if (primary.putOff) {
      const ranges = [...(this.backlog?.ranges ?? []), primary.putOff].filter(({ start, end }) => start < end);
      this.backlog = ranges.length > 0 ? new Backlog(ranges, cols, this.limit) : undefined;
    }
    this.cols = cols;
    this.rows = rows;
    this.scratch = new Line(cols);
    this.markMoved(0, rows);
    this.historyDamaged = true;
    this.moveCursor(cursor.row, cursor.col);
    this.pendingWrap = cursor.col >= cols && this.cursorLine.codeAt(cols - 1) !== EMPTY;
    this.collectGarbage();
  }

  private markMoved(top: number, end: number): void {
    if (top < this.movedTop) this.movedTop = top;
    if (end > this.movedEnd) this.movedEnd = end;
  }

  private record(row: number): RecordReader | undefined {
    return row < 0 && this.reaches(row) ? this.history.read(this.history.end + row) : undefined;
  }

  /** What is known of a row without unpacking it. */
  private peek(row: number): Pick<Line, "length" | "wrapped" | "marks"> {
    return this.record(row) ?? this.load(row);
  }

  private load(row: number): Line {
    this.collectGarbage();
    if (row >= 0 && row < this.rows) return this.grid.line(row);
    this.scratch.clear(DEFAULT_STYLE);
    this.record(row)?.unpack(this.scratch, this.tables);
    return this.scratch;
  }

  private edit(row: number, change: (line: Line) => void): void {
    const line = this.load(row);
    change(line);
    if (!this.record(row)) return;
    this.history.replace(this.history.end + row, line, this.tables);
    this.historyDamaged = true;
  }
}
