import type { Grid } from "./grid.ts";
import { type RowMove, rowBefore } from "./moves.ts";
import type { Screen } from "./screen.ts";

/** Between two frames. After more unlike moves than this, little is left that could be reused. */
const MAX_MOVES = 32;

/**
 * What has become of the rows in a window since it was last drawn: the screen's moves, the view's, and the columns
 * written. The arrays are those of `FrameChanges`.
 */
export class Damage {
  sources = new Int32Array(0);
  starts = new Int32Array(0);
  ends = new Int32Array(0);
  firstRow = 0;
  endRow = 0;
  private readonly screen: Screen;
  /** `sources` when nothing has moved. */
  private unmoved = new Int32Array(0);
  private readonly moves: RowMove[] = [];
  /** The grid that was drawn, while its rows can still be traced, and the row that was at the window's top. */
  private grid: Grid | undefined;
  private top = 0;

  constructor(screen: Screen) {
    this.screen = screen;
    screen.moves.follow((move) => this.note(move));
  }

  /** Fills the arrays for a window that now has row `top` at its top. */
  survey(top: number): void {
    const { screen, moves } = this;
    const { rows, cols, grid } = screen;
    if (this.sources.length !== rows) {
      [this.sources, this.starts, this.ends] = [new Int32Array(rows), new Int32Array(rows), new Int32Array(rows)];
      this.unmoved = this.sources.map((_, y) => y);
      this.includeAll();
    }
    const { sources, starts, ends } = this;
    if (top === 0 && this.top === 0 && grid === this.grid) {
      this.surveyLiveRows(grid);
      return;
    }
    const historyEdited = screen.isDamaged(-1);
    this.includeAll();
    for (let y = 0; y < rows; y++) {
      const row = top + y;
      let before = grid === this.grid ? row : undefined;
      for (let at = moves.length - 1; at >= 0 && before !== undefined; at--) before = rowBefore(moves[at], before);
      starts[y] = 0;
      ends[y] = cols;
      if (before === undefined || before < this.top || before >= this.top + rows) {
        sources[y] = -1;
        continue;
      }
      sources[y] = before - this.top;
      if (row >= 0) {
        const line = grid.line(row);
        starts[y] = line.damageStart;
        ends[y] = line.damageEnd;
      }
      // The history does not keep what was written in a row before it left the screen.
      else if (before < 0 && !historyEdited) ends[y] = 0;
    }
  }

  includeAll(): void {
    this.firstRow = 0;
    this.endRow = this.sources.length;
  }

  /** Counts every cell as written. */
  writeAll(): void {
    this.includeAll();
    this.starts.fill(0);
    this.ends.fill(this.screen.cols);
  }

  /** The window has been drawn, with row `top` at its top. */
  clear(top: number): void {
    this.screen.clearDamage();
    this.moves.length = 0;
    this.grid = this.screen.grid;
    this.top = top;
  }

  /** The usual case, in which the work is in proportion to the rows written. */
  private surveyLiveRows(grid: Grid): void {
    const { sources, starts, ends, moves } = this;
    sources.set(this.unmoved);
    ends.fill(0);
    this.firstRow = grid.nextDamaged(0);
    this.endRow = 0;
    for (let y = this.firstRow; y < grid.rows; y = grid.nextDamaged(y + 1)) {
      const line = grid.line(y);
      starts[y] = line.damageStart;
      ends[y] = line.damageEnd;
      this.endRow = y + 1;
    }
    if (moves.length === 0) return;
    this.includeAll();
    for (let at = 0; at < moves.length; at++) moveSources(sources, moves[at]);
    for (let y = sources.indexOf(-1); y >= 0; y = sources.indexOf(-1, y + 1)) {
      starts[y] = 0;
      ends[y] = this.screen.cols;
    }
  }

  private note(move: Readonly<RowMove>): void {
    const { moves, screen } = this;
    if (screen.grid !== this.grid || moves.length === MAX_MOVES) this.grid = undefined;
    // Between side margins cells are copied, which counts as writing.
    if (this.grid === undefined || move.right - move.left < screen.cols) return;
    const last = moves.length > 0 ? moves[moves.length - 1] : undefined;
    const sameRegion = last?.top === move.top && last.bottom === move.bottom && last.saved === move.saved;
    if (sameRegion && last.count > 0 === move.count > 0) last.count += move.count;
    else moves.push({ ...move });
  }
}

function moveSources(sources: Int32Array, { top, bottom, count, saved }: RowMove): void {
  const first = saved ? 0 : top;
  const distance = Math.min(Math.abs(count), bottom - first);
  if (count > 0) sources.copyWithin(first, first + distance, bottom).fill(-1, bottom - distance, bottom);
  else sources.copyWithin(first + distance, first, bottom - distance).fill(-1, first, first + distance);
}

/** Whether any row has another place than before. */
export function anyMoved(sources: Int32Array, firstRow = 0, endRow = sources.length): boolean {
  for (let y = firstRow; y < endRow; y++) if (sources[y] !== y && sources[y] >= 0) return true;
  return false;
}

/**
 * Moves whatever is kept for each row of a window along with the rows. A new row keeps what was in its place if that
 * is free, since the two often look alike, and otherwise takes that of a row that has left.
 */
export function rearrange<Kept extends object>(before: readonly Kept[], sources: Int32Array): Kept[] {
  const free: (Kept | undefined)[] = before.slice();
  const after = before.slice();
  for (let y = 0; y < after.length; y++) {
    if (sources[y] < 0) continue;
    after[y] = before[sources[y]];
    free[sources[y]] = undefined;
  }
  for (let y = 0, next = 0; y < after.length; y++) {
    if (sources[y] >= 0) continue;
    while (free[next] === undefined) next++;
    const taken = free[y] === undefined ? next : y;
    after[y] = before[taken];
    free[taken] = undefined;
  }
  return after;
}
