// Writes the parts of a packed row for `scan` and `pack`. Each function gives the address behind what it wrote.
import { CONTINUATION, ESCAPE, MAX_COMBINING_MARKS, TAIL_RUN, TUPLE_SIZE } from "../src/screen/layout";
import { RUNS } from "../src/vt/bulk/layout";
import { countPrintable } from "./characters";
import { spellOut } from "./styles";

/** Copies printable ASCII, as bytes or as units. This one gives the address behind what it read. */
export function copyAscii(start: i32, stop: i32, target: i32, asUnits: i32): i32 {
  let at = start;
  for (let count = 16; count === 16; at += count) {
    const bytes = v128.load(at);
    if (asUnits) {
      v128.store(target + 2 * (at - start), i16x8.extend_low_i8x16_u(bytes));
      v128.store(target + 2 * (at - start), i16x8.extend_high_i8x16_u(bytes), 16);
    } else v128.store(target + at - start, bytes);
    count = min(countPrintable(bytes), stop - at);
  }
  return at;
}

/** Turns a byte per cell into a unit per cell. */
export function widen(text: i32, cells: i32): i32 {
  for (let cell = cells - 1; cell >= 0; cell--) store<u16>(text + 2 * cell, load<u8>(text + cell));
  return text + 2 * cells;
}

export function putCharacter(out: i32, code: i32, span: i32): i32 {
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
export function addMark(start: i32, end: i32, mark: i32): i32 {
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

/** With `lengthens`, the run before `end` is moved on instead. */
export function putRun(end: i32, lengthens: bool, cells: i32, style: i32): i32 {
  const at = end - (i32(lengthens) << 3);
  store<i32>(at, cells);
  store<i32>(at, style, 4);
  return at + 8;
}

/** A style that needs the table is spelled out: attributes, three colours and a link. */
export function putTuple(at: i32, attributesAndColors: v128, link: i32): i32 {
  v128.store(at, attributesAndColors);
  store<i32>(at, link, 16);
  return at + 4 * TUPLE_SIZE;
}

export function putTrueColorRun(at: i32, cells: i32, style: i32, foreground: i32, background: i32): i32 {
  return putTuple(putRun(at, false, cells, -1), spellOut(style, foreground, background), 0);
}

/** Copies the runs from `RUNS`, and adds the tail. */
export function putRuns(start: i32, bytes: i32): i32 {
  for (let at = 0; at < bytes; at += 16) v128.store(start + at, v128.load(at, RUNS));
  store<i32>(start + bytes, TAIL_RUN);
  store<i32>(start + bytes, 0, 4);
  return start + bytes + 8;
}
