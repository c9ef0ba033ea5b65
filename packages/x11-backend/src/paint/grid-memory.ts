import type { CellSize } from "../fonts/font.ts";
import * as at from "./core/layout.ts";
import type { CoreRunner, GridHost } from "./core-runner.ts";

/** A packed row's arrays may be longer than the row by this much. */
export const PACKED_SLACK = 32;
const POOL_WORDS = 1 << 14;
/** The most that one cell adds to the pool: a batch and a piece in each of four layers, and the cursor's. */
const POOL_WORDS_PER_CELL = 45;
const CACHE_LINE_WORDS = 16;

const aligned = (words: number) => Math.ceil(words / CACHE_LINE_WORDS) * CACHE_LINE_WORDS;

/** Gives a core the memory for a grid whose rows are all unknown. */
export function layOutGrid(runner: CoreRunner, host: GridHost, cols: number, rows: number, cell: CellSize): void {
  const lookWords = aligned(at.CELLS + cols * at.CELL_WORDS);
  const parts = [
    [at.SOURCES, rows],
    [at.STARTS, rows],
    [at.ENDS, rows],
    [at.ROW_TABLE, rows * at.ROW_WORDS],
    [at.CODES, cols + PACKED_SLACK],
    [at.STYLES, cols + PACKED_SLACK],
    // The strips follow the draft.
    [at.DRAFT, (1 + rows) * lookWords],
    [at.POOL, POOL_WORDS + cols * POOL_WORDS_PER_CELL],
  ];
  runner.reset(
    host,
    parts.reduce((sum, [, length]) => sum + aligned(length), aligned(at.FIXED_WORDS)),
  );
  const { words } = runner;
  let address = aligned(at.FIXED_WORDS);
  for (const [pointer, length] of parts) {
    words[pointer] = address;
    address += aligned(length);
  }
  words[at.POOL_LIMIT] = POOL_WORDS;
  words[at.COLS] = cols;
  words[at.ROWS] = rows;
  words[at.CELL_WIDTH] = cell.width;
  words[at.CELL_HEIGHT] = cell.height;
  words[at.ASCENT] = cell.ascent;
  for (let y = 0; y < rows; y++) {
    const strip = words[at.DRAFT] + (1 + y) * lookWords;
    words[rowOf(words, y) + at.STRIP] = words[rowOf(words, y) + at.SHOWN_STRIP] = strip;
    words[strip + at.TOP] = y * cell.height;
  }
  forgetLooks(words);
}

export function stripOf(words: Int32Array, y: number): number {
  return words[rowOf(words, y) + at.STRIP];
}

/** Nothing is known any more of the back buffer, the window or the glyphs. */
export function forgetLooks(words: Int32Array): void {
  for (let y = 0; y < words[at.ROWS]; y++) {
    const strip = stripOf(words, y);
    words[strip + at.KNOWN] = 0;
    words[strip + at.CURSOR_AT] = -1;
    words[strip + at.BLANK_FROM] = words[rowOf(words, y) + at.SHOWN_BLANK_FROM] = words[at.COLS];
  }
  words.fill(0, at.GLYPH_CACHE, at.OUTPUT);
}

function rowOf(words: Int32Array, y: number): number {
  return words[at.ROW_TABLE] + y * at.ROW_WORDS;
}
