import type { Settings } from "@urxvt-ts/settings";
import { Reordering } from "@urxvt-ts/unicode";
import { CellRow, CONTINUATION, RIGHT_TO_LEFT } from "../screen/index.ts";

/** A row as it is shown. By window column. */
export interface RowOrder {
  /** The column of the screen that is shown there. */
  readonly columns: readonly number[];
  readonly reversed: readonly boolean[];
}

/** With `rightToLeft`, the order in which a row's cells are shown. The screen itself stays in logical order. */
export class ReadingOrder {
  private readonly settings: Settings;
  private reordering: Reordering | undefined;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  get enabled(): boolean {
    return this.settings.flag("rightToLeft");
  }

  /** Undefined for a row that is shown as it is stored. */
  of({ cols, codes, marks }: CellRow): RowOrder | undefined {
    if (codes.every((code, col) => code < 0x80 && marks[col] === "")) return undefined;
    const starts: number[] = [];
    for (let col = 0; col < cols; col++) if (col === 0 || codes[col] !== CONTINUATION) starts.push(col);
    this.reordering ??= new Reordering();
    const placed = this.reordering.order(starts.map((col) => String.fromCodePoint(codes[col]) + marks[col]));
    if (!placed) return undefined;
    const order = { columns: [] as number[], reversed: [] as boolean[] };
    for (const { index, reversed } of placed) {
      for (let col = starts[index]; col < (starts[index + 1] ?? cols); col++) {
        order.columns.push(col);
        order.reversed.push(reversed);
      }
    }
    return order;
  }

  /** Puts a row's cells into the order in which they are shown, and gives that order. */
  apply(cells: CellRow): RowOrder | undefined {
    const order = this.of(cells);
    if (!order || !this.reordering) return undefined;
    const logical = new CellRow(cells.cols);
    for (let col = 0; col < cells.cols; col++) logical.copyCell(col, cells, col);
    for (let col = 0; col < cells.cols; col++) {
      cells.copyCell(col, logical, order.columns[col]);
      if (!order.reversed[col]) continue;
      cells.codes[col] = this.reordering.mirrored(cells.codes[col]);
      cells.attributes[col] |= RIGHT_TO_LEFT;
    }
    return order;
  }
}
