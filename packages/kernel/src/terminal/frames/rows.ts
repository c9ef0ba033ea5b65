import { anyMoved, BLINK, CellRow, type Damage, rearrange, type Screen } from "../../screen/index.ts";
import type { ReadingOrder, RowOrder } from "../reading-order.ts";
import type { Selection } from "../selection/selection.ts";
import type { Overlays } from "./overlays.ts";

interface ShownRow {
  readonly cells: CellRow;
  blinks: boolean;
  /** The selection or an overlay has changed some of its cells. */
  selected: boolean;
  covered: boolean;
  /** Set if its cells were reordered. */
  order?: RowOrder;
}

interface FrameRowsParts {
  selection: Selection;
  overlays: Overlays;
  readingOrder: ReadingOrder;
}

/** The unpacked rows of a window of one size. They move with their text, and only what was written is read again. */
export class FrameRows {
  /** As in `Frame`. */
  readonly cells: CellRow[];
  readonly damaged: Uint8Array;
  /** Whether any row has blinking text. */
  blinks = false;
  private readonly parts: FrameRowsParts;
  private shown: ShownRow[];

  constructor(parts: FrameRowsParts, cols: number, rows: number) {
    this.parts = parts;
    this.cells = Array.from({ length: rows }, () => new CellRow(cols));
    this.damaged = new Uint8Array(rows);
    this.shown = this.cells.map((cells) => ({ cells, blinks: false, selected: false, covered: false }));
  }

  /** Takes a survey of the window with row `top` at its top, and adds to it the other columns that it reads. */
  update(screen: Screen, top: number, damage: Damage, also: "all" | "blinking" | undefined): void {
    const { cells, damaged } = this;
    const { cols, rows } = screen;
    const { overlays, selection, readingOrder } = this.parts;
    const reorders = readingOrder.enabled;
    const hasOverlays = overlays.shown.length > 0;
    if (also) damage.includeAll();
    const { sources, starts, ends, firstRow, endRow } = damage;
    if (anyMoved(sources, firstRow, endRow)) this.shown = rearrange(this.shown, sources);
    damaged.fill(0);
    for (let y = firstRow; y < endRow; y++) {
      const row = this.shown[y];
      const moved = sources[y] !== y;
      const covered = hasOverlays && overlays.coversRow(y, rows);
      const spoilt = covered || row.covered ? moved || ends[y] > 0 : (row.selected || reorders) && ends[y] > 0;
      if (spoilt || also === "all" || (also === "blinking" && row.blinks)) {
        starts[y] = 0;
        ends[y] = cols;
      }
      if (ends[y] > 0) {
        screen.readRow(top + y, row.cells, starts[y], ends[y]);
        row.selected = selection.highlight(top + y, row.cells);
        row.order = reorders ? readingOrder.apply(row.cells) : undefined;
        row.covered = covered;
        if (covered) overlays.cover(y, row.cells, rows);
        if (row.selected || covered || row.order) row.cells.blankFrom = cols;
        row.blinks = row.blinks ? hasBlink(row.cells, 0, cols) : hasBlink(row.cells, starts[y], ends[y]);
      }
      cells[y] = row.cells;
      damaged[y] = moved || ends[y] > 0 ? 1 : 0;
      this.blinks ||= row.blinks;
    }
    this.blinks &&= this.shown.some((row) => row.blinks);
  }

  /** The column of the window that shows a cell. */
  columnShowing(y: number, col: number): number {
    return this.shown[y]?.order?.columns.indexOf(col) ?? col;
  }
}

function hasBlink({ attributes, blankFrom }: CellRow, start: number, end: number): boolean {
  let all = attributes[end - 1];
  for (let col = start, stop = Math.min(end, blankFrom); col < stop; col++) all |= attributes[col];
  return (all & BLINK) !== 0;
}
