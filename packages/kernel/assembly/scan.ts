// Most rows of a flood enter at the bottom and leave at the top within one read. These are packed for the history
// straight from the input, and never become cells. Scanning changes nothing on the screen; `Bulk` applies the result.
import {
  COMPLEX,
  CONTINUATION,
  LINE_EXTENT,
  LINE_FLAGS,
  LINE_TAIL,
  MARKED,
  RECORD_HEADER,
  STYLED,
  TAB,
  TAB_INTERVAL,
  TEXT_SHIFT,
  WRAPPED,
} from "../src/screen/layout";
import {
  INPUT,
  PASSED,
  PASSED_ENDS,
  PASSED_LIMIT,
  PASSED_STARTS,
  PLAIN_TABS,
  RUNS,
  START_WORDS,
} from "../src/vt/bulk/layout";
import { decode, SIZE_BITS, SIZE_MASK, widthOf } from "./characters";
import { isIdleDesignation, isIdleShift } from "./controls";
import { col, line, loadCursor, onBottomRow, onPlainRow, style } from "./cursor";
import { cols, get } from "./line";
import { findFinal } from "./params";
import { addMark, copyAscii, putCharacter, putRun, putRuns, putTrueColorRun, widen } from "./record";
import { backgroundAfter, effectOf, foregroundAfter, styleAfter } from "./sgr";
import { blankOf, linkOf, NO_STYLE, plainPart, trueForeground } from "./styles";

const CR_LF = 0x0a0d;
const ESC_BRACKET = 0x5b1b;

/** Where the next row begins in the input, and the pen's style there. */
let rowStart = 0;
let rowStyle = 0;
/** The pen's 24-bit colours, or 0. They take the place of those in its style. */
let foreground = 0;
let background = 0;

/** Packs rows from the cursor on, while they are only text, tabs and SGR, ended by CR LF or a wrap. Gives their number. */
export function scan(start: i32, end: i32): i32 {
  loadCursor();
  rowStart = INPUT + start;
  rowStyle = plainPart(style);
  if (rowStyle !== NO_STYLE && linkOf(style) !== 0) rowStyle = NO_STYLE;
  foreground = rowStyle === NO_STYLE ? 0 : trueForeground(style);
  background = 0;
  let record = PASSED;
  let count = 0;
  noteStart(0);
  if (!onEmptyBottomRow() || rowStyle === NO_STYLE || blankOf(style) !== 0 || cols() < 2) return 0;
  while (record < PASSED + 4 * PASSED_LIMIT) {
    record = scanRow(record, INPUT + end);
    if (record === 0) break;
    store<i32>(4 * count++, (record - PASSED) >> 2, PASSED_ENDS);
    noteStart(count);
  }
  return count;
}

function onEmptyBottomRow(): bool {
  const used = get(line, LINE_EXTENT) | get(line, LINE_TAIL) | (get(line, LINE_FLAGS) & (MARKED | WRAPPED));
  return onBottomRow() && onPlainRow() && col === 0 && used === 0;
}

function noteStart(row: i32): void {
  const at = PASSED_STARTS + 4 * START_WORDS * row;
  store<i32>(at, rowStart - INPUT);
  store<i32>(at, rowStyle, 4);
  store<i32>(at, foreground, 8);
  store<i32>(at, background, 12);
}

/** Gives the address behind the row's record, or 0 if the row is unusual or unfinished. */
function scanRow(record: i32, end: i32): i32 {
  const width = cols();
  const text = record + 4 * RECORD_HEADER;
  let at = rowStart;
  let pen = rowStyle;
  let out = text;
  let cells = 0;
  let flags = 0;
  let lastCharacter = 0;
  let runsEnd = RUNS;
  let runStyle = -1;
  let allStyles = 0;
  while (!(flags & WRAPPED)) {
    // Even the shortest row takes two more bytes to end.
    if (at + 2 > end) return 0;
    const two = i32(load<u16>(at));
    if (two === CR_LF) {
      at += 2;
      break;
    }
    if (two === ESC_BRACKET) {
      const final = findFinal(at + 2, end);
      if (final >= end) return 0;
      if (load<u8>(final) === 0x6d) {
        const effect = effectOf(at + 2, final);
        if (effect === 0) return 0;
        pen = styleAfter(effect, pen);
        foreground = foregroundAfter(effect, foreground);
        background = backgroundAfter(effect, background);
      }
      // grep and compilers follow each colour with EL, which finds nothing to erase here.
      else if (load<u8>(at, 2) !== 0x4b || (blankOf(pen) | background) !== 0 || cells === width) return 0;
      at = final + 1;
      continue;
    }

    const from = at;
    const byte = two & 0xff;
    if (u32(byte - 0x20) < 0x5f) {
      if (cells === width) flags |= WRAPPED;
      at = copyAscii(at, min(end, at + width - cells), out, flags & COMPLEX);
      cells += at - from;
      out += (at - from) << i32((flags & COMPLEX) !== 0);
      lastCharacter = out - 2;
    } else if (isIdleDesignation(at, end)) {
      at += 3;
      continue;
    } else if (isIdleShift(byte)) {
      at++;
      continue;
    } else {
      if (flags === 0) {
        out = widen(text, cells);
        lastCharacter = cells === 0 ? 0 : out - 2;
        flags = COMPLEX;
      }
      if (byte === TAB) {
        const stop = (cells + TAB_INTERVAL) & -TAB_INTERVAL;
        if (stop >= width || load<i32>(PLAIN_TABS) === 0) return 0;
        v128.store(out, i16x8.replace_lane(i16x8.splat(i16(CONTINUATION)), 0, i16(TAB)));
        out += 2 * (stop - cells);
        cells = stop;
        lastCharacter = 0;
        at++;
        // A tab does not write, so its cells keep the default style.
        runsEnd = putRun(runsEnd, runStyle === 0, cells, 0);
        runStyle = 0;
        continue;
      }
      for (let decoded = decode(at); decoded !== 0; decoded = decode(at)) {
        const code = decoded >> SIZE_BITS;
        const next = at + (decoded & SIZE_MASK);
        const span = widthOf(code);
        if (next > end) return 0;
        if (cells + span > width) {
          flags |= WRAPPED;
          break;
        }
        if (span === 0) {
          out = lastCharacter === 0 ? 0 : addMark(lastCharacter, out, code);
          if (out === 0) return 0;
        } else {
          lastCharacter = out;
          out = putCharacter(out, code, span);
          cells += span;
        }
        at = next;
      }
      if (at === from && !(flags & WRAPPED)) return 0;
    }
    if ((foreground | background) === 0) {
      runsEnd = putRun(runsEnd, pen === runStyle, cells, pen);
      runStyle = pen;
      allStyles |= pen;
    } else {
      runsEnd = putTrueColorRun(runsEnd, cells, pen, foreground, background);
      runStyle = allStyles = -1;
    }
  }
  // The next row would be filled with the pen's background.
  if ((blankOf(pen) | background) !== 0) return 0;
  rowStart = at;
  rowStyle = pen;
  const textEnd = (out + 3) & ~3;
  store<i32>(record, cells | (cells << 16));
  store<i32>(record, (((textEnd - text) >> 2) << TEXT_SHIFT) | flags | (allStyles !== 0 ? STYLED : 0), 4);
  return allStyles !== 0 ? putRuns(textEnd, runsEnd - RUNS) : textEnd;
}
