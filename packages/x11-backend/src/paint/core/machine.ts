// All that the core needs from its language. This is for JavaScript; `assembly/machine.ts` is for WebAssembly.

declare global {
  type i32 = number;
}

/** What the core leaves to ordinary code. */
export interface Host {
  /** Fills `CODES`, `STYLES`, `EXTENT` and `TAIL` from a row of the window. False if it is not there in that form. */
  loadPacked(y: number): boolean;
  /** Fills the cell at the address `entry`. */
  learnStyle(style: number, entry: number): void;
  /** Fills `CURSOR_GLYPH` and the colours behind it. */
  learnCursor(style: number, width: number): void;
  findGlyph(code: number, variant: number): number;
  /** Drafts the span of a row that could not be read in packed form, and may widen it. */
  readUnpacked(y: number, strip: number): void;
  painted(y: number, strip: number): void;
  /** Has all layers sent. */
  finishLayers(): void;
  /** Sends the output and empties it. */
  flushOutput(): void;
}

/** The core has no state but this, which each of its functions takes as `m`. */
export interface Machine extends Host {
  words: Int32Array;
}

export const { imul, max, min } = Math;

export function get(m: Machine, at: i32): i32 {
  return m.words[at];
}

export function set(m: Machine, at: i32, value: i32): void {
  m.words[at] = value;
}

export function clear(m: Machine, at: i32, count: i32): void {
  m.words.fill(0, at, at + count);
}
