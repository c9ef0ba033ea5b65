import { type CellRow, CONTINUATION, COVERED, SPACE } from "./cell-row.ts";
import type { CellTables } from "./cell-tables.ts";
import { FIRST_CLUSTER } from "./layout.ts";
import { EMPTY, type Line } from "./line.ts";
import { Pen } from "./pen.ts";

const REPLACEMENT = 0xfffd;
const SHORT_TAIL = 64;

/** Unpacks the columns from `start` to `end`, and what is known of the row as a whole. */
export function readCells(line: Line, tables: CellTables, into: CellRow, start: number, end: number): void {
  const { codes, marks, attributes, foreground, background, underlineColor } = into;
  const pen = new Pen();
  const { codes: storedCodes, styles: storedStyles } = line;
  const { extent, tail } = line;
  // The six calls of `fill` cost more than a short loop.
  const stored = end - extent < SHORT_TAIL ? end : Math.max(start, extent);
  let unpacked = 0;
  for (let col = start; col < stored; col++) {
    const code = col < extent ? storedCodes[col] : EMPTY;
    const style = col < extent ? storedStyles[col] : tail;
    if (style !== unpacked) tables.unpackStyle(style, pen);
    unpacked = style;
    codes[col] = code === EMPTY ? SPACE : code < FIRST_CLUSTER ? code : tables.baseOf(code);
    marks[col] = code < FIRST_CLUSTER ? "" : tables.marksOf(code);
    attributes[col] = pen.attributes;
    foreground[col] = pen.foreground;
    background[col] = pen.background;
    underlineColor[col] = pen.underlineColor;
  }
  if (stored < end) {
    codes.fill(SPACE, stored, end);
    marks.fill("", stored, end);
    into.fillStyle(tables.unpackStyle(tail, pen), stored, end);
  }
  into.length = Math.min(line.length, into.cols);
  into.blankFrom = Math.min(extent, into.cols);
  into.wrapped = line.wrapped;
  into.size = line.size;
}

export function writeCells(line: Line, tables: CellTables, from: CellRow, start: number, end: number): void {
  const pen = new Pen();
  line.extend(end);
  for (let col = start; col < end; col++) {
    const given = from.codes[col];
    let code = given >= FIRST_CLUSTER || (given >= 0xd800 && given < 0xe000) ? REPLACEMENT : given;
    if (code !== CONTINUATION)
      for (const mark of from.marks[col]) code = tables.combine(code, mark.codePointAt(0) ?? 0);
    if (code !== SPACE || line.codes[col] !== EMPTY) line.codes[col] = code;
    if (code > 0xff) line.complex = true;
    // Restyling a cell keeps its link, and the picture on it.
    const { link, attributes: old } = tables.unpackStyle(line.styles[col], pen);
    const { attributes, foreground, background, underlineColor } = from;
    const kept = attributes[col] | (old & COVERED);
    line.styles[col] = tables.style(kept, foreground[col], background[col], underlineColor[col], link);
  }
  line.styled = true;
  line.damage(start, end);
}

/** `fromCharCode` cuts each code to 16 bits, which makes `EMPTY` a space. */
export function textOf({ codes, length, complex }: Line, tables: CellTables): string {
  if (!complex) return Reflect.apply(String.fromCharCode, undefined, codes.subarray(0, length));
  let text = "";
  let units: number[] = [];
  for (let col = 0; col < length; col++) {
    const code = codes[col];
    if (code < CONTINUATION) units.push(code);
    if (code <= CONTINUATION) continue;
    text += String.fromCharCode(...units) + String.fromCodePoint(tables.baseOf(code)) + tables.marksOf(code);
    units = [];
  }
  return text + String.fromCharCode(...units);
}
