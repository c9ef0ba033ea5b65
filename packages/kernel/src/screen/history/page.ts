/** Packed rows in one block of memory: records fill it from the front, and their offsets from the back. */
export class Page {
  readonly words: Int32Array;
  readonly units: Uint16Array;
  readonly bytes: Buffer;
  /** The history's index of the first row. */
  first = 0;
  count = 0;
  /** Words taken by records. */
  used = 0;
  /** Counts every change but the adding of rows. */
  revision = 0;
  /** Rows that were rewritten after they were packed, by slot; each is alone in its page. */
  edited: Map<number, Page> | undefined = undefined;

  constructor(size: number) {
    this.words = new Int32Array(size);
    this.units = new Uint16Array(this.words.buffer);
    this.bytes = Buffer.from(this.words.buffer);
  }

  /** The words left for one more record. */
  get room(): number {
    return this.words.length - this.used - this.count - 1;
  }

  start(slot: number): number {
    return this.words[this.words.length - 1 - slot];
  }

  end(slot: number): number {
    return slot + 1 < this.count ? this.start(slot + 1) : this.used;
  }

  /** Accepts the record that was written from `used` to `end`. */
  commit(end: number): void {
    this.words[this.words.length - 1 - this.count++] = this.used;
    this.used = end;
  }

  append(source: Page, slot: number): void {
    const { words } = this;
    const from = source.words;
    let to = this.used;
    for (let at = source.start(slot), end = source.end(slot); at < end; at++) words[to++] = from[at];
    this.commit(to);
  }

  /** Takes as many of the records from `first` up to `count` as fit, and says how many. */
  appendRecords(records: Int32Array, ends: Int32Array, first: number, count: number): number {
    const start = first === 0 ? 0 : ends[first - 1];
    const shift = this.used - start;
    const taken = this.commitAll(ends, shift, first, count);
    this.words.set(records.subarray(start, this.used - shift), start + shift);
    return taken;
  }

  removeLast(): void {
    this.used = this.start(--this.count);
    this.edited?.delete(this.count);
    this.revision++;
  }

  reuse(first: number): void {
    this.first = first;
    this.count = 0;
    this.used = 0;
    this.edited = undefined;
    this.revision++;
  }

  private commitAll(ends: Int32Array, shift: number, first: number, count: number): number {
    const { words } = this;
    let { used } = this;
    let offset = words.length - 1 - this.count;
    let index = first;
    for (; index < count && ends[index] + shift <= offset; index++) {
      words[offset--] = used;
      used = ends[index] + shift;
    }
    this.used = used;
    this.count += index - first;
    return index - first;
  }
}
