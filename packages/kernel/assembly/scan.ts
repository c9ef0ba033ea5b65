// Most rows of a flood enter at the bottom and leave at the top within one read. These are packed for the history
// straight from the input, and never become cells. Scanning changes nothing on the screen; `Bulk` applies the result.
import {
  COMPLEX,
  CONTINUATION,
  ESCAPE,
  LINE_EXTENT,
  LINE_FLAGS,
  LINE_TAIL,
  MARKED,
  MAX_COMBINING_MARKS,
  RECORD_HEADER,
  STYLED,
  TAIL_RUN,
  TEXT_SHIFT,
  WRAPPED,
} from "../src/screen/layout";
import { INPUT, PASSED, PASSED_ENDS, PASSED_LIMIT, PASSED_STARTS, RUNS } from "../src/vt/bulk/layout";
import { countPrintable, decode, SIZE_BITS, SIZE_MASK, widthOf } from "./characters";
import { blankOf, col, line, loadCursor, onBottomRow, onPlainRow, style } from "./cursor";
import { cols, get } from "./line";
import { findFinal } from "./params";
import { applySgr } from "./sgr";

const CR_LF = 0x0a0d;
const ESC_BRACKET = 0x5b1b;

/** Where the next row begins in the input, and the pen's style there. */
let rowStart = 0;
let rowStyle = 0;

/** Packs rows from the cursor on, as long as they are only text and SGR, and end by CR LF or a wrap. Gives their number. */
export function scan(start: i32, end: i32): i32 {
  loadCursor();
  rowStart = INPUT + start;
  rowStyle = style;
  let record = PASSED;
  let count = 0;
  noteStart(0);
  if (!onEmptyBottomRow() || style < 0 || blankOf(style) !== 0 || cols() < 2) return 0;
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
  store<i32>(8 * row, rowStart - INPUT, PASSED_STARTS);
  store<i32>(8 * row, rowStyle, PASSED_STARTS + 4);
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
      if (load<u8>(final) === 0x6d) pen = applySgr(pen, at + 2, final);
      // grep and compilers follow each colour with EL, which finds nothing to erase here.
      else if (load<u8>(at, 2) !== 0x4b || blankOf(pen) !== 0 || cells === width) return 0;
      if (pen < 0) return 0;
      at = final + 1;
      continue;
    }

    const from = at;
    if (flags === 0 && u32((two & 0xff) - 0x20) < 0x5f) {
      if (cells === width) flags = WRAPPED;
      const stop = min(end, at + width - cells);
      for (let count = 16; count === 16; out += count) {
        const bytes = v128.load(at);
        v128.store(out, bytes);
        count = min(countPrintable(bytes), stop - at);
        at += count;
      }
      cells = out - text;
    } else {
      if (flags === 0) {
        out = widen(text, cells);
        lastCharacter = out - 2;
        flags = COMPLEX;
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
          out = cells === 0 ? 0 : addMark(lastCharacter, out, code);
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
    // Text in the last run's style lengthens that run.
    runsEnd += i32(pen !== runStyle) << 3;
    store<i32>(runsEnd - 8, cells);
    store<i32>(runsEnd - 4, pen);
    runStyle = pen;
    allStyles |= pen;
  }
  // The next row would be filled with the pen's background.
  if (blankOf(pen) !== 0) return 0;
  rowStart = at;
  rowStyle = pen;
  const textEnd = (out + 3) & ~3;
  store<i32>(record, cells | (cells << 16));
  store<i32>(record, (((textEnd - text) >> 2) << TEXT_SHIFT) | flags | (allStyles !== 0 ? STYLED : 0), 4);
  return allStyles !== 0 ? putRuns(textEnd, runsEnd - RUNS) : textEnd;
}

/** Turns a byte per cell into a unit per cell. */
function widen(text: i32, cells: i32): i32 {
  for (let cell = cells - 1; cell >= 0; cell--) store<u16>(text + 2 * cell, load<u8>(text + cell));
  return text + 2 * cells;
}

function putCharacter(out: i32, code: i32, span: i32): i32 {
  let at = out;
  if (code > 0xffff) {
    store<u16>(at, ESCAPE);
    store<i32>(at, code, 2);
    at += 4;
  } else store<u16>(at, code);
  store<u16>(at, CONTINUATION, 2);
  return at + 2 * span;
}

/** Adds to the character that lies from `start` to `end`, and gives its new end. 0 if it has all the marks it can. */
function addMark(start: i32, end: i32, mark: i32): i32 {
  const first = i32(load<u16>(start));
  const escaped = (first & 0xf800) === ESCAPE;
  const marks = escaped ? first - ESCAPE : 0;
  if (marks === MAX_COMBINING_MARKS) return 0;
  const behindMarks = start + 6 + 4 * marks;
  const continuation = end - (escaped ? behindMarks : start + 2);
  if (!escaped) store<i32>(start, first, 2);
  store<u16>(start, ESCAPE + marks + 1);
  store<i32>(behindMarks, mark);
  store<u16>(behindMarks, CONTINUATION, 4);
  return behindMarks + 4 + continuation;
}

function putRuns(start: i32, bytes: i32): i32 {
  for (let at = 0; at < bytes; at += 8) store<i64>(start + at, load<i64>(at, RUNS));
  store<i32>(start + bytes, TAIL_RUN);
  store<i32>(start + bytes, 0, 4);
  return start + bytes + 8;
}
