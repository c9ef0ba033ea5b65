import type { Connection } from "../connection/connection.ts";
import { pair } from "./core/output.ts";

export const Opcode = {
  ChangeWindowAttributes: 2,
  GetGeometry: 14,
  GetAtomName: 17,
  OpenFont: 45,
  CloseFont: 46,
  QueryFont: 47,
  ListFonts: 49,
  CreatePixmap: 53,
  FreePixmap: 54,
  CreateGC: 55,
  ChangeGC: 56,
  FreeGC: 60,
  ClearArea: 61,
  PolyFillRectangle: 70,
  PutImage: 72,
  GetImage: 73,
  PolyText16: 75,
  AllocColor: 84,
} as const;

export const GcField = {
  foreground: 1 << 2,
  background: 1 << 3,
  fillStyle: 1 << 8,
  stipple: 1 << 11,
  font: 1 << 14,
  exposures: 1 << 16,
} as const;

export const ImageFormat = { planes: 1, pixels: 2 } as const;

/** Where the data of a list or an image begins in a reply. Replies come without their first eight bytes. */
export const REPLY_DATA = 24;

const BUFFER_WORDS = 1 << 16;
const MAX_BATCH_REQUESTS = 4000;

export { pair };

export const wordsFor = (bytes: number): number => (bytes + 3) >> 2;

/** Packs drawing requests word by word into one reused buffer, since a frame has hundreds. */
export class Wire {
  readonly connection: Connection;
  readonly maxRequestWords: number;
  readonly words = new Int32Array(BUFFER_WORDS);
  readonly bytes = Buffer.from(this.words.buffer);
  private used = 0;
  private requests = 0;
  private holding = false;

  constructor(connection: Connection) {
    this.connection = connection;
    this.maxRequestWords = Math.min(BUFFER_WORDS - 1, connection.maxRequestBytes >> 2);
  }

  /** Starts a request of at most `length` words, and gives the index in `words` of its second. */
  begin(opcode: number, detail: number, length: number): number {
    if (this.used + length > BUFFER_WORDS || this.requests === MAX_BATCH_REQUESTS) this.drain();
    this.words[this.used] = opcode | (detail << 8);
    return this.used + 1;
  }

  /** Ends the request before the index `end`. */
  end(end: number): void {
    this.words[this.used] |= (end - this.used) << 16;
    this.used = end;
    this.requests++;
    if (!this.holding) this.drain();
  }

  send(opcode: number, detail: number, ...fields: number[]): void {
    let at = this.begin(opcode, detail, fields.length + 1);
    for (let field = 0; field < fields.length; field++) this.words[at++] = fields[field];
    this.end(at);
  }

  /** Hands the requests that `work` makes to the connection in one piece. */
  batch(work: () => void): void {
    this.holding = true;
    try {
      work();
    } finally {
      this.holding = false;
      this.drain();
    }
  }

  /** Sends `count` requests that were encoded elsewhere, at once and behind all others. */
  pass(requests: Uint8Array, count: number): void {
    this.drain();
    this.connection.sendNow(requests, count);
  }

  ask(opcode: number, detail: number, ...fields: number[]): Buffer | undefined {
    return this.askLater(opcode, detail, ...fields)();
  }

  /** Sends a request, and returns what waits for its reply. */
  askLater(opcode: number, detail: number, ...fields: number[]): () => Buffer | undefined {
    this.drain();
    const request = Int32Array.of(pair(opcode | (detail << 8), fields.length + 1), ...fields);
    return this.connection.askRaw(Buffer.from(request.buffer));
  }

  allocateId(): number {
    return this.connection.ids.allocate();
  }

  /** Sends a request that ends a resource, and gives its id back. */
  free(opcode: number, detail: number, id: number): void {
    this.send(opcode, detail, id);
    this.connection.ids.free(id);
  }

  createPixmap(depth: number, width: number, height: number): number {
    const pixmap = this.allocateId();
    this.send(Opcode.CreatePixmap, depth, pixmap, this.connection.screen.root, pair(width, height));
    return pixmap;
  }

  /** For drawables of the same depth as `drawable`. Copies made with it cause no events. */
  createGc(drawable: number): number {
    const gc = this.allocateId();
    this.send(Opcode.CreateGC, 0, gc, drawable, GcField.exposures, 0);
    return gc;
  }

  private drain(): void {
    if (this.used === 0) return;
    this.connection.send(this.bytes.subarray(0, this.used * 4), this.requests);
    this.used = this.requests = 0;
  }
}

/** A string as the fields of a request. */
export function textFields(text: string): number[] {
  const fields = new Int32Array(wordsFor(text.length));
  Buffer.from(fields.buffer).write(text, "latin1");
  return Array.from(fields);
}
