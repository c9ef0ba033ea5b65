// urxvt's protocol: a string is a 16-bit length and its bytes, an integer has 32 bits, and both are big-endian.

export const MAX_STRING_BYTES = 0xffff;

export type Field = string | Uint8Array | number;

export function encode(fields: readonly Field[]): Buffer {
  return Buffer.concat(
    fields.flatMap((field) => {
      const head = Buffer.alloc(typeof field === "number" ? 4 : 2);
      if (typeof field === "number") {
        head.writeInt32BE(field);
        return [head];
      }
      const bytes = Buffer.from(field);
      head.writeUInt16BE(bytes.length);
      return [head, bytes];
    }),
  );
}

/** A parser of messages. It yields how many bytes it needs next, and is resumed with them. */
export type Parser<Result> = Generator<number, Result, Buffer>;

export function* readString(): Parser<Buffer> {
  return yield (yield 2).readUInt16BE();
}

export function* readInteger(): Parser<number> {
  return (yield 4).readInt32BE();
}

/** Drives a parser with bytes as they arrive. */
export class Decoder<Result> {
  private readonly parser: Parser<Result>;
  private step: IteratorResult<number, Result>;
  private pending: Buffer = Buffer.alloc(0);

  constructor(parser: Parser<Result>) {
    this.parser = parser;
    this.step = parser.next();
  }

  /** Gives the parser's result once it has one. Throws what the parser throws. */
  push(bytes: Uint8Array): Result | undefined {
    this.pending = Buffer.concat([this.pending, bytes]);
    while (!this.step.done && this.step.value <= this.pending.length) {
      const wanted = this.pending.subarray(0, this.step.value);
      this.pending = this.pending.subarray(wanted.length);
      this.step = this.parser.next(wanted);
    }
    return this.step.done ? this.step.value : undefined;
  }
}
