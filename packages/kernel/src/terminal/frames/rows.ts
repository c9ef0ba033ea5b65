import { anyMoved, BLINK, CellRow, type Damage, rearrange, type Screen } from "../../screen/index.ts";
import type { ReadingOrder, RowOrder } from "../reading-order.ts";
import type { Selection } from "../selection/selection.ts";
import type { Overlays } from "./overlays.ts";
import { LiveRows } from "./packed-rows.ts";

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
  packed: LiveRows | undefined = undefined;
  /** While rows stay packed: 1 for each that does not. */
  private readonly decorated: Uint8Array;
  private hasBlinked = false;
  private readonly parts: FrameRowsParts;
  private shown: ShownRow[];

  constructor(parts: FrameRowsParts, cols: number, rows: number) {
    this.parts = parts;
    this.cells = Array.from({ length: rows }, () => new CellRow(cols));
    this.damaged = new Uint8Array(rows);
    this.decorated = new Uint8Array(rows);
    this.shown = this.cells.map((cells) => ({ cells, blinks: false, selected: false, covered: false }));
  }

  /** Whether any row has blinking text. Of packed rows that is known only once they are drawn. */
  get blinks(): boolean {
    return this.packed ? this.packed.blinks : this.hasBlinked;
  }

  /** Whether live rows may stay packed. */
  get mayPass(): boolean {
    return !this.parts.readingOrder.enabled && !this.blinks;
  }

  /** Instead of `update`, for the live rows: unpacks only those under the selection or an overlay. */
  pass(screen: Screen, damage: Damage, all: boolean): void {
    const { overlays, selection } = this.parts;
    // Otherwise unpacking a row might, and renumber the styles while the window reads them.
    screen.collectGarbage();
    if (all || !this.packed) damage.writeAll();
    if (!this.packed || this.packed.outdated) this.packed = new LiveRows(screen, this.cells, this.decorated);
    if (overlays.shown.length > 0 || selection.touchesLiveRows || this.decorated.includes(1)) {
      this.decorate(screen, damage, this.packed);
    }
    this.damaged.fill(0).fill(1, damage.firstRow, damage.endRow);
  }

  /** Takes a survey of the window with row `top` at its top, and adds to it the other columns that it reads. */
  update(screen: Screen, top: number, damage: Damage, also: "all" | "blinking" | undefined): void {
    const { cells, damaged } = this;
    const { cols, rows } = screen;
    const { overlays, selection, readingOrder } = this.parts;
    const reorders = readingOrder.enabled;
    const hasOverlays = overlays.shown.length > 0;
    if (also === "all" || this.packed) damage.writeAll();
    else if (also) damage.includeAll();
    this.packed = undefined;
    const { sources, starts, ends, firstRow, endRow } = damage;
    if (anyMoved(sources, firstRow, endRow)) this.shown = rearrange(this.shown, sources);
    damaged.fill(0);
    for (let y = firstRow; y < endRow; y++) {
      const row = this.shown[y];
      const moved = sources[y] !== y;
      const covered = hasOverlays && overlays.coversRow(y, rows);
      const spoilt = covered || row.covered ? moved || ends[y] > 0 : (row.selected || reorders) && ends[y] > 0;
      if (spoilt || (also === "blinking" && row.blinks)) {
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
        row.blinks = row.blinks ? row.cells.hasAttribute(BLINK) : row.cells.hasAttribute(BLINK, starts[y], ends[y]);
      }
      cells[y] = row.cells;
      damaged[y] = moved || ends[y] > 0 ? 1 : 0;
      this.hasBlinked ||= row.blinks;
    }
    this.hasBlinked &&= this.shown.some((row) => row.blinks);
  }

  /** The column of the window that shows a cell. */
  columnShowing(y: number, col: number): number {
    return this.packed ? col : (this.shown[y]?.order?.columns.indexOf(col) ?? col);
  }

  private decorate(screen: Screen, { sources, starts, ends, firstRow, endRow }: Damage, packed: LiveRows): void {
    const { overlays, selection } = this.parts;
    const { cells, decorated } = this;
    const before = decorated.slice();
    for (let y = firstRow; y < endRow; y++) {
      if (sources[y] === y && ends[y] === 0) continue;
      const covered = overlays.coversRow(y, screen.rows);
      decorated[y] = covered || selection.includesRow(y) ? 1 : 0;
      if (decorated[y] === 0 && (sources[y] < 0 || before[sources[y]] === 0)) continue;
      starts[y] = 0;
      ends[y] = screen.cols;
      if (decorated[y] === 0) continue;
      screen.readRow(y, cells[y]);
      selection.highlight(y, cells[y]);
      if (covered) overlays.cover(y, cells[y], screen.rows);
      cells[y].blankFrom = screen.cols;
      packed.blinks ||= cells[y].hasAttribute(BLINK);
    }
  }
}
