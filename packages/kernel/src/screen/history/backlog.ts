import type { History } from "./history.ts";
import { Layout, type RowRange } from "./rewrap.ts";

const NO_ANCHORS = Object.freeze([]);

/** Old rows that a resize left to be rewrapped later, so that it takes no longer with a long history. */
export class Backlog {
  /** Oldest first, each ending with a logical line. They stay as they are, in case the width changes again. */
  readonly ranges: readonly RowRange[];
  /** Before rewrapping. */
  readonly rows: number;
  private readonly layout: Layout;
  private range = 0;
  private index: number;

  constructor(ranges: readonly RowRange[], cols: number, limit: number) {
    this.ranges = ranges;
    this.rows = ranges.reduce((sum, { start, end }) => sum + end - start, 0);
    this.layout = new Layout(cols, limit);
    this.index = ranges[0].start;
  }

  /** Rewraps up to `count` further rows, and gives all of them once none is left. */
  advance(count: number): History | undefined {
    for (let left = count; left > 0; left--) {
      const { history, end } = this.ranges[this.range];
      this.layout.add(history, this.index++, NO_ANCHORS);
      if (this.index < end) continue;
      if (++this.range === this.ranges.length) return this.layout.result;
      this.index = this.ranges[this.range].start;
    }
    return undefined;
  }
}
