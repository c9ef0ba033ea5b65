import type { HookBus } from "../../hooks/index.ts";
import {
  type CellRow,
  type Position,
  type RowMove,
  rowAfter,
  SELECTED,
  UNDERLINE_MASK,
  UNDERLINE_SINGLE,
} from "../../screen/index.ts";
import type { Redraw } from "../frames/redraw.ts";
import type { Surface } from "../surface.ts";
import type { SelectionBuffers } from "./buffers.ts";
import { followPoint, followRange, inHistoryOnly } from "./following.ts";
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
  /** What stays selected wherever a drag goes. It follows its text, as the selection does. */
  held: Range | undefined;
  private readonly parts: SelectionParts;
  private highlighted = false;
  /** Scrolling costs nothing here until a point has been set. */
  private unfollow: (() => void) | undefined;
  private readonly points: Record<SelectionPoint, Position> = {
    mark: { row: 0, col: 0 },
    beg: { row: 0, col: 0 },
    end: { row: 0, col: 0 },
  };
  /** The selected text of each row that output could still change. */
  private liveRows: { row: number; text: string }[] = [];

  constructor(parts: SelectionParts) {
    this.parts = parts;
  }

  get range(): Range {
    return { beg: this.get("beg"), end: this.get("end") };
  }

  /** Whether any of it shows in a window that is not scrolled back. */
  get touchesLiveRows(): boolean {
    return this.highlighted && this.onCurrentScreen() && this.points.end.row >= 0;
  }

  get empty(): boolean {
    const { beg, end } = this.range;
    return !this.highlighted || (this.rectangular ? beg.col === end.col : comparePositions(beg, end) >= 0);
  }

  get(point: SelectionPoint): Position {
    const { screen } = this.parts.surface;
    const position = this.points[point];
    return this.clamp(screen.reaches(position.row) || this.rectangular ? position : { row: position.row, col: 0 });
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
    this.liveRows = [];
    this.points.end = { ...this.points.beg };
    this.parts.redraw.invalidate();
  }

  /** A highlight must not claim that other text is selected than is. */
  dropIfOverwritten(): void {
    if (this.liveRows.length === 0 || !this.onCurrentScreen()) return;
    const { screen } = this.parts.surface;
    const mayDiffer = (row: number) => (row < 0 ? screen.reaches(row) : screen.isDamaged(row));
    if (this.liveRows.some(({ row, text }) => mayDiffer(row) && this.selectedText(row) !== text)) this.clear();
    else this.liveRows = this.liveRows.filter(({ row }) => row >= 0);
  }

  includesRow(row: number): boolean {
    if (!this.highlighted || !this.onCurrentScreen()) return false;
    const { beg, end } = this.range;
    return row >= beg.row && row <= end.row && this.parts.surface.screen.reaches(this.points.end.row);
  }

  /** Marks the selected cells of a row that is about to be drawn, and says whether it is in the range. */
  highlight(row: number, cells: CellRow): boolean {
    if (!this.includesRow(row)) return false;
    const [from, to] = columnsIn(this.range, this.rectangular, row, cells);
    const dropped = this.rectangular ? trimmedEnd(cells, from, to) : to;
    for (let col = from; col < to; col++) {
      const attributes = cells.attributes[col] | SELECTED;
      cells.attributes[col] = col < dropped ? attributes : (attributes & ~UNDERLINE_MASK) | UNDERLINE_SINGLE;
    }
    if (to > from) cells.length = Math.max(cells.length, to);
    return true;
  }

  /** The points that a rewrap should move; `restore` takes them back. */
  anchors(): Position[] {
    if (this.rectangular || !this.onCurrentScreen()) this.clear();
    const held = this.held ? [this.held.beg, this.held.end] : [];
    for (const point of held) Object.assign(point, this.clamp(point));
    return this.highlighted ? [...POINTS.map((point) => this.get(point)), ...held] : [];
  }

  restore(anchors: readonly Position[]): void {
    for (const [index, anchor] of anchors.slice(0, POINTS.length).entries())
      this.store(POINTS[index], this.clamp(anchor));
    if (anchors.length > 0 && !this.held) this.rememberLiveRows();
  }

  private follow(given: Readonly<RowMove>): void {
    const { points, rectangular, held } = this;
    const { cols } = this.parts.surface.screen;
    const move = this.onCurrentScreen() ? given : inHistoryOnly(given);
    followPoint(move, points.mark, false);
    if (held) followRange(move, held, rectangular, cols);
    const fate = followRange(move, points, rectangular, cols);
    if (!this.highlighted || fate === "unmoved") return;
    // The ends of a selection that is still being made go their own ways.
    if (!held && (fate === "lost" || (fate === "torn" && this.liveRows.length > 0))) this.clear();
    else if (fate !== "moved" || move.right - move.left < cols) this.parts.redraw.invalidate();
    if (this.liveRows.length === 0) return;
    this.liveRows = this.liveRows.flatMap(({ row, text }) => {
      const moved = rowAfter(move, row);
      return moved === undefined ? [] : [{ row: moved, text }];
    });
  }

  private onCurrentScreen(): boolean {
    return this.screenNumber === Number(this.parts.surface.screen.alternate);
  }

  private clamp({ row, col }: Position): Position {
    const { screen } = this.parts.surface;
    return {
      row: screen.clampToTop(Math.trunc(Math.min(row, screen.rows - 1)) || 0),
      col: Math.max(0, Math.min(col, screen.cols)) | 0,
    };
  }

  private store(point: SelectionPoint, { row, col }: Position): void {
    this.points[point] = { row, col };
    this.unfollow ??= this.parts.surface.screen.moves.follow((move) => this.follow(move));
  }

  private moved(): void {
    this.highlighted = true;
    this.screenNumber = Number(this.parts.surface.screen.alternate);
    this.liveRows = [];
    this.parts.redraw.invalidate();
  }

  private rememberLiveRows(): void {
    const { beg, end } = this.range;
    this.liveRows = [];
    for (let row = Math.max(0, beg.row); row <= end.row; row++)
      this.liveRows.push({ row, text: this.selectedText(row) });
  }

  private selectedText(row: number): string {
    const cells = readCells(this.parts.surface.screen, row);
    return cells.text(...columnsIn(this.range, this.rectangular, row, cells));
  }
}
