import * as at from "./layout.ts";
import { cellOf } from "./look.ts";
import { get, type Machine, min, set } from "./machine.ts";
import { copyArea, pair } from "./output.ts";
import { addPiece, FIRST_GLYPH } from "./queue.ts";

const BLACK = 0xff << 24;
const WHITE = -1;
/** RENDER's limit. */
const MAX_GLYPHS_IN_PIECE = 254;

/** Queues the span of a strip that is shown in row `y`. */
export function paintSpan(m: Machine, strip: i32, y: i32): void {
  const start = get(m, at.SPAN_START);
  const end = get(m, at.SPAN_END);
  const top = get(m, strip + at.TOP);
  const textEnd = min(end, get(m, strip + at.USED));
  let glyphs = 0;
  let lines = 0;
  for (let col = start; col < end; ) {
    const first = col;
    const paper = get(m, cellOf(strip, col) + at.PAPER);
    for (; col < textEnd && get(m, cellOf(strip, col) + at.PAPER) === paper; col++) {
      glyphs |= get(m, cellOf(strip, col) + at.GLYPH);
      lines |= get(m, cellOf(strip, col) + at.LINES);
    }
    if (col >= textEnd && col < end && get(m, cellOf(strip, col) + at.PAPER) === paper) col = end;
    // The strip's old blank end needs no filling.
    const stop = paper === get(m, strip + at.LAST_PAPER) ? min(col, get(m, strip + at.BLANK_FROM)) : col;
    if (first < stop) fill(m, paper, first, stop, top, y);
  }

  const baseline = top + get(m, at.ASCENT);
  if (glyphs !== 0) addGlyphs(m, at.TEXT_LAYER, strip, start, textEnd, baseline);
  if ((glyphs & at.OVERHANGS) !== 0) addGlyphs(m, at.OVERHANG_LAYER, strip, start, textEnd, baseline);
  if ((glyphs & at.COLORED) !== 0) addGlyphs(m, at.COLOR_LAYER, strip, start, textEnd, baseline);
  if (lines !== 0) addGlyphs(m, at.LINE_LAYER, strip, start, textEnd, baseline);
  const outlineCol = get(m, strip + at.OUTLINE_COL);
  if (get(m, strip + at.OUTLINE) === 0 || outlineCol < start || outlineCol >= end) return;
  const place = pair(outlineCol * get(m, at.CELL_WIDTH), baseline);
  set(m, addPiece(m, at.CURSOR_LAYER, get(m, strip + at.OUTLINE_INK), place, 1) + FIRST_GLYPH, strip + at.OUTLINE);
}

function fill(m: Machine, paper: i32, start: i32, end: i32, top: i32, y: i32): void {
  const x = start * get(m, at.CELL_WIDTH);
  const size = pair((end - start) * get(m, at.CELL_WIDTH), get(m, at.CELL_HEIGHT));
  if (paper === at.BACKDROP && get(m, at.BACKDROP_PIXMAP) !== 0) {
    const from = pair(get(m, at.BACKDROP_X) + x, get(m, at.BACKDROP_Y) + y * get(m, at.CELL_HEIGHT));
    copyArea(m, get(m, at.BACKDROP_PIXMAP), get(m, at.PIXMAP), from, pair(x, top), size);
  } else addPiece(m, at.FILL_LAYER, paper, pair(x, top), size);
}

/** RENDER only uses glyphs as masks, so a colour glyph is its silhouette in black, and its colours added on top. */
function addGlyphs(m: Machine, layer: i32, strip: i32, start: i32, end: i32, baseline: i32): void {
  const flag = layer === at.COLOR_LAYER ? at.COLORED : layer === at.LINE_LAYER ? 0 : at.OVERHANGS;
  const wanted = layer === at.TEXT_LAYER ? 0 : flag;
  const first = strip + (layer === at.LINE_LAYER ? at.LINES : at.GLYPH);
  for (let col = start; col < end; ) {
    const glyph = cellOf(first, col);
    const left = col;
    const ink = get(m, glyph + 1);
    const kind = wanted | (get(m, glyph) & at.COLORED);
    let count = 0;
    while (col < end && count < MAX_GLYPHS_IN_PIECE) {
      const id = get(m, cellOf(first, col));
      if (id === 0 || (id & (flag | at.COLORED)) !== kind || get(m, cellOf(first, col) + 1) !== ink) break;
      count++;
      col++;
      if ((id & at.WIDE) === 0) continue;
      // The next cell is covered. A glyph that it has all the same starts a piece of its own.
      if (col === end || get(m, cellOf(first, col)) !== 0) break;
      col++;
    }
    if (count === 0) col++;
    else {
      const color = layer === at.COLOR_LAYER ? WHITE : (kind & at.COLORED) !== 0 ? BLACK : ink;
      set(m, addPiece(m, layer, color, pair(left * get(m, at.CELL_WIDTH), baseline), count) + FIRST_GLYPH, glyph);
    }
  }
}
