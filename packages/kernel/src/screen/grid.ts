import { LINE_DAMAGE_END } from "./layout.ts";
import { Line } from "./line.ts";
import { lineWords } from "./line-storage.ts";

/** The live rows of one screen. They stay where they are, and scrolling changes their order. */
export class Grid {
  readonly lines: Line[] = [];
  readonly rows: number;
  /** First the order, which is each row's index in `lines`, then the lines. */
  private memory: Int32Array;
  private order: Int32Array;
  private readonly lineSize: number;

  constructor(cols: number, rows: number) {
    const size = lineWords(cols);
    const memory = new Int32Array(rows * (1 + size));
    this.rows = rows;
    this.lineSize = size;
    this.memory = memory;
    this.order = memory.subarray(0, rows);
    for (let row = 0, start = rows; row < rows; row++, start += size) {
      this.order[row] = this.lines.push(new Line(cols, memory.subarray(start, start + size))) - 1;
    }
  }

  /** The 32-bit words that `moveTo` needs. */
  get words(): number {
    return this.rows * (1 + this.lineSize);
  }

  /** The first row from `start` on that has been written in, or `rows`. Every frame looks, so this touches no `Line`. */
  nextDamaged(start: number): number {
    const { memory, rows, lineSize } = this;
    let row = start;
    while (row < rows && memory[rows + memory[row] * lineSize + LINE_DAMAGE_END] === 0) row++;
    return row;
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

  /** From now on lives in `memory`. */
  moveTo(memory: Int32Array): void {
    memory.set(this.memory.subarray(0, this.words));
    this.memory = memory;
    this.order = memory.subarray(0, this.rows);
    const size = this.lineSize;
    for (const [index, line] of this.lines.entries()) {
      const start = this.rows + index * size;
      line.moveTo(memory.subarray(start, start + size));
    }
  }
}
