import { TUPLE_SIZE } from "./layout.ts";

/** Gives each distinct tuple of five integers a small number, without allocating per lookup. */
export class TupleTable {
  size = 0;
  private fields = new Int32Array(0);
  /** Open addressing, at most half full. A slot holds a tuple's number plus one. */
  private slots = new Int32Array(0);

  field(id: number, index: number): number {
    return this.fields[id * TUPLE_SIZE + index];
  }

  intern(a: number, b: number, c: number, d: number, e: number): number {
    if (this.size * 2 >= this.slots.length) this.grow();
    const { fields, slots } = this;
    const mask = slots.length - 1;
    let slot = mix(mix(mix(mix(mix(0, a), b), c), d), e) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const at = (slots[slot] - 1) * TUPLE_SIZE;
      if (fields[at] !== a || fields[at + 1] !== b || fields[at + 2] !== c) continue;
      if (fields[at + 3] === d && fields[at + 4] === e) return slots[slot] - 1;
    }
    const at = this.size * TUPLE_SIZE;
    fields[at] = a;
    fields[at + 1] = b;
    fields[at + 2] = c;
    fields[at + 3] = d;
    fields[at + 4] = e;
    slots[slot] = ++this.size;
    return this.size - 1;
  }

  /** Interns the tuple that starts at `words[at]`. */
  internFrom(words: Int32Array, at: number): number {
    return this.intern(words[at], words[at + 1], words[at + 2], words[at + 3], words[at + 4]);
  }

  /** Interns a tuple of another table. */
  adopt(other: TupleTable, id: number): number {
    return this.internFrom(other.fields, id * TUPLE_SIZE);
  }

  clear(): void {
    this.size = 0;
    this.slots.fill(0);
  }

  private grow(): void {
    const { fields, size } = this;
    const capacity = Math.max(64, size * 2);
    this.fields = new Int32Array(capacity * TUPLE_SIZE);
    this.slots = new Int32Array(capacity * 2);
    this.size = 0;
    for (let id = 0; id < size; id++) this.internFrom(fields, id * TUPLE_SIZE);
  }
}

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1 | 0);
  return product ^ (product >>> 15);
}
