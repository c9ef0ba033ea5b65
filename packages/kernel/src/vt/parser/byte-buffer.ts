const SMALL = 1024;
/** Small enough for the allocator to reuse its memory, which is far cheaper than fresh pages. */
const SLAB = 64 << 10;
/** For fewer bytes than this, a loop is quicker than making a view. */
const SHORT_COPY = 128;

/** Collects up to `limit` bytes. It grows as needed and shrinks again when cleared. */
export class ByteBuffer {
  length = 0;
  overflowed = false;
  private bytes = Buffer.alloc(0);
  private readonly limit: number;

  constructor(limit: number) {
    this.limit = limit;
  }

  get content(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  text(): string {
    return this.bytes.toString("utf8", 0, this.length);
  }

  get first(): number {
    return this.length > 0 ? this.bytes[0] : 0;
  }

  /** The first bytes, as one character each. */
  head(count: number): string {
    return this.bytes.toString("latin1", 0, Math.min(count, this.length));
  }

  add(byte: number): void {
    if (this.hasRoom(1)) this.bytes[this.length++] = byte;
  }

  append(source: Uint8Array, start: number, end: number): void {
    if (!this.hasRoom(end - start)) return;
    if (end - start < SHORT_COPY) for (let at = start; at < end; at++) this.bytes[this.length++] = source[at];
    else {
      this.bytes.set(source.subarray(start, end), this.length);
      this.length += end - start;
    }
  }

  /** Gives the content away for good. */
  take(): Buffer {
    const { content, bytes, length } = this;
    // Many small pieces share one allocation.
    this.bytes = bytes.length - length < length ? Buffer.allocUnsafeSlow(SLAB) : bytes.subarray(length);
    this.length = 0;
    return content;
  }

  clear(): void {
    this.length = 0;
    this.overflowed = false;
    if (this.bytes.length > SMALL) this.bytes = Buffer.alloc(0);
  }

  private hasRoom(count: number): boolean {
    const needed = this.length + count;
    this.overflowed ||= needed > this.limit;
    if (!this.overflowed && needed > this.bytes.length) {
      this.bytes = Buffer.concat([this.content], Math.min(this.limit, Math.max(SMALL, needed, this.length * 4)));
    }
    return !this.overflowed;
  }
}
