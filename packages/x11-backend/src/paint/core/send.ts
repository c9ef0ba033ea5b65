// Turns the queue into requests of RENDER.
import * as at from "./layout.ts";
import { get, set } from "./machine.ts";
import { beginRequest, endRequest, pair } from "./output.ts";
import { COLOR, clearQueue, FIRST_GLYPH, FIRST_PIECE, NEXT_BATCH, NEXT_PIECE, PLACE, SIZE } from "./queue.ts";

const FREE_PICTURE = 7;
const COMPOSITE_GLYPHS_32 = 25;
const FILL_RECTANGLES = 26;
const CREATE_SOLID_FILL = 33;

const SOURCE = 1;
const OVER = 3;
const ADD = 12;

/** Every server takes requests of this size. */
const REQUEST_WORDS = 4096;

/** Sends some layers, with the glyph sets `masks` and `colors`. The last layer empties the queue. */
export function sendLayers(first: i32, end: i32, masks: i32, colors: i32): void {
  for (let layer = first; layer < end; layer++) {
    for (let batch = get(at.FIRST_BATCH + layer); batch !== 0; batch = get(batch + NEXT_BATCH)) {
      if (layer === at.FILL_LAYER) sendFills(batch);
      else if (layer === at.COLOR_LAYER) sendGlyphs(batch, colors, ADD);
      else sendGlyphs(batch, masks, OVER);
    }
  }
  if (end === at.LAYERS) clearQueue();
}

function sendFills(batch: i32): void {
  for (let piece = get(batch + FIRST_PIECE); piece !== 0; ) {
    const request = beginRequest(REQUEST_WORDS);
    set(request + 1, SOURCE);
    set(request + 2, get(at.PICTURE));
    setColor(request + 3, get(batch + COLOR));
    let length = 5;
    for (; piece !== 0 && length + 2 <= REQUEST_WORDS; piece = get(piece + NEXT_PIECE)) {
      set(request + length++, get(piece + PLACE));
      set(request + length++, get(piece + SIZE));
    }
    endRequest(request, get(at.RENDER_OPCODE), FILL_RECTANGLES, length);
  }
}

function sendGlyphs(batch: i32, glyphSet: i32, operator: i32): void {
  const create = beginRequest(4);
  set(create + 1, get(at.INK_PICTURE));
  setColor(create + 2, get(batch + COLOR));
  endRequest(create, get(at.RENDER_OPCODE), CREATE_SOLID_FILL, 4);
  for (let piece = get(batch + FIRST_PIECE); piece !== 0; ) piece = sendPieces(piece, glyphSet, operator);
  const free = beginRequest(2);
  set(free + 1, get(at.INK_PICTURE));
  endRequest(free, get(at.RENDER_OPCODE), FREE_PICTURE, 2);
}

/** Sends as many pieces as one request holds, and gives the first that it left. */
function sendPieces(first: i32, glyphSet: i32, operator: i32): i32 {
  const request = beginRequest(REQUEST_WORDS);
  set(request + 1, operator);
  set(request + 2, get(at.INK_PICTURE));
  set(request + 3, get(at.PICTURE));
  set(request + 4, 0);
  set(request + 5, glyphSet);
  set(request + 6, 0);
  let length = 7;
  let penX = 0;
  let penY = 0;
  let piece = first;
  for (; piece !== 0 && length + 2 + get(piece + SIZE) <= REQUEST_WORDS; piece = get(piece + NEXT_PIECE)) {
    const x = get(piece + PLACE) & 0xffff;
    const y = get(piece + PLACE) >>> 16;
    set(request + length++, get(piece + SIZE));
    set(request + length++, pair(x - penX, y - penY));
    let cells = 0;
    for (let count = get(piece + SIZE); count > 0; count--) {
      const id = get(get(piece + FIRST_GLYPH) + cells * at.CELL_WORDS);
      set(request + length++, id);
      cells += (id & at.WIDE) !== 0 ? 2 : 1;
    }
    penX = x + cells * get(at.CELL_WIDTH);
    penY = y;
  }
  endRequest(request, get(at.RENDER_OPCODE), COMPOSITE_GLYPHS_32, length);
  return piece;
}

/** 16-bit red, green, blue and alpha. */
function setColor(address: i32, color: i32): void {
  set(address, pair(((color >> 16) & 0xff) * 0x101, ((color >> 8) & 0xff) * 0x101));
  set(address + 1, pair((color & 0xff) * 0x101, (color >>> 24) * 0x101));
}
