// Which strip of the back buffer each row of the window shows. A row that moves keeps its strip, so no pixel moves there.
import * as at from "./layout.ts";
import { get, type Machine, max, set } from "./machine.ts";
import { copyArea, pair } from "./output.ts";

export function rowAt(m: Machine, y: i32): i32 {
  return get(m, at.ROW_TABLE) + y * at.ROW_WORDS;
}

/**
 * Takes a frame's changes, of which only the rows from `first` to `end` count. A row that is new, or that has moved
 * while strips may not, counts as written.
 */
export function takeChanges(m: Machine, first: i32, end: i32, mayMove: boolean): void {
  let moves = false;
  for (let y = 0; y < get(m, at.ROWS); y++) {
    const source = get(m, at.SOURCES) + y;
    set(m, rowAt(m, y) + at.ROW_TEXT, 0);
    if (y < first || y >= end) {
      set(m, source, y);
      set(m, get(m, at.ENDS) + y, 0);
    } else if (get(m, source) < 0 || (get(m, source) !== y && !mayMove)) markWritten(m, y);
    else if (get(m, source) !== y) moves = true;
  }
  if (moves) moveStrips(m);
}

export function markWritten(m: Machine, y: i32): void {
  set(m, get(m, at.STARTS) + y, 0);
  set(m, get(m, at.ENDS) + y, get(m, at.COLS));
}

/** Follows `SOURCES`. A new row keeps the strip that was in its place if that is free, since the two often look alike. */
export function moveStrips(m: Machine): void {
  const rows = get(m, at.ROWS);
  const sources = get(m, at.SOURCES);
  for (let y = 0; y < rows; y++) set(m, rowAt(m, y) + at.FREE_STRIP, get(m, rowAt(m, y) + at.STRIP));
  for (let y = 0; y < rows; y++) if (get(m, sources + y) >= 0) takeStrip(m, y, get(m, sources + y));
  let free = 0;
  for (let y = 0; y < rows; y++) {
    if (get(m, sources + y) >= 0) continue;
    while (get(m, rowAt(m, free) + at.FREE_STRIP) === 0) free++;
    takeStrip(m, y, get(m, rowAt(m, y) + at.FREE_STRIP) === 0 ? free : y);
  }
}

function takeStrip(m: Machine, y: i32, from: i32): void {
  set(m, rowAt(m, y) + at.STRIP, get(m, rowAt(m, from) + at.FREE_STRIP));
  set(m, rowAt(m, from) + at.FREE_STRIP, 0);
}

/** Brings the window up to date. Of a row that has moved, the blank end that is there already is spared. */
export function present(m: Machine): void {
  for (let y = 0; y < get(m, at.ROWS); y++) {
    const row = rowAt(m, y);
    const strip = get(m, row + at.STRIP);
    if (strip !== get(m, row + at.SHOWN_STRIP)) {
      const samePaper = get(m, strip + at.LAST_PAPER) === get(m, row + at.SHOWN_PAPER);
      show(
        m,
        y,
        0,
        samePaper ? max(get(m, row + at.SHOWN_BLANK_FROM), get(m, strip + at.BLANK_FROM)) : get(m, at.COLS),
      );
    } else if (get(m, row + at.PAINTED_END) > 0)
      show(m, y, get(m, row + at.PAINTED_START), get(m, row + at.PAINTED_END));
    else continue;
    set(m, row + at.PAINTED_END, 0);
    set(m, row + at.SHOWN_STRIP, strip);
    set(m, row + at.SHOWN_BLANK_FROM, get(m, strip + at.BLANK_FROM));
    set(m, row + at.SHOWN_PAPER, get(m, strip + at.LAST_PAPER));
  }
}

/** Copies some cells to the window again. */
export function expose(m: Machine, firstRow: i32, endRow: i32, start: i32, end: i32): void {
  for (let y = firstRow; y < endRow; y++) show(m, y, start, end);
}

function show(m: Machine, y: i32, start: i32, end: i32): void {
  if (start >= end) return;
  const x = start * get(m, at.CELL_WIDTH);
  const height = get(m, at.CELL_HEIGHT);
  const from = pair(x, get(m, get(m, rowAt(m, y) + at.STRIP) + at.TOP));
  copyArea(
    m,
    get(m, at.PIXMAP),
    get(m, at.WINDOW),
    from,
    pair(x, y * height),
    pair((end - start) * get(m, at.CELL_WIDTH), height),
  );
}
