// A block of rows is 32-bit words: their number, where each ends, and then the packed rows of the kernel's `screen/layout.ts`.
import type { RowSize } from "@urxvt-ts/kernel";
import type { CellTables, Grid, History, Layout, Line, Page, RowRange } from "./internals.ts";

/** One page of a history. Most never change, and need storing only once. */
export interface RowBlock {
  /** The same object, and the same `version`, as long as `encode` gives the same bytes. */
  key: object;
  version: string;
  /** The rows of the block that count. */
  from: number;
  to: number;
  encode(): Uint8Array;
}

export type StoredRows = Pick<RowBlock, "from" | "to"> & { bytes: Uint8Array };

/** What a packed row leaves out: its size, and the columns at which cells turn from written to empty and back. */
export type LiveRow = [size: RowSize, ...changes: number[]];

/** Turns rows into blocks, and back. */
export class RowCodec {
  private readonly layout: Layout;

  constructor(layout: Layout) {
    this.layout = layout;
  }

  blocksOf({ history, start, end }: RowRange): RowBlock[] {
    return history.allPages
      .map((page) => ({
        key: page,
        version: versionOf(page),
        from: Math.max(0, start - page.first),
        to: Math.min(page.count, end - page.first),
        encode: () => this.encode(history, page),
      }))
      .filter(({ from, to }) => from < to);
  }

  /** Gives the new page's `key` and `version`, if the block describes it. */
  appendBlock(history: History, { bytes, from, to }: StoredRows): Pick<RowBlock, "key" | "version"> | undefined {
    const aligned = bytes.byteOffset % 4 === 0 ? bytes : Uint8Array.from(bytes);
    const words = new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length >> 2);
    const [count] = words;
    const [ends, records] = [words.subarray(1, 1 + count), words.subarray(1 + count)];
    if (!(from >= 0 && from < to && to <= count) || ends[count - 1] !== records.length)
      throw new RangeError("bad rows");
    const page = new this.layout.Page(words.length);
    page.appendRecords(records, ends, from, to);
    history.pushPage(page);
    return from === 0 && to === count ? { key: page, version: versionOf(page) } : undefined;
  }

  saveGrid(grid: Grid, tables: CellTables): { rows: LiveRow[]; blocks: Uint8Array[] } {
    const packed = new this.layout.History(grid.rows);
    const rows = Array.from({ length: grid.rows }, (_, row): LiveRow => {
      const line = grid.line(row);
      packed.push(line, tables);
      return [line.size, ...this.emptyRuns(line)];
    });
    return { rows, blocks: this.saveRows(packed) };
  }

  /** For a few rows, of which none has expired. */
  saveRows(rows: History): Uint8Array[] {
    return rows.allPages.map((page) => this.encode(rows, page));
  }

  loadRows(blocks: readonly Uint8Array[], count: number): History {
    const rows = new this.layout.History(count);
    for (const bytes of blocks) this.appendBlock(rows, { bytes, from: 0, to: Buffer.from(bytes).readInt32LE() });
    return rows;
  }

  loadGrid(grid: Grid, tables: CellTables, rows: LiveRow[], blocks: Uint8Array[]): void {
    const packed = this.loadRows(blocks, grid.rows);
    for (const [row, [size, ...changes]] of rows.entries()) {
      const line = grid.line(row);
      packed.read(row).unpack(line, tables);
      line.size = size;
      for (let at = 0; at < changes.length; at += 2) line.codes.fill(this.layout.EMPTY, changes[at], changes[at + 1]);
    }
  }

  private emptyRuns({ codes, extent }: Line): number[] {
    const changes = [];
    for (
      let col = codes.indexOf(this.layout.EMPTY);
      col >= 0 && col < extent;
      col = codes.indexOf(this.layout.EMPTY, col)
    ) {
      changes.push(col);
      while (col < extent && codes[col] === this.layout.EMPTY) col++;
      changes.push(col);
    }
    return changes;
  }

  private encode(history: History, given: Page): Uint8Array {
    const page = given.edited ? this.withEdits(history, given) : given;
    const { count, used } = page;
    const words = new Int32Array(1 + count + used);
    words[0] = count;
    for (let slot = 0; slot < count; slot++) words[1 + slot] = page.end(slot);
    words.set(page.words.subarray(0, used), 1 + count);
    return new Uint8Array(words.buffer);
  }

  private withEdits(history: History, { words, edited, first, count }: Page): Page {
    const whole = new this.layout.Page(
      [...(edited?.values() ?? [])].reduce((sum, { used }) => sum + used, words.length),
    );
    for (let index = first; index < first + count; index++) {
      const { page, slot } = history.read(index);
      whole.append(page, slot);
    }
    return whole;
  }
}

function versionOf({ revision, count }: Page): string {
  return `${revision}.${count}`;
}
