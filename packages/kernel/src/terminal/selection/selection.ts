import type { HookBus } from "../../hooks/index.ts";
import { type CellRow, type Position, SELECTED, UNDERLINE_MASK, UNDERLINE_SINGLE } from "../../screen/index.ts";
import type { Redraw } from "../frames/redraw.ts";
import type { Surface } from "../surface.ts";
import type { SelectionBuffers } from "./buffers.ts";
import { columnsIn, comparePositions, type Range, readCells, textIn, trimmedEnd } from "./range.ts";

export type SelectionPoint = "mark" | "beg" | "end";

const POINTS: readonly SelectionPoint[] = ["mark", "beg", "end"];

interface SelectionParts {
  hooks: HookBus;
  surface: Surface;
  buffers: SelectionBuffers;
  redraw: Redraw;
}

/** The selected cells. The text taken from them lives in `SelectionBuffers`. */
export class Selection {
  rectangular = false;
  /** The screen that the selection is on: 0 primary, 1 alternate. */
  screenNumber = 0;
  private readonly parts: SelectionParts;
  private highlighted = false;
  /** Rows count from the first ever shown, so that output scrolls the selection at no cost. */
  private readonly points: Record<SelectionPoint, Position> = {
    mark: { row: 0, col: 0 },
    beg: { row: 0, col: 0 },
    end: { row: 0, col: 0 },
  };
  /** The selected text of each row that output could still change, counted likewise. */
  private readonly liveRows = new Map<number, string>();

  constructor(parts: SelectionParts) {
    this.parts = parts;
  }

  get range(): Range {
    return { beg: this.get("beg"), end: this.get("end") };
  }

  get empty(): boolean {
    const { beg, end } = this.range;
    return !this.highlighted || (this.rectangular ? beg.col === end.col : comparePositions(beg, end) >= 0);
  }

  get(point: SelectionPoint): Position {
    const { screen } = this.parts.surface;
    const { row, col } = this.points[point];
    const current = row - screen.scrolledRows;
    return !screen.reaches(current) ? { row: screen.topRow, col: 0 } : this.clamp({ row: current, col });
  }

  /** An end at column 0 becomes the end of the row above; one beyond its row's text takes the newline. */
  set(point: SelectionPoint, position: Position): void {
    const { screen } = this.parts.surface;
    const { row, col } = this.clamp(position);
    if (point !== "end" || this.rectangular) this.store(point, { row, col });
    else if (col === 0 && screen.reaches(row - 1)) this.store(point, { row: row - 1, col: screen.cols });
    else this.store(point, { row, col: col > screen.rowLength(row) ? screen.cols : col });
    this.moved();
  }

  /** Highlights a range exactly as given. */
  select({ beg, end }: Range, rectangular: boolean): void {
    this.rectangular = rectangular;
    this.store("beg", this.clamp(beg));
    this.store("end", this.clamp(end));
    this.moved();
  }

  /** Takes the text of the selected cells and claims PRIMARY with it, unless a hook steps in. */
  make(time: number, rectangular = this.rectangular): void {
    const { hooks, buffers, redraw } = this.parts;
    const { screen } = this.parts.surface;
    this.rectangular = rectangular;
    this.highlighted = true;
    redraw.invalidate();
    if (hooks.emit("sel_make", time)) return;
    const text = this.empty ? "" : textIn(screen, this.range, this.rectangular);
    if (text === "") return;
    this.rememberLiveRows();
    buffers.setText("primary", text);
    if (!hooks.emit("sel_grab", time)) buffers.claim("primary", time);
  }

  /** Removes the highlight. The selected text stays available. */
  clear(): void {
    if (!this.highlighted) return;
    this.highlighted = false;
    this.liveRows.clear();
    this.points.end = { ...this.points.beg };
    this.parts.redraw.invalidate();
  }

  /** A highlight must not claim that other text is selected than is. */
  dropIfOverwritten(): void {
    if (this.liveRows.size === 0 || !this.onCurrentScreen()) return;
    const { screen } = this.parts.surface;
    for (const [counted, text] of this.liveRows) {
      const row = counted - screen.scrolledRows;
      if (screen.reaches(row) && this.selectedText(row) !== text) this.clear();
      else if (row < 0) this.liveRows.delete(counted);
    }
  }

  /** Marks the selected cells of a row that is about to be drawn. */
  highlight(row: number, cells: CellRow): void {
    if (!this.highlighted || !this.onCurrentScreen()) return;
    const { range } = this;
    if (row < range.beg.row || row > range.end.row) return;
    const [from, to] = columnsIn(range, this.rectangular, row, cells);
    const dropped = this.rectangular ? trimmedEnd(cells, from, to) : to;
    for (let col = from; col < to; col++) {
      const attributes = cells.attributes[col] | SELECTED;
      cells.attributes[col] = col < dropped ? attributes : (attributes & ~UNDERLINE_MASK) | UNDERLINE_SINGLE;
    }
    if (to > from) cells.length = Math.max(cells.length, to);
  }

  /** The points that a rewrap should move; `restore` takes them back. */
  anchors(): Position[] {
    if (this.rectangular || !this.onCurrentScreen()) this.clear();
    return this.highlighted ? POINTS.map((point) => this.get(point)) : [];
  }

  restore(anchors: readonly Position[]): void {
    for (const [index, anchor] of anchors.entries()) this.store(POINTS[index], this.clamp(anchor));
    if (anchors.length > 0) this.rememberLiveRows();
  }

  private onCurrentScreen(): boolean {
    return this.screenNumber === Number(this.parts.surface.screen.alternate);
  }

  private clamp({ row, col }: Position): Position {
    const { screen } = this.parts.surface;
    return {
      row: screen.clampToTop(Math.min(row, screen.rows - 1) | 0),
      col: Math.max(0, Math.min(col, screen.cols)) | 0,
    };
  }

  private store(point: SelectionPoint, { row, col }: Position): void {
    this.points[point] = { row: row + this.parts.surface.screen.scrolledRows, col };
  }

  private moved(): void {
    this.highlighted = true;
    this.screenNumber = Number(this.parts.surface.screen.alternate);
    this.liveRows.clear();
    this.parts.redraw.invalidate();
  }

  private rememberLiveRows(): void {
    const { beg, end } = this.range;
    this.liveRows.clear();
    for (let row = Math.max(0, beg.row); row <= end.row; row++) {
      this.liveRows.set(row + this.parts.surface.screen.scrolledRows, this.selectedText(row));
    }
  }

  private selectedText(row: number): string {
    const cells = readCells(this.parts.surface.screen, row);
    return cells.text(...columnsIn(this.range, this.rectangular, row, cells));
  }
}
