import type { Frame } from "../../display/index.ts";
import { CellRow } from "../../screen/index.ts";

/** Writes a status line into a blank row. */
export type StatusPainter = (row: CellRow) => void;

/** The rows at the bottom of the window that are not the screen's. */
export class StatusLines {
  private readonly lines = new Map<object, { paint: StatusPainter; cells?: CellRow }>();
  private readonly changed: { count(): void; text(): void };

  constructor(changed: StatusLines["changed"]) {
    this.changed = changed;
  }

  get count(): number {
    return this.lines.size;
  }

  /** What is left for the screen. */
  screenRows(windowRows: number): number {
    return Math.max(1, windowRows - this.count);
  }

  /** Adds a line below the others, or repaints the one that has this key. */
  set(key: object, paint: StatusPainter): void {
    const isNew = !this.lines.has(key);
    this.lines.set(key, { paint });
    this.changed[isNew ? "count" : "text"]();
  }

  delete(key: object): void {
    if (this.lines.delete(key)) this.changed.count();
  }

  /** The screen's frame, with as many lines below it as the window has room for. */
  appendTo(frame: Frame, windowRows: number): Frame {
    if (this.count === 0) return frame;
    const [{ cols }] = frame.rows;
    const added = [...this.lines.values()].slice(0, Math.max(0, windowRows - frame.rows.length)).map((line) => {
      if (line.cells?.cols !== cols) {
        line.cells = new CellRow(cols);
        line.paint(line.cells);
      }
      return line.cells;
    });
    const longer = (values: Iterable<number>, more: (index: number) => number) => [
      ...values,
      ...added.map((_, index) => more(frame.rows.length + index)),
    ];
    const changes = frame.changes && {
      sources: Int32Array.from(longer(frame.changes.sources, (y) => y)),
      starts: Int32Array.from(longer(frame.changes.starts, () => 0)),
      ends: Int32Array.from(longer(frame.changes.ends, () => cols)),
    };
    return {
      ...frame,
      rows: [...frame.rows, ...added],
      damaged: Uint8Array.from(longer(frame.damaged, () => 1)),
      changes,
    };
  }
}
