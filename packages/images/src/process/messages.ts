const PREFIX_BYTES = 8;
const MAX_MESSAGE_BYTES = 1 << 29;

/** A message is two lengths, then that much JSON and that many bytes. */
export function encodeMessage(head: object, parts: readonly Uint8Array[]): Uint8Array[] {
  const start = Buffer.from(" ".repeat(PREFIX_BYTES) + JSON.stringify(head));
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  start.writeUInt32LE(start.length - PREFIX_BYTES, 0);
  start.writeUInt32LE(length, 4);
  return [start, ...parts];
}

/** Takes messages from a stream. Each chunk is copied as it comes, so no step takes long. */
export class MessageReader<Head> {
  private readonly steps = this.read();
  private readonly deliver: (head: Head, bytes: Buffer) => void;
  private target = this.steps.next().value;
  private filled = 0;

  constructor(deliver: (head: Head, bytes: Buffer) => void) {
    this.deliver = deliver;
  }

  /** Throws if the stream makes no sense. */
  push(chunk: Buffer): void {
    for (let at = 0; at < chunk.length; ) {
      const count = chunk.copy(this.target, this.filled, at);
      at += count;
      this.filled += count;
      while (this.filled === this.target.length) {
        this.filled = 0;
        this.target = this.steps.next().value;
      }
    }
  }

  /** Yields each buffer that is to be filled next. */
  private *read(): Generator<Buffer, never> {
    for (;;) yield* this.readOne();
  }

  private *readOne(): Generator<Buffer, void> {
    const prefix = Buffer.alloc(PREFIX_BYTES);
    yield prefix;
    const lengths = [prefix.readUInt32LE(0), prefix.readUInt32LE(4)];
    if (lengths[0] + lengths[1] > MAX_MESSAGE_BYTES) throw new Error("a message is too long");
    const [head, bytes] = lengths.map((length) => Buffer.allocUnsafeSlow(length));
    yield head;
    yield bytes;
    this.deliver(JSON.parse(head.toString()), bytes);
  }
}
