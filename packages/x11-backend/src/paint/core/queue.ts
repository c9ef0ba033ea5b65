// What is to be drawn, in a pool, grouped by layer and colour so that each colour takes one request.
import * as at from "./layout.ts";
import { clear, get, imul, set } from "./machine.ts";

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
export function addPiece(layer: i32, color: i32, place: i32, size: i32): i32 {
  const batch = batchFor(layer, color);
  const piece = allocate(PIECE_WORDS);
  set(piece + NEXT_PIECE, 0);
  set(piece + PLACE, place);
  set(piece + SIZE, size);
  const last = get(batch + LAST_PIECE);
  set(last === 0 ? batch + FIRST_PIECE : last + NEXT_PIECE, piece);
  set(batch + LAST_PIECE, piece);
  return piece;
}

export function clearQueue(): void {
  set(at.POOL_USED, 0);
  clear(at.FIRST_BATCH, 2 * at.LAYERS);
  clear(at.BATCHES, 1 << at.BATCH_BITS);
}

/** A colour whose slot was taken gets a second batch, which costs a request and no more. */
function batchFor(layer: i32, color: i32): i32 {
  const last = get(at.LAST_BATCH + layer);
  if (last !== 0 && get(last + COLOR) === color) return last;
  const slot = at.BATCHES + (imul(color ^ layer, 0x61c88647) >>> (32 - at.BATCH_BITS));
  const known = get(slot);
  if (layer !== at.OVERHANG_LAYER && known !== 0 && get(known + COLOR) === color && get(known + LAYER) === layer) {
    return known;
  }
  const batch = allocate(BATCH_WORDS);
  set(batch + COLOR, color);
  set(batch + NEXT_BATCH, 0);
  set(batch + LAST_PIECE, 0);
  set(batch + LAYER, layer);
  set(last === 0 ? at.FIRST_BATCH + layer : last + NEXT_BATCH, batch);
  set(at.LAST_BATCH + layer, batch);
  set(slot, batch);
  return batch;
}

function allocate(words: i32): i32 {
  const used = get(at.POOL_USED);
  set(at.POOL_USED, used + words);
  return get(at.POOL) + used;
}
