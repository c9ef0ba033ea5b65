import type { PackedRow, PackedRows } from "../../display/index.ts";
import { BLINK, type CellRow, type CellStyle, Pen, type Screen } from "../../screen/index.ts";

/** The live rows of a screen, for a window that reads them where they lie. */
export class LiveRows implements PackedRows {
  /** The window has met blinking text. Learning it this way spares a look at every cell. */
  blinks = false;
  private readonly screen: Screen;
  private readonly cells: readonly CellRow[];
  private readonly decorated: Uint8Array;
  private readonly collections: number;
  private readonly pen = new Pen();

  /** The `decorated` rows are in `cells` already, and differ from the screen's. */
  constructor(screen: Screen, cells: readonly CellRow[], decorated: Uint8Array) {
    this.screen = screen;
    this.cells = cells;
    this.decorated = decorated;
    this.collections = screen.tables.collections;
  }

  /** The screen has renumbered its styles. */
  get outdated(): boolean {
    return this.collections !== this.screen.tables.collections;
  }

  row(y: number): PackedRow | undefined {
    return y < this.cells.length && this.decorated[y] === 0 ? this.screen.grid.line(y) : undefined;
  }

  style(packed: number): CellStyle {
    const pen = this.screen.tables.unpackStyle(packed, this.pen);
    if (pen.attributes & BLINK) this.blinks = true;
    return pen;
  }

  unpack(y: number): void {
    if (this.row(y) === undefined) return;
    const cells = this.cells[y];
    this.screen.readRow(y, cells);
    this.blinks ||= cells.hasAttribute(BLINK);
  }
}
