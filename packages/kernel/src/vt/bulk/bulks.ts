import type { Grid } from "../../screen/grid.ts";
import type { Screen } from "../../screen/screen.ts";
import { Bulk } from "./bulk.ts";

/** The bulk interpreters of a terminal's two screens. Each is made once that screen has had enough output. */
export class Bulks {
  /** A shell that sits at its prompt should not pay for loading WebAssembly. */
  threshold = 2048;
  private readonly byGrid = new WeakMap<Grid, Bulk | undefined>();
  private grid: Grid | undefined;
  private bulk: Bulk | undefined;
  /** Since this grid was taken up. A resize makes a new one, and a shell's redraws must not cost an interpreter each. */
  private bytes = 0;

  /** Output is about to be interpreted. */
  count(bytes: number): void {
    this.bytes += bytes;
  }

  of({ grid, tables }: Screen, waitingBytes: number): Bulk | undefined {
    if (grid !== this.grid) {
      this.grid = grid;
      this.bulk = this.byGrid.get(grid);
      this.bytes = waitingBytes;
    }
    if (this.bulk === undefined && this.bytes >= this.threshold && !this.byGrid.has(grid)) {
      this.bulk = Bulk.on(grid, tables);
      this.byGrid.set(grid, this.bulk);
    }
    return this.bulk;
  }
}
