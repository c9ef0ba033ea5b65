// Which strip of the back buffer each row of the window shows. A row that moves keeps its strip, so no pixel moves there.
import * as at from "./layout.ts";
import { get, max, set } from "./machine.ts";
import { copyArea, pair } from "./output.ts";

export function rowAt(y: i32): i32 {
  return get(at.ROW_TABLE) + y * at.ROW_WORDS;
}

/**
 * Takes a frame's changes, of which only the rows from `first` to `end` count. A row that is new, or that has moved
 * while strips may not, counts as written.
 */
export function takeChanges(first: i32, end: i32, mayMove: boolean): void {
  let moves = false;
  for (let y = 0; y < get(at.ROWS); y++) {
    const source = get(at.SOURCES) + y;
    set(rowAt(y) + at.ROW_TEXT, 0);
    if (y < first || y >= end) {
      set(source, y);
      set(get(at.ENDS) + y, 0);
    } else if (get(source) < 0 || (get(source) !== y && !mayMove)) markWritten(y);
    else if (get(source) !== y) moves = true;
  }
  if (moves) moveStrips();
}

export function markWritten(y: i32): void {
  set(get(at.STARTS) + y, 0);
  set(get(at.ENDS) + y, get(at.COLS));
}

/** Follows `SOURCES`. A new row keeps the strip that was in its place if that is free, since the two often look alike. */
export function moveStrips(): void {
  const rows = get(at.ROWS);
  const sources = get(at.SOURCES);
  for (let y = 0; y < rows; y++) set(rowAt(y) + at.FREE_STRIP, get(rowAt(y) + at.STRIP));
  for (let y = 0; y < rows; y++) if (get(sources + y) >= 0) takeStrip(y, get(sources + y));
  let free = 0;
  for (let y = 0; y < rows; y++) {
    if (get(sources + y) >= 0) continue;
    while (get(rowAt(free) + at.FREE_STRIP) === 0) free++;
    takeStrip(y, get(rowAt(y) + at.FREE_STRIP) === 0 ? free : y);
  }
}

function takeStrip(y: i32, from: i32): void {
  set(rowAt(y) + at.STRIP, get(rowAt(from) + at.FREE_STRIP));
  set(rowAt(from) + at.FREE_STRIP, 0);
}

/** Brings the window up to date. Of a row that has moved, the blank end that is there already is spared. */
export function present(): void {
  for (let y = 0; y < get(at.ROWS); y++) {
    const row = rowAt(y);
    const strip = get(row + at.STRIP);
    if (strip !== get(row + at.SHOWN_STRIP)) {
      const samePaper = get(strip + at.LAST_PAPER) === get(row + at.SHOWN_PAPER);
      show(y, 0, samePaper ? max(get(row + at.SHOWN_BLANK_FROM), get(strip + at.BLANK_FROM)) : get(at.COLS));
    } else if (get(row + at.PAINTED_END) > 0) show(y, get(row + at.PAINTED_START), get(row + at.PAINTED_END));
    else continue;
    set(row + at.PAINTED_END, 0);
    set(row + at.SHOWN_STRIP, strip);
    set(row + at.SHOWN_BLANK_FROM, get(strip + at.BLANK_FROM));
    set(row + at.SHOWN_PAPER, get(strip + at.LAST_PAPER));
  }
}

/** Copies some cells to the window again. */
export function expose(firstRow: i32, endRow: i32, start: i32, end: i32): void {
  for (let y = firstRow; y < endRow; y++) show(y, start, end);
}

function show(y: i32, start: i32, end: i32): void {
  if (start >= end) return;
  const x = start * get(at.CELL_WIDTH);
  const height = get(at.CELL_HEIGHT);
  const from = pair(x, get(get(rowAt(y) + at.STRIP) + at.TOP));
  copyArea(get(at.PIXMAP), get(at.WINDOW), from, pair(x, y * height), pair((end - start) * get(at.CELL_WIDTH), height));
}
