import type { CellText, Coordinates, Line, Rend, ScreenCalls } from "@urxvt-ts/api";
import type { Screen } from "../../screen/index.ts";

export class LogicalLine implements Line {
  readonly beg: number;
  readonly end: number;
  readonly l: number;
  readonly #rows: ScreenCalls;
  readonly #cols: number;

  constructor(rows: ScreenCalls, screen: Screen, row: number) {
    const inside = screen.reaches(row) && row < screen.rows;
    let beg = row;
    let end = row;
    while (inside && screen.isWrapped(beg - 1)) beg--;
    while (inside && end < screen.rows - 1 && screen.isWrapped(end)) end++;
    this.beg = beg;
    this.end = end;
    this.l = (end - beg) * screen.cols + (rows.ROW_l(end) ?? 0);
    this.#rows = rows;
    this.#cols = screen.cols;
  }

  t(text?: CellText): CellText {
    let all = "";
    for (let row = this.beg; row <= this.end; row++) {
      if (text !== undefined) this.#rows.ROW_t(row, text, 0, this.offset_of(row, 0), this.#cols);
      all += this.#rows.ROW_t(row) ?? "";
    }
    return all.slice(0, this.l);
  }

  r(rends?: readonly Rend[]): Rend[] {
    const all: Rend[] = [];
    for (let row = this.beg; row <= this.end; row++) {
      if (rends !== undefined) this.#rows.ROW_r(row, rends, 0, this.offset_of(row, 0), this.#cols);
      all.push(...(this.#rows.ROW_r(row) ?? []));
    }
    return all.slice(0, this.l);
  }

  offset_of(row: number, col: number): number {
    return (row - this.beg) * this.#cols + col;
  }

  coord_of(offset: number): Coordinates {
    return [this.beg + Math.trunc(offset / this.#cols), offset % this.#cols || 0];
  }
}
