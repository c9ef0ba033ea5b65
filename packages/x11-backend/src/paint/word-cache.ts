/** In cells, with each word counted a little longer for its own upkeep. */
const MAX_CELLS = 1 << 18;
const CELLS_PER_ENTRY = 16;

/** The glyph ids of a shaped word, or undefined if shaping leaves it as it is. */
type Ids = Int32Array | undefined;

/** Words that have been shaped. It starts afresh when it is full. */
export class WordCache {
  private readonly byText = new Map<string, Ids>();
  /** Words of plain characters are the common case, and are found without making a string. */
  private readonly byHash = new Map<number, { codes: number[]; style: number; ids: Ids }>();
  private cells = 0;

  ofText(text: string, shape: () => Ids): Ids {
    if (!this.byText.has(text)) {
      this.makeRoom(text.length);
      this.byText.set(text, shape());
    }
    return this.byText.get(text);
  }

  ofCodes(
    row: Uint32Array,
    start: number,
    end: number,
    style: number,
    shape: (codes: number[], style: number) => Ids,
  ): Ids {
    let hash = style;
    for (let col = start; col < end; col++) hash = Math.imul(hash ^ row[col], 0x01000193);
    const key = hash >> 2;
    const known = this.byHash.get(key);
    if (known?.style === style && known.codes.length === end - start) {
      let col = start;
      while (col < end && known.codes[col - start] === row[col]) col++;
      if (col === end) return known.ids;
    }
    const codes: number[] = [];
    for (let col = start; col < end; col++) codes.push(row[col]);
    const ids = shape(codes, style);
    this.makeRoom(codes.length);
    this.byHash.set(key, { codes, style, ids });
    return ids;
  }

  clear(): void {
    this.byText.clear();
    this.byHash.clear();
    this.cells = 0;
  }

  private makeRoom(cells: number): void {
    if (this.cells > MAX_CELLS) this.clear();
    this.cells += cells + CELLS_PER_ENTRY;
  }
}
