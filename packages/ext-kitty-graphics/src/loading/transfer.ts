import type { Extension, Image } from "@urxvt-ts/api";
import { Base64Reader } from "@urxvt-ts/ext-kit";
import type { ImageDecoder } from "@urxvt-ts/images/async";
import { type Command, Refusal } from "../command.ts";
import { readNamed, unreadable } from "./files.ts";
import { RawPixels, RGB } from "./raw-pixels.ts";

const RGBA = 32;
const PNG = 100;
/** Of a PNG file, and of compressed data. */
const MAX_PACKED_MB = 64;
const MAX_NAME_BYTES = 4096;
/** The keys that say which image is being sent. */
const DESCRIBING = ["f", "s", "v", "i", "I", "t", "o"] as const;

/** Bytes that are kept until they are complete. */
class Pieces {
  readonly all: Uint8Array[] = [];
  readonly length: number;
  private taken = 0;

  constructor(length: number) {
    this.length = length;
  }

  get full(): boolean {
    return false;
  }

  add(bytes: Uint8Array): void {
    this.taken += bytes.length;
    if (this.taken > this.length) throw new Refusal("EFBIG", `more than ${this.length} bytes`);
    if (bytes.length > 0) this.all.push(bytes);
  }
}

/** One image on its way, in any number of chunks. A fault is kept for the end, which is when it is answered. */
export class Transfer {
  readonly command: Command;
  private readonly self: Extension;
  private readonly decoder: ImageDecoder;
  private readonly base64 = new Base64Reader();
  /** The payload passes through those of these that apply, in this order. */
  private stages: { name?: Pieces; deflated?: Pieces; content: Pieces | RawPixels } | undefined;
  private fault: unknown;
  private hasBareChunks = false;

  constructor(self: Extension, decoder: ImageDecoder, command: Command) {
    this.self = self;
    this.decoder = decoder;
    this.command = command;
    this.attempt(() => this.begin());
  }

  /** Some programs repeat all keys in each chunk, and one that was interrupted never sends its last. */
  continuesWith(next: Command): boolean {
    const keys = next.given === "m" ? [] : DESCRIBING.filter((key) => next.given.includes(key));
    if (keys.length === 0) this.hasBareChunks = true;
    else if (this.hasBareChunks || keys.some((key) => next[key] !== this.command[key])) return false;
    this.command.q = next.q || this.command.q;
    return true;
  }

  add(text: Buffer): void {
    this.attempt(() => this.store(this.base64.read(text)));
  }

  async load(): Promise<Image> {
    this.attempt(() => this.store(this.base64.end()));
    if (!this.stages) throw this.fault;
    const { name, deflated, content } = this.stages;
    if (name) {
      const target = deflated ?? content;
      const most = target instanceof Pieces ? target.length + 1 : target.length;
      const path = Buffer.concat(name.all).toString();
      for await (const piece of readNamed(this.command, path, most, this.self.env.TMPDIR)) target.add(piece);
    }
    if (deflated) await inflate(deflated.all, content);
    if (content instanceof RawPixels) return content.finish();
    const { width, height, data } = await this.decoder
      .decode(content.all, { formats: ["PNG"], asStored: true })
      .catch(() => {
        throw new Refusal("EBADPNG", "it is broken, or over the limit of size");
      });
    return { width, height, data };
  }

  private begin(): void {
    const { command, self } = this;
    const { t: medium, o: compression, f: format } = command;
    if (!"dfts".includes(medium)) throw new Refusal("EINVAL", "unknown medium");
    if (medium !== "d" && !self.x_resource_boolean("imageFiles") && !self.option("insecure")) throw unreadable();
    if (![0, RGB, RGBA, PNG].includes(format)) throw new Refusal("EINVAL", "unknown format");
    if (compression !== "" && compression !== "z") throw new Refusal("EINVAL", "unknown compression");
    this.stages = {
      name: medium === "d" ? undefined : new Pieces(MAX_NAME_BYTES),
      deflated: compression ? new Pieces(MAX_PACKED_MB << 20) : undefined,
      content: format === PNG ? new Pieces(MAX_PACKED_MB << 20) : new RawPixels(command),
    };
  }

  private store(bytes: Buffer): void {
    const { stages } = this;
    (stages?.name ?? stages?.deflated ?? stages?.content)?.add(bytes);
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fault = error;
      this.stages = undefined;
    }
  }
}

/** On another thread, and no further than the target has room. */
async function inflate(pieces: Uint8Array[], target: Pieces | RawPixels): Promise<void> {
  const stream = process.getBuiltinModule("node:zlib").createInflate({ chunkSize: 1 << 20 });
  stream.end(Buffer.concat(pieces));
  try {
    for await (const piece of stream) {
      target.add(piece);
      if (target.full) return;
    }
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal("EINVAL", "the data cannot be decompressed");
  }
}
