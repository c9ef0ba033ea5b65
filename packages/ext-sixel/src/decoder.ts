import { BAND_HEIGHT, Bands } from "./bands.ts";
import { fromHls, fromRgb } from "./palette.ts";

const REPEAT = 0x21;
const RASTER = 0x22;
const COLOR = 0x23;
const RETURN = 0x24;
const NEXT_BAND = 0x2d;
const SEPARATOR = 0x3b;
const FIRST_SIXEL = 0x3f;
const LAST_SIXEL = 0x7e;

const MAX_NUMBER = 1 << 20;
const HLS = 1;
const RGB = 2;
/** The register that xterm draws with until one is chosen. */
const FIRST_REGISTER = 3;
/** A few bytes can repeat a sixel thousands of times, so a step of the work is counted in columns. */
const STEP_COLUMNS = 1 << 16;

/**
 * Decodes a sixel stream that comes in pieces. It throws only for a picture that is too large. The `sixel` package is
 * not used since its work cannot be bounded: 3 KB with no raster attributes hold its thread for seconds.
 */
export class SixelDecoder {
  readonly bands = new Bands();
  private readonly palette: Int32Array;
  private color: number;
  /** The command whose numbers are being read, or 0. */
  private command = 0;
  private readonly numbers = new Int32Array(6);
  private numberIndex = 0;
  private x = 0;
  private bandIndex = 0;
  private band: Int32Array = new Int32Array(0);
  /** How far the band has been drawn, and in which of its rows. */
  private bandWidth = 0;
  private bandRows = 0;

  /** The picture's definitions are written to `palette`. */
  constructor(palette: Int32Array) {
    this.palette = palette;
    this.color = palette[FIRST_REGISTER % palette.length];
  }

  *decode(bytes: Uint8Array): Generator<void, void> {
    for (let at = this.step(bytes, 0); at < bytes.length; at = this.step(bytes, at)) yield;
  }

  end(): void {
    this.runCommand();
    this.bands.account(this.bandIndex, this.bandWidth, this.bandRows);
  }

  private step(bytes: Uint8Array, start: number): number {
    const { numbers } = this;
    let at = start;
    for (let work = 0; at < bytes.length && work < STEP_COLUMNS; at++) {
      const byte = bytes[at];
      if (byte >= FIRST_SIXEL && byte <= LAST_SIXEL) {
        const count = this.command === REPEAT ? numbers[0] || 1 : 1;
        if (this.command !== 0) this.runCommand();
        if (byte !== FIRST_SIXEL) this.draw(byte - FIRST_SIXEL, count);
        this.x = Math.min(this.x + count, MAX_NUMBER);
        work += count;
      } else if (byte >= 0x30 && byte <= 0x39) {
        numbers[this.numberIndex] = Math.min(numbers[this.numberIndex] * 10 + byte - 0x30, MAX_NUMBER);
      } else if (byte === SEPARATOR) this.numberIndex = Math.min(this.numberIndex + 1, numbers.length - 1);
      else if (byte !== 0x20) work += this.begin(byte);
    }
    return at;
  }

  private draw(bits: number, count: number): void {
    const { x, color } = this;
    const end = x + count;
    if (end * BAND_HEIGHT > this.band.length) this.band = this.bands.widen(this.bandIndex, end);
    const { band } = this;
    const stride = (band.length / BAND_HEIGHT) | 0;
    for (let left = bits; left !== 0; left &= left - 1) {
      const start = (31 - Math.clz32(left & -left)) * stride;
      for (let column = start + x; column < start + end; column++) band[column] = color;
    }
    this.bandRows |= bits;
    if (end > this.bandWidth) this.bandWidth = end;
  }

  /** Gives the work that it took. */
  private begin(byte: number): number {
    if (this.command !== 0) this.runCommand();
    if (byte === REPEAT || byte === RASTER || byte === COLOR) {
      this.command = byte;
      this.numberIndex = 0;
      for (let index = 0; index < this.numbers.length; index++) this.numbers[index] = 0;
    } else if (byte === RETURN) this.x = 0;
    if (byte !== NEXT_BAND) return 0;
    const { length } = this.band;
    this.bands.account(this.bandIndex++, this.bandWidth, this.bandRows);
    this.x = this.bandWidth = this.bandRows = 0;
    if (length > 0) this.band = new Int32Array(0);
    return length;
  }

  private runCommand(): void {
    const { command, numbers, palette } = this;
    this.command = 0;
    if (command === COLOR) {
      const register = numbers[0] % palette.length;
      if (numbers[1] === HLS) palette[register] = fromHls(numbers[2], numbers[3], numbers[4]);
      else if (numbers[1] === RGB) palette[register] = fromRgb(numbers[2], numbers[3], numbers[4]);
      this.color = palette[register];
    } else if (command === RASTER) {
      // The first two are the shape of a pixel, which xterm ignores too.
      this.bands.announce(numbers[2], numbers[3]);
    }
  }
}
