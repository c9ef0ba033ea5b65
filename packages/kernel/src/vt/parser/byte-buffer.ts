const SMALL = 1024;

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

  add(byte: number): void {
    if (this.length === this.bytes.length) {
      this.overflowed = this.length >= this.limit;
      if (this.overflowed) return;
      this.bytes = Buffer.concat([this.bytes], Math.min(this.limit, Math.max(SMALL, this.length * 4)));
    }
    this.bytes[this.length++] = byte;
  }

  clear(): void {
    this.length = 0;
    this.overflowed = false;
    if (this.bytes.length > SMALL) this.bytes = Buffer.alloc(0);
  }
}
