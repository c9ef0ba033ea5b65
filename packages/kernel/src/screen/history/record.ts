import { CONTINUATION } from "../cell-row.ts";
import type { CellTables } from "../cell-tables.ts";
import {
  COMPLEX,
  ESCAPE,
  FIRST_CLUSTER,
  MARKS_SHIFT,
  MAX_COMBINING_MARKS,
  RECORD_HEADER,
  STYLED,
  TAIL_RUN,
  TEXT_SHIFT,
  TUPLE_SIZE,
  WRAPPED,
} from "../layout.ts";
import { DEFAULT_STYLE, type Line, MARK_KINDS, MAX_MARKS_PER_ROW, type PromptMark } from "../line.ts";
import type { Page } from "./page.ts";

// `layout.ts` describes a packed row.
const HAS_STATUS = 4;

const MAX_RUN = 2 + TUPLE_SIZE;
const MAX_CELL_TEXT = 2 + MAX_COMBINING_MARKS;

/** The most words that `pack` can write for a line. */
export function packedSizeLimit(line: Line): number {
  const perCell = (line.complex ? MAX_CELL_TEXT : 1) + (line.styled ? MAX_RUN : 0);
  return line.extent * perCell + RECORD_HEADER + MAX_MARKS_PER_ROW * 2 + MAX_RUN * 2;
}

export function pack(line: Line, tables: CellTables, page: Page): void {
  const { words, used: start } = page;
  const text = start + RECORD_HEADER;
  let at = line.complex ? packUnits(line, tables, page.units, text) : packBytes(line, words, text);
  let flags = ((at - text) << TEXT_SHIFT) | (line.complex ? COMPLEX : 0) | (line.wrapped ? WRAPPED : 0);
  if (line.marks !== undefined) {
    flags |= line.marks.length << MARKS_SHIFT;
    at = packMarks(line.marks, words, at);
  }
  if (line.styled || line.tail !== DEFAULT_STYLE) {
    flags |= STYLED;
    at = packStyles(line, tables, words, at);
  }
  words[start] = line.extent | (line.length << 16);
  words[start + 1] = flags;
  page.commit(at);
}

function packBytes({ codes, extent }: Line, words: Int32Array, start: number): number {
  let at = start;
  for (let col = 0; col < extent; col = (col + 4) | 0, at = (at + 1) | 0) {
    const low = (codes[col] & 0xff) | (codes[(col + 1) | 0] << 8);
    words[at] = low | (codes[(col + 2) | 0] << 16) | (codes[(col + 3) | 0] << 24);
  }
  return at;
}

function packUnits({ codes, extent }: Line, tables: CellTables, units: Uint16Array, start: number): number {
  let at = start * 2;
  for (let col = 0; col < extent; col++) {
    const code = codes[col];
    if (code <= 0xffff) units[at++] = code;
    else at = packEscaped(code, tables, units, at);
  }
  return (at + 1) >> 1;
}

function packEscaped(code: number, tables: CellTables, units: Uint16Array, start: number): number {
  const marks = tables.markCount(code);
  units[start] = ESCAPE + marks;
  let rest = code;
  for (let at = start + 1 + marks * 2; at > start; at -= 2) {
    const point = rest < FIRST_CLUSTER ? rest : tables.lastMark(rest);
    units[at] = point;
    units[at + 1] = point >> 16;
    if (rest >= FIRST_CLUSTER) rest = tables.withoutLastMark(rest);
  }
  return start + 3 + marks * 2;
}

function packMarks(marks: readonly PromptMark[], words: Int32Array, start: number): number {
  let at = start;
  for (const { kind, col, status } of marks) {
    words[at++] = MARK_KINDS.indexOf(kind) | (status === undefined ? 0 : HAS_STATUS) | (col << 3);
    words[at++] = status ?? 0;
  }
  return at;
}

function packStyles({ styles, extent, tail }: Line, tables: CellTables, words: Int32Array, start: number): number {
  let at = start;
  let style = styles[0];
  for (let col = 1; col < extent; col = (col + 1) | 0) {
    const next = styles[col];
    if (style < 0) {
      if (next !== style) at = packRun(col, style, tables, words, at);
    } else {
      // Every cell writes its run, and a change of style keeps it: runs are too short for a branch to be predicted.
      words[at] = col;
      words[(at + 1) | 0] = style;
      at = (at + (((Math.clz32(next ^ style) >> 5) ^ 1) << 1)) | 0;
    }
    style = next;
  }
  if (extent > 0) at = packRun(extent, style, tables, words, at);
  return packRun(TAIL_RUN, tail, tables, words, at);
}

