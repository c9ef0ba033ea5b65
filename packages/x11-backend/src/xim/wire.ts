/** XIM's data types. The client chooses the byte order, and ours is little-endian. */

/** What a client sends. */
export const Request = {
  connect: 1,
  disconnect: 3,
  open: 30,
  triggerNotify: 35,
  encodingNegotiation: 38,
  getImValues: 44,
  createIc: 50,
  destroyIc: 52,
  setIcValues: 54,
  setIcFocus: 58,
  unsetIcFocus: 59,
  forwardEvent: 60,
  syncReply: 62,
  preeditStartReply: 74,
  preeditCaretReply: 77,
} as const;

export const SYNCHRONOUS = 1;

export const shorts = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
export const longs = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

export function padded(...parts: Buffer[]): Buffer {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return Buffer.concat(parts, (length + 3) & ~3);
}

/** A name after one byte of length. */
export function shortString(text: string): Buffer {
  const bytes = Buffer.from(text.slice(0, 255), "latin1");
  return Buffer.concat([Buffer.of(bytes.length), bytes]);
}

export function encodeMessage(opcode: number, ...parts: Buffer[]): Buffer {
  const body = padded(...parts);
  return Buffer.concat([shorts(opcode, body.length / 4), body]);
}

/** Reads fields in order. Reading past the end throws a `RangeError`. */
export class Reader {
  private at = 0;

  constructor(private readonly data: Buffer) {}

  bytes(length: number): Buffer {
    if (this.at + length > this.data.length) throw new RangeError("the message ends too soon");
    this.at += length;
    return this.data.subarray(this.at - length, this.at);
  }

  short(): number {
    return this.bytes(2).readUInt16LE();
  }

  long(): number {
    return this.bytes(4).readInt32LE();
  }

  skip(length: number): this {
    this.bytes(length);
    return this;
  }

  /** Bytes after two of length, and the padding behind them. */
  string(): Buffer {
    const bytes = this.bytes(this.short());
    this.at = (this.at + 3) & ~3;
    return bytes;
  }

  /** Items that take up `length` bytes together. */
  list<Item>(length: number, item: (reader: Reader) => Item): Item[] {
    const reader = new Reader(this.bytes(length >>> 0));
    const items: Item[] = [];
    while (reader.at < reader.data.length) items.push(item(reader));
    return items;
  }
}
