// Turns the queue into requests of RENDER.
import * as at from "./layout.ts";
import { get, type Machine, set } from "./machine.ts";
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
export function sendLayers(m: Machine, first: i32, end: i32, masks: i32, colors: i32): void {
  for (let layer = first; layer < end; layer++) {
    for (let batch = get(m, at.FIRST_BATCH + layer); batch !== 0; batch = get(m, batch + NEXT_BATCH)) {
      if (layer === at.FILL_LAYER) sendFills(m, batch);
      else if (layer === at.COLOR_LAYER) sendGlyphs(m, batch, colors, ADD);
      else sendGlyphs(m, batch, masks, OVER);
    }
  }
  if (end === at.LAYERS) clearQueue(m);
}

function sendFills(m: Machine, batch: i32): void {
  for (let piece = get(m, batch + FIRST_PIECE); piece !== 0; ) {
    const request = beginRequest(m, REQUEST_WORDS);
    set(m, request + 1, SOURCE);
    set(m, request + 2, get(m, at.PICTURE));
    setColor(m, request + 3, get(m, batch + COLOR));
    let length = 5;
    for (; piece !== 0 && length + 2 <= REQUEST_WORDS; piece = get(m, piece + NEXT_PIECE)) {
      set(m, request + length++, get(m, piece + PLACE));
      set(m, request + length++, get(m, piece + SIZE));
    }
    endRequest(m, request, get(m, at.RENDER_OPCODE), FILL_RECTANGLES, length);
  }
}

function sendGlyphs(m: Machine, batch: i32, glyphSet: i32, operator: i32): void {
  const create = beginRequest(m, 4);
  set(m, create + 1, get(m, at.INK_PICTURE));
  setColor(m, create + 2, get(m, batch + COLOR));
  endRequest(m, create, get(m, at.RENDER_OPCODE), CREATE_SOLID_FILL, 4);
  for (let piece = get(m, batch + FIRST_PIECE); piece !== 0; ) piece = sendPieces(m, piece, glyphSet, operator);
  const free = beginRequest(m, 2);
  set(m, free + 1, get(m, at.INK_PICTURE));
  endRequest(m, free, get(m, at.RENDER_OPCODE), FREE_PICTURE, 2);
}

/** Sends as many pieces as one request holds, and gives the first that it left. */
function sendPieces(m: Machine, first: i32, glyphSet: i32, operator: i32): i32 {
  const request = beginRequest(m, REQUEST_WORDS);
  set(m, request + 1, operator);
  set(m, request + 2, get(m, at.INK_PICTURE));
  set(m, request + 3, get(m, at.PICTURE));
  set(m, request + 4, 0);
  set(m, request + 5, glyphSet);
  set(m, request + 6, 0);
  let length = 7;
  let penX = 0;
  let penY = 0;
  let piece = first;
  for (; piece !== 0 && length + 2 + get(m, piece + SIZE) <= REQUEST_WORDS; piece = get(m, piece + NEXT_PIECE)) {
    const x = get(m, piece + PLACE) & 0xffff;
    const y = get(m, piece + PLACE) >>> 16;
    set(m, request + length++, get(m, piece + SIZE));
    set(m, request + length++, pair(x - penX, y - penY));
    let cells = 0;
    for (let count = get(m, piece + SIZE); count > 0; count--) {
      const id = get(m, get(m, piece + FIRST_GLYPH) + cells * at.CELL_WORDS);
      set(m, request + length++, id);
      cells += (id & at.WIDE) !== 0 ? 2 : 1;
    }
    penX = x + cells * get(m, at.CELL_WIDTH);
    penY = y;
  }
  endRequest(m, request, get(m, at.RENDER_OPCODE), COMPOSITE_GLYPHS_32, length);
  return piece;
}

/** 16-bit red, green, blue and alpha. */
function setColor(m: Machine, address: i32, color: i32): void {
  set(m, address, pair(((color >> 16) & 0xff) * 0x101, ((color >> 8) & 0xff) * 0x101));
  set(m, address + 1, pair((color & 0xff) * 0x101, (color >>> 24) * 0x101));
}
