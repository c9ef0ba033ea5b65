import { SINGLE_SIZE } from "./cell-row.ts";
import { CONTINUATION, EMPTY, MARKED } from "./layout.ts";
import { LineStorage } from "./line-storage.ts";

export { EMPTY };
export const DEFAULT_STYLE = 0;

export const MARK_KINDS = ["prompt", "command", "output", "end"] as const;
export const MAX_MARKS_PER_ROW = 8;

/** A shell's OSC 133 mark. */
export interface PromptMark {
  kind: (typeof MARK_KINDS)[number];
  col: number;
  status?: number;
}

/** A live row. Only the first `extent` cells are stored, so that clearing a row or its end costs nothing per cell. */
export class Line extends LineStorage {
  private promptMarks: PromptMark[] | undefined = undefined;

  get marks(): PromptMark[] | undefined {
    return this.promptMarks;
  }

  set marks(marks: PromptMark[] | undefined) {
    this.promptMarks = marks;
    this.setFlag(MARKED, marks !== undefined);
  }

  codeAt(col: number): number {
    return col < this.extent ? this.codes[col] : EMPTY;
  }

  styleAt(col: number): number {
    return col < this.extent ? this.styles[col] : this.tail;
  }

  clear(style: number): void {
    if (this.styled) this.styles.fill(DEFAULT_STYLE);
    this.extent = 0;
    this.length = 0;
    this.tail = style;
    this.wrapped = false;
    this.size = SINGLE_SIZE;
    this.styled = false;
    this.complex = false;
    this.dirty = true;
    this.marks = undefined;
  }

  /** Stores the cells before `end`. */
  extend(end: number): void {
    if (end <= this.extent) return;
    const { codes, styles, tail } = this;
    for (let col = this.extent; col < end; col++) {
      codes[col] = EMPTY;
      styles[col] = tail;
    }
    if (tail !== DEFAULT_STYLE) this.styled = true;
    this.extent = end;
  }

  /** Call before storing cells from `col` on. */
  beginWrite(col: number): void {
    if (col > this.extent) this.extend(col);
    else if (this.complex) this.splitAt(col);
    this.damage(col, col + 1);
  }

  /** Call after storing text in the cells before `end`. */
  endWrite(end: number, style: number): void {
    if (end >= this.extent) this.extent = end;
    else if (this.complex) this.dropContinuations(end);
    if (end > this.length) this.length = end;
    if (style !== DEFAULT_STYLE) this.styled = true;
    this.damage(end - 1, end);
  }

  /** Blanks a wide character or tab that lies across the left edge of `col`. */
  splitAt(col: number): void {
    if (col >= this.extent || this.codes[col] !== CONTINUATION) return;
    const start = this.startOf(col);
    this.codes[start] = EMPTY;
    this.dropContinuations(start + 1);
    this.damage(start, col);
  }

  /** The first cell of the character that covers `col`. */
  startOf(col: number): number {
    let start = col;
    while (start > 0 && this.codeAt(start) === CONTINUATION) start--;
    return start;
  }

  /** Fills cells with a narrow character. */
  fill(start: number, end: number, code: number, style: number): void {
    this.beginWrite(start);
    this.codes.fill(code, start, end);
    this.styles.fill(style, start, end);
    if (code > 0xff) this.complex = true;
    this.endWrite(end, style);
  }

  erase(start: number, end: number, style: number): void {
    if (start >= end) return;
    const { length } = this;
    if (end < this.cols) this.fill(start, end, EMPTY, style);
    else {
      this.damage(start, style === this.tail ? Math.max(this.extent, start + 1) : end);
      if (style !== this.tail) this.extend(start);
      if (this.complex) this.splitAt(start);
      if (start < this.extent) this.extent = start;
      this.tail = style;
      this.wrapped = false;
    }
    this.length = length;
    if (end >= length && start < length && !this.wrapped) this.trim(start);
  }

  /** Copies cells from another row, or within this one. Characters cut by either end of the span become blanks. */
  copy(to: number, source: Line, start: number, end: number): void {
    if (start >= end) return;
    const stop = to + end - start;
    source.extend(end);
    const whole = source.codeAt(end) === CONTINUATION ? Math.max(start, source.startOf(end)) : end;
    const cutAtLeft = this.codeAt(to) === CONTINUATION ? this.startOf(to) : to;
    this.extend(stop);
    this.codes.set(source.codes.subarray(start, end), to);
    this.styles.set(source.styles.subarray(start, end), to);
    this.codes.fill(EMPTY, cutAtLeft, to).fill(EMPTY, to + whole - start, stop);
    this.dropContinuations(to);
    this.dropContinuations(stop);
    this.styled ||= source.styled;
    this.complex ||= source.complex;
    this.damage(cutAtLeft, stop);
    if (stop >= this.length) this.trim(stop);
  }

  /** Moves the cells from `start` to `end` right by `count`, or left if it is negative; blanks fill the room. */
  shift(start: number, end: number, count: number, blank: number): void {
    const { wrapped } = this;
    const distance = Math.min(Math.abs(count), end - start);
    if (count > 0) {
      this.copy(start + distance, this, start, end - distance);
      this.erase(start, start + distance, blank);
    } else {
      this.copy(start, this, start + distance, end);
      this.erase(end - distance, end, blank);
    }
    if (wrapped && count > 0) this.setWrapped(true);
  }

  /** A wrapped row is in use up to `end`, which falls short of its width if a wide character did not fit. */
  setWrapped(wrapped: boolean, end = this.cols): void {
    this.wrapped = wrapped;
    this.damage(this.cols - 1, this.cols);
    if (!wrapped) return;
    this.extend(end);
    if (end > this.length) this.length = end;
  }

  /** Blanks the last stored character, whose other cells were cut off. */
  dropLastCharacter(): void {
    this.codes.fill(EMPTY, this.startOf(this.extent - 1), this.extent);
  }

  addMark(mark: PromptMark): void {
    // A shell that redraws its prompt marks it again.
    const others = (this.marks ?? []).filter(({ kind, col }) => kind !== mark.kind || col !== mark.col);
    this.marks = [...others, mark].slice(-MAX_MARKS_PER_ROW);
  }

  private dropContinuations(from: number): void {
    let col = from;
    while (col < this.extent && this.codes[col] === CONTINUATION) this.codes[col++] = EMPTY;
    if (col > from) this.damage(from, col);
  }

  private trim(end: number): void {
    let length = end;
    while (length > 0 && this.codes[length - 1] === EMPTY) length--;
    this.length = length;
  }
}
