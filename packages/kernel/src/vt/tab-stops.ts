import { TAB_INTERVAL as INTERVAL } from "../screen/layout.ts";

/** Tab stops for any width: every eighth column until a program says otherwise. */
export class TabStops {
  private regular = true;
  private readonly exceptions = new Map<number, boolean>();

  get unchanged(): boolean {
    return this.regular && this.exceptions.size === 0;
  }

  has(col: number): boolean {
    return this.exceptions.get(col) ?? (this.regular && col % INTERVAL === 0);
  }

  set(col: number, on: boolean): void {
    this.exceptions.set(col, on);
  }

  reset(regular: boolean): void {
    this.regular = regular;
    this.exceptions.clear();
  }

  /** The first stop after `col`, or `last` if there is none before it. */
  next(col: number, last: number): number {
    if (this.unchanged) return Math.min(last, col - (col % INTERVAL) + INTERVAL);
    let stop = col + 1;
    while (stop < last && !this.has(stop)) stop++;
    return Math.min(stop, last);
  }

  previous(col: number): number {
    let stop = col - 1;
    while (stop > 0 && !this.has(stop)) stop--;
    return Math.max(stop, 0);
  }
}
