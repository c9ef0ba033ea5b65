// What is to be drawn, in a pool, grouped by layer and colour so that each colour takes one request.
import * as at from "./layout.ts";
import { clear, get, imul, type Machine, set } from "./machine.ts";

// A batch is what a layer has in one colour.
export const COLOR = 0;
export const NEXT_BATCH = 1;
export const FIRST_PIECE = 2;
const LAST_PIECE = 3;
const LAYER = 4;
const BATCH_WORDS = 5;

// A piece is a rectangle, or glyphs side by side.
export const NEXT_PIECE = 0;
export const PLACE = 1;
/** The rectangle's width and height, or the number of glyphs. */
export const SIZE = 2;
/** The address of the first glyph, in a look. */
export const FIRST_GLYPH = 3;
const PIECE_WORDS = 4;

/** Gives the new piece. */
export function addPiece(m: Machine, layer: i32, color: i32, place: i32, size: i32): i32 {
  const batch = batchFor(m, layer, color);
  const piece = allocate(m, PIECE_WORDS);
  set(m, piece + NEXT_PIECE, 0);
  set(m, piece + PLACE, place);
  set(m, piece + SIZE, size);
  const last = get(m, batch + LAST_PIECE);
  set(m, last === 0 ? batch + FIRST_PIECE : last + NEXT_PIECE, piece);
  set(m, batch + LAST_PIECE, piece);
  return piece;
}

export function clearQueue(m: Machine): void {
  set(m, at.POOL_USED, 0);
  clear(m, at.FIRST_BATCH, 2 * at.LAYERS);
  clear(m, at.BATCHES, 1 << at.BATCH_BITS);
}

/** A colour whose slot was taken gets a second batch, which costs a request and no more. */
function batchFor(m: Machine, layer: i32, color: i32): i32 {
  const last = get(m, at.LAST_BATCH + layer);
  if (last !== 0 && get(m, last + COLOR) === color) return last;
  const slot = at.BATCHES + (imul(color ^ layer, 0x61c88647) >>> (32 - at.BATCH_BITS));
  const known = get(m, slot);
  if (
    layer !== at.OVERHANG_LAYER &&
    known !== 0 &&
    get(m, known + COLOR) === color &&
    get(m, known + LAYER) === layer
  ) {
    return known;
  }
  const batch = allocate(m, BATCH_WORDS);
  set(m, batch + COLOR, color);
  set(m, batch + NEXT_BATCH, 0);
  set(m, batch + LAST_PIECE, 0);
  set(m, batch + LAYER, layer);
  set(m, last === 0 ? at.FIRST_BATCH + layer : last + NEXT_BATCH, batch);
  set(m, at.LAST_BATCH + layer, batch);
  set(m, slot, batch);
  return batch;
}

function allocate(m: Machine, words: i32): i32 {
  const used = get(m, at.POOL_USED);
  set(m, at.POOL_USED, used + words);
  return get(m, at.POOL) + used;
}
