import { Canvas, tooLarge } from "./canvas.ts";
import * as at from "./layout.ts";
import { MODULE } from "./module.generated.ts";
import { fromHls, fromRgb } from "./palette.ts";

const PAGE_BYTES = 65536;
const HLS = 1;
const RGB = 2;
/** The register that xterm draws with until one is chosen. */
const FIRST_REGISTER = 3;

/** The part of WebAssembly that is used here. Node's types leave it out. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { run(start: number, end: number): number } };
};

/**
 * Decodes a sixel stream that comes in pieces, and throws only for a picture that is too large. After `end` it can take
 * another. The `sixel` package is not used since its work cannot be bounded: 3 KB with no raster attributes hold its
 * thread for seconds.
 */
export class SixelDecoder {
  private readonly run: (start: number, end: number) => number;
  private readonly bytes: Uint8Array;
  private readonly words: Int32Array;
  private readonly band: Int32Array;
  private canvas = new Canvas();
  private palette: Int32Array = new Int32Array(0);

  constructor() {
    const pages = Math.ceil(at.MEMORY_BYTES / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const module = new WebAssembly.Module(Buffer.from(MODULE, "base64"));
    this.run = new WebAssembly.Instance(module, { env: { memory } }).exports.run;
    this.bytes = new Uint8Array(memory.buffer);
    this.words = new Int32Array(memory.buffer);
    this.band = new Int32Array(memory.buffer, at.BAND);
  }

  /** The picture's definitions are written to `palette`. */
  begin(palette: Int32Array): void {
    this.palette = palette;
    this.words.set(palette, at.PALETTE >> 2);
    this.words[at.REGISTERS >> 2] = palette.length;
    this.words[at.COLOR >> 2] = palette[FIRST_REGISTER % palette.length];
  }

  *decode(piece: Uint8Array): Generator<void, void> {
    for (let start = 0; start < piece.length; start += at.INPUT_BYTES) {
      const input = piece.subarray(start, start + at.INPUT_BYTES);
      this.bytes.set(input, at.INPUT);
      for (let position = 0; position < input.length; ) {
        position = this.run(position, input.length);
        this.follow(this.words[at.EVENT >> 2]);
        yield;
      }
    }
  }

  end(): Canvas {
    Array.from(this.decode(Buffer.from("-")));
    const { canvas } = this;
    this.canvas = new Canvas();
    return canvas;
  }

  private follow(event: number): void {
    const { words, band, palette } = this;
    const number = (index: number) => words[(at.NUMBERS >> 2) + index];
    if (event === at.TOO_WIDE) throw tooLarge();
    // The first two numbers are the shape of a pixel, which xterm ignores too.
    if (event === at.RASTER_ANNOUNCED) this.canvas.announce(number(2), number(3));
    else if (event === at.BAND_ENDED) {
      const width = words[at.BAND_WIDTH >> 2];
      const height = 32 - Math.clz32(words[at.BAND_ROWS >> 2]);
      const rows = Array.from({ length: height }, (_, row) => band.subarray(row * at.STRIDE, row * at.STRIDE + width));
      this.canvas.addBand(rows);
      for (const row of rows) row.fill(0);
      words[at.BAND_WIDTH >> 2] = words[at.BAND_ROWS >> 2] = 0;
    } else if (event === at.COLOR_DEFINED && (number(1) === HLS || number(1) === RGB)) {
      const register = number(0) % palette.length;
      palette[register] = (number(1) === HLS ? fromHls : fromRgb)(number(2), number(3), number(4));
      words[at.COLOR >> 2] = words[(at.PALETTE >> 2) + register] = palette[register];
    }
  }
}
