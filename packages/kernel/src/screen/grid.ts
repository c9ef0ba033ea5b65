import { Line } from "./line.ts";
import { lineWords } from "./line-storage.ts";

/** The live rows of one screen. They stay where they are, and scrolling changes their order. */
export class Grid {
  readonly lines: Line[] = [];
  readonly rows: number;
  /** For each row, its index in `lines`. */
  private order: Int32Array;

  constructor(cols: number, rows: number) {
    this.rows = rows;
    this.order = new Int32Array(rows);
    for (let row = 0; row < rows; row++) this.order[row] = this.lines.push(new Line(cols)) - 1;
  }

  /** The 32-bit words that `moveTo` needs. */
  get words(): number {
    return this.rows * (1 + lineWords(this.lines[0].cols));
  }

  line(row: number): Line {
    return this.lines[this.order[row]];
  }

  /** Moves the rows from `top` to `end` up by one; the first of them becomes the last. */
  rotateUp(top: number, end: number): void {
    const first = this.order[top];
    this.order.copyWithin(top, top + 1, end)[end - 1] = first;
  }

  /** Moves the rows from `top` to `end` down by one; the last of them becomes the first. */
  rotateDown(top: number, end: number): void {
    const last = this.order[end - 1];
    this.order.copyWithin(top + 1, top, end - 1)[top] = last;
  }

  /** From now on lives in `memory`: first the order, then the lines. */
  moveTo(memory: Int32Array): void {
    memory.set(this.order);
    this.order = memory.subarray(0, this.rows);
    const size = lineWords(this.lines[0].cols);
    for (const [index, line] of this.lines.entries()) {
      const start = this.rows + index * size;
      line.moveTo(memory.subarray(start, start + size));
    }
  }
}
