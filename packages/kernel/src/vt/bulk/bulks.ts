import type { Grid } from "../../screen/grid.ts";
import type { Screen } from "../../screen/screen.ts";
import { Bulk } from "./bulk.ts";

/** The bulk interpreters of a terminal's two screens. Each is made when enough output is waiting. */
export class Bulks {
  /** A shell that sits at its prompt should not pay for loading WebAssembly. */
  threshold = 2048;
  private readonly byGrid = new WeakMap<Grid, Bulk | undefined>();

  of({ grid, tables }: Screen, waitingBytes: number): Bulk | undefined {
    if (waitingBytes >= this.threshold && !this.byGrid.has(grid)) this.byGrid.set(grid, Bulk.on(grid, tables));
    return this.byGrid.get(grid);
  }
}