function packRun(end: number, style: number, tables: CellTables, words: Int32Array, at: number): number {
  words[at] = end;
  words[at + 1] = style;
  if (style >= 0) return at + 2;
  for (let field = 0; field < TUPLE_SIZE; field++) words[at + 2 + field] = tables.styles.field(~style, field);
  return at + MAX_RUN;
}

/** Reads the packed row that it was last pointed at. */
export class RecordReader {
  page: Page;
  slot = 0;
  private start = 0;
  private flags = 0;

  constructor(page: Page) {
    this.page = page;
  }

  pointAt(page: Page, slot: number): this {
    this.page = page;
    this.slot = slot;
    this.start = page.start(slot);
    this.flags = page.words[this.start + 1];
    return this;
  }

  get extent(): number {
    return this.page.words[this.start] & 0xffff;
  }

  get length(): number {
    return this.page.words[this.start] >>> 16;
  }

  get wrapped(): boolean {
    return (this.flags & WRAPPED) !== 0;
  }

  get marks(): PromptMark[] | undefined {
    if (this.markCount === 0) return undefined;
    const { words } = this.page;
    return Array.from({ length: this.markCount }, (_, index) => {
      const at = this.textEnd + index * 2;
      const mark = { kind: MARK_KINDS[words[at] & 3], col: words[at] >> 3 };
      return words[at] & HAS_STATUS ? { ...mark, status: words[at + 1] } : mark;
    });
  }

  text(): string {
    const { units, bytes } = this.page;
    const { length } = this;
    const start = this.start + RECORD_HEADER;
    if ((this.flags & COMPLEX) === 0) return bytes.toString("latin1", start * 4, start * 4 + length);
    const points: number[] = [];
    for (let col = 0, at = start * 2; col < length; col++) {
      const unit = units[at++];
      if (!isEscape(unit)) {
        if (unit !== CONTINUATION) points.push(unit);
      } else for (let left = unit - ESCAPE; left >= 0; left--, at += 2) points.push(pointAt(units, at));
    }
    return fromCodePoints(points);
  }

  /** Cells past the line's width are left out. */
  unpack(line: Line, tables: CellTables): void {
    const extent = Math.min(this.extent, line.cols);
    line.clear(DEFAULT_STYLE);
    line.extent = extent;
    line.length = Math.min(this.length, extent);
    line.wrapped = this.wrapped;
    line.marks = this.marks;
    line.complex = (this.flags & COMPLEX) !== 0;
    line.styled = (this.flags & STYLED) !== 0;
    if (line.complex) this.unpackUnits(line, tables);
    else this.unpackBytes(line);
    if (line.styled) this.unpackStyles(line, tables);
  }

  private get markCount(): number {
    return (this.flags & ((1 << TEXT_SHIFT) - 1)) >> MARKS_SHIFT;
  }

  private get textEnd(): number {
    return this.start + RECORD_HEADER + (this.flags >>> TEXT_SHIFT);
  }

  private unpackBytes({ codes, extent }: Line): void {
    const { bytes } = this.page;
    const start = (this.start + RECORD_HEADER) * 4;
    for (let col = 0; col < extent; col++) codes[col] = bytes[start + col];
  }

  private unpackUnits(line: Line, tables: CellTables): void {
    const { units } = this.page;
    const { codes, extent } = line;
    let at = (this.start + RECORD_HEADER) * 2;
    for (let col = 0; col < extent; col++) {
      const unit = units[at++];
      let code = unit;
      if (isEscape(unit)) {
        code = pointAt(units, at);
        at += 2;
        for (let left = unit - ESCAPE; left > 0; left--, at += 2) code = tables.combine(code, pointAt(units, at));
      }
      codes[col] = code;
    }
    if (extent < this.extent && units[at] === CONTINUATION) line.dropLastCharacter();
  }

  private unpackStyles(line: Line, tables: CellTables): void {
    const { words } = this.page;
    const { styles, extent } = line;
    for (let col = 0, at = this.textEnd + this.markCount * 2; ; ) {
      const end = words[at];
      const style = words[at + 1] < 0 ? ~tables.styles.internFrom(words, at + 2) : words[at + 1];
      if (end === TAIL_RUN) {
        line.tail = style;
        return;
      }
      for (const stop = Math.min(end, extent); col < stop; col++) styles[col] = style;
      at += style < 0 ? MAX_RUN : 2;
    }
  }
}

function isEscape(unit: number): boolean {
  return (unit & 0xf800) === ESCAPE;
}

function pointAt(units: Uint16Array, at: number): number {
  return units[at] | (units[at + 1] << 16);
}

function fromCodePoints(points: number[]): string {
  const MAX_ARGUMENTS = 8192;
  if (points.length <= MAX_ARGUMENTS) return String.fromCodePoint(...points);
  return points.map((point) => String.fromCodePoint(point)).join("");
}
