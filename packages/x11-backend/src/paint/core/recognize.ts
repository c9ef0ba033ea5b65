// Many full-screen programs scroll by writing every row again. Such a row is given the strip that has its text already.
// That is only a guess: it is then compared with that strip like any row that was written.
import * as at from "./layout.ts";
import { get, imul, loadPacked, max, set } from "./machine.ts";
import { markWritten, moveStrips, rowAt } from "./strips.ts";

/** With fewer rows written, there is little to gain. */
const MIN_ROWS = 4;

export function recognizeRows(): void {
  const rows = get(at.ROWS);
  const sources = get(at.SOURCES);
  let written = 0;
  for (let y = 0; y < rows; y++) if (isWritten(y)) written++;
  if (written < MIN_ROWS) return;

  // A strip is on offer if its row has other text now.
  for (let y = 0; y < rows; y++) {
    const row = rowAt(y);
    const hash = isWritten(y) && loadPacked(y) ? hashText() : 0;
    const shown = get(get(row + at.STRIP) + at.STRIP_TEXT);
    set(row + at.ROW_TEXT, hash);
    set(row + at.OFFERED_TEXT, hash !== 0 && hash !== shown ? shown : 0);
    set(sources + y, hash !== 0 && hash !== shown ? -1 : y);
  }
  let found = false;
  let distance = 0;
  for (let y = 0; y < rows; y++) {
    const source = get(sources + y) < 0 ? findOffer(get(rowAt(y) + at.ROW_TEXT), max(0, y + distance)) : -1;
    if (source < 0) continue;
    set(rowAt(source) + at.OFFERED_TEXT, 0);
    set(sources + y, source);
    distance = source - y;
    found = true;
  }
  if (!found) return;
  for (let y = 0; y < rows; y++) if (get(sources + y) !== y) markWritten(y);
  moveStrips();
}

function isWritten(y: i32): boolean {
  return get(get(at.ENDS) + y) > 0;
}

/** Of the packed row in hand. Never 0. */
function hashText(): i32 {
  const codes = get(at.CODES);
  const end = codes + get(at.EXTENT);
  let hash = 1;
  for (let code = codes; code < end; code++) hash = (imul(hash, 31) + (get(code) & 0xffffff)) | 0;
  return hash === 0 ? 1 : hash;
}

/** Looks at every row, from the `likeliest` on. */
function findOffer(hash: i32, likeliest: i32): i32 {
  const rows = get(at.ROWS);
  for (let y = likeliest; y < rows; y++) if (get(rowAt(y) + at.OFFERED_TEXT) === hash) return y;
  for (let y = 0; y < likeliest && y < rows; y++) if (get(rowAt(y) + at.OFFERED_TEXT) === hash) return y;
  return -1;
}
