import type { Argb } from "./argb.ts";

const ITEM_WORDS = 3;
export const END = -1;

/** Pairs of words, grouped by colour as linked lists in one array, so that each colour takes one request. */
export class ColorBatches {
  /** For each item: its two words, then the index of the next item of its colour. */
  items = new Int32Array(256 * ITEM_WORDS);
  readonly colors: Argb[] = [];
  /** For each of `colors`, the index of its first item. */
  readonly firsts: number[] = [];
  private readonly lasts: number[] = [];
  private readonly batchOf = new Map<Argb, number>();
  private used = 0;
  private current = END;

  add(color: Argb, first: number, second: number): void {
    const at = this.used;
    if (at === this.items.length) {
      const items = new Int32Array(at * 2);
      items.set(this.items);
      this.items = items;
    }
    const { items } = this;
    items[at] = first;
    items[at + 1] = second;
    items[at + 2] = END;
    this.used = at + ITEM_WORDS;
    if (this.current === END || this.colors[this.current] !== color) this.current = this.batchOf.get(color) ?? END;
    if (this.current === END) {
      this.current = this.colors.push(color) - 1;
      this.batchOf.set(color, this.current);
      this.firsts[this.current] = at;
    } else items[this.lasts[this.current] + 2] = at;
    this.lasts[this.current] = at;
  }

  clear(): void {
    if (this.used === 0) return;
    this.batchOf.clear();
    this.colors.length = this.used = 0;
    this.current = END;
  }
}
