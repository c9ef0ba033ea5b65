import type { InputObserver } from "./internals.ts";

/** As much as the parser itself keeps, of a print job. */
const MAX_BYTES = 17 << 20;

/**
 * The bytes of the character or sequence that the parser is in the middle of. Parsing them again brings another parser
 * to the same state, whatever its release.
 */
export class Unfinished implements InputObserver {
  length = 0;
  private pieces: Buffer[] = [];
  private start = 0;

  /** Empty if there were too many. */
  get bytes(): Buffer {
    return Buffer.concat(this.pieces);
  }

  settledAt(position: number): void {
    this.start = position;
    if (this.length === 0) return;
    this.length = 0;
    this.pieces = [];
  }

  parsed(input: Uint8Array): void {
    const rest = input.length - this.start;
    this.length += rest;
    if (this.length > MAX_BYTES) this.pieces = [];
    else if (rest > 0) this.pieces.push(Buffer.from(input.subarray(this.start)));
    this.start = 0;
  }
}
