import { Line } from "./line.ts";

/** The live rows of one screen, in a ring. */
export class Grid {
  readonly lines: Line[] = [];
  readonly rows: number;
  private first = 0;

  constructor(cols: number, rows: number) {
    this.rows = rows;
    for (let row = 0; row < rows; row++) this.lines.push(new Line(cols));
  }

  line(row: number): Line {
    return this.lines[this.slot(row)];
  }

  /** Moves the rows from `top` to `end` up by one; the first of them becomes the last. */
  rotateUp(top: number, end: number): void {
    const inside = end - top;
    if (inside * 2 <= this.rows) this.carry(top, inside - 1, 1);
    else {
      // Cheaper: turn the whole ring, and put back the few rows outside the region.
      this.carry(top, this.rows - inside, -1);
      this.first = this.slot(1);
    }
  }

  /** Moves the rows from `top` to `end` down by one; the last of them becomes the first. */
  rotateDown(top: number, end: number): void {
    const inside = end - top;
    if (inside * 2 <= this.rows) this.carry(end - 1, inside - 1, -1);
    else {
      this.carry(end - 1, this.rows - inside, 1);
      this.first = this.slot(this.rows - 1);
    }
  }

  private slot(row: number): number {
    const slot = this.first + row;
    return slot < this.rows ? slot : slot - this.rows;
  }

  /** Carries a row round the ring, past `count` of its neighbours. */
  private carry(row: number, count: number, direction: 1 | -1): void {
    if (count === 0) return;
    const { lines, rows } = this;
    let slot = this.slot(row);
    const carried = lines[slot];
    for (let left = count; left > 0; left--) {
      let next = slot + direction;
      if (next === rows) next = 0;
      else if (next < 0) next = rows - 1;
      lines[slot] = lines[next];
      slot = next;
    }
    lines[slot] = carried;
  }
}
