// Many full-screen programs scroll by writing every row again. Such a row is given the strip that has its text already.
// That is only a guess: it is then compared with that strip like any row that was written.
import * as at from "./layout.ts";
import { get, imul, type Machine, max, set } from "./machine.ts";
import { markWritten, moveStrips, rowAt } from "./strips.ts";

/** With fewer rows written, there is little to gain. */
const MIN_ROWS = 4;

export function recognizeRows(m: Machine): void {
  const rows = get(m, at.ROWS);
  const sources = get(m, at.SOURCES);
  let written = 0;
  for (let y = 0; y < rows; y++) if (isWritten(m, y)) written++;
  if (written < MIN_ROWS) return;

  // A strip is on offer if its row has other text now.
  for (let y = 0; y < rows; y++) {
    const row = rowAt(m, y);
    const hash = isWritten(m, y) && m.loadPacked(y) ? hashText(m) : 0;
    const shown = get(m, get(m, row + at.STRIP) + at.STRIP_TEXT);
    set(m, row + at.ROW_TEXT, hash);
    set(m, row + at.OFFERED_TEXT, hash !== 0 && hash !== shown ? shown : 0);
    set(m, sources + y, hash !== 0 && hash !== shown ? -1 : y);
  }
  let found = false;
  let distance = 0;
  for (let y = 0; y < rows; y++) {
    const source = get(m, sources + y) < 0 ? findOffer(m, get(m, rowAt(m, y) + at.ROW_TEXT), max(0, y + distance)) : -1;
    if (source < 0) continue;
    set(m, rowAt(m, source) + at.OFFERED_TEXT, 0);
    set(m, sources + y, source);
    distance = source - y;
    found = true;
  }
  if (!found) return;
  for (let y = 0; y < rows; y++) if (get(m, sources + y) !== y) markWritten(m, y);
  moveStrips(m);
}

function isWritten(m: Machine, y: i32): boolean {
  return get(m, get(m, at.ENDS) + y) > 0;
}

/** Of the packed row in hand. Never 0. */
function hashText(m: Machine): i32 {
  const codes = get(m, at.CODES);
  const end = codes + get(m, at.EXTENT);
  let hash = 1;
  for (let code = codes; code < end; code++) hash = (imul(hash, 31) + (get(m, code) & 0xffffff)) | 0;
  return hash === 0 ? 1 : hash;
}

/** Looks at every row, from the `likeliest` on. */
function findOffer(m: Machine, hash: i32, likeliest: i32): i32 {
  const rows = get(m, at.ROWS);
  for (let y = likeliest; y < rows; y++) if (get(m, rowAt(m, y) + at.OFFERED_TEXT) === hash) return y;
  for (let y = 0; y < likeliest && y < rows; y++) if (get(m, rowAt(m, y) + at.OFFERED_TEXT) === hash) return y;
  return -1;
}
