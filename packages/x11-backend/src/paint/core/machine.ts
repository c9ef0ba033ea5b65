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

let words: Int32Array;
let host: Host;

/** Call it before each call into the core, which has no state of its own. */
export function enter(memory: Int32Array, itsHost: Host): void {
  words = memory;
  host = itsHost;
}

export const get = (at: i32): i32 => words[at];
export const { imul, max, min } = Math;

export function set(at: i32, value: i32): void {
  words[at] = value;
}

export function clear(at: i32, count: i32): void {
  words.fill(0, at, at + count);
}

export const loadPacked: Host["loadPacked"] = (y) => host.loadPacked(y);
export const learnStyle: Host["learnStyle"] = (style, entry) => host.learnStyle(style, entry);
export const learnCursor: Host["learnCursor"] = (style, width) => host.learnCursor(style, width);
export const findGlyph: Host["findGlyph"] = (code, variant) => host.findGlyph(code, variant);
export const readUnpacked: Host["readUnpacked"] = (y, strip) => host.readUnpacked(y, strip);
export const painted: Host["painted"] = (y, strip) => host.painted(y, strip);
export const finishLayers: Host["finishLayers"] = () => host.finishLayers();
export const flushOutput: Host["flushOutput"] = () => host.flushOutput();
