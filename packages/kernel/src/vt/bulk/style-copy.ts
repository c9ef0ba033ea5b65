import { GUARDED } from "../../screen/cell-row.ts";
import type { CellTables } from "../../screen/cell-tables.ts";
import { TUPLE_SIZE } from "../../screen/layout.ts";
import { MAY_BE_GUARDED, TUPLE_COUNT, TUPLES, TUPLES_LIMIT } from "./layout.ts";

/** Keeps a copy of the table of styles in the bulk interpreter's memory. The interpreter adds what it interns itself. */
export class StyleCopy {
  private readonly words: Int32Array;
  private readonly tables: CellTables;
  private collections = 0;

  constructor(words: Int32Array, tables: CellTables) {
    this.words = words;
    this.tables = tables;
  }

  update(): void {
    const { words } = this;
    const { styles, collections } = this.tables;
    if (collections !== this.collections) {
      this.collections = collections;
      words[TUPLE_COUNT >> 2] = words[MAY_BE_GUARDED >> 2] = 0;
    }
    const count = Math.min(styles.size, TUPLES_LIMIT);
    for (let id = words[TUPLE_COUNT >> 2]; id < count; id++) {
      const start = (TUPLES >> 2) + id * TUPLE_SIZE;
      for (let field = 0; field < TUPLE_SIZE; field++) words[start + field] = styles.field(id, field);
      words[MAY_BE_GUARDED >> 2] |= words[start] & GUARDED;
    }
    words[TUPLE_COUNT >> 2] = count;
    if (count < styles.size) words[MAY_BE_GUARDED >> 2] = GUARDED;
  }
}
