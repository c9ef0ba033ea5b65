import type { RowSize } from "./cell-row.ts";
import {
  COMPLEX,
  LINE_DAMAGE_END,
  LINE_DAMAGE_START,
  LINE_EXTENT,
  LINE_FIELDS,
  LINE_FLAGS,
  LINE_LENGTH,
  LINE_SIZE,
  LINE_SLACK,
  LINE_TAIL,
  STYLED,
  WRAPPED,
} from "./layout.ts";

export function lineWords(cols: number): number {
  return LINE_FIELDS + 2 * (cols + LINE_SLACK);
}

/** A live row's cells and fields, in one block of words that WebAssembly can work on too. */
export class LineStorage {
  readonly cols: number;
  /** `CellTables` explains the codes and styles. */
  codes: Int32Array;
  styles: Int32Array;
  private words: Int32Array;

  constructor(cols: number, words = new Int32Array(lineWords(cols))) {
    this.cols = cols;
    this.words = words;
    [this.codes, this.styles] = this.cells();
    this.dirty = true;
  }

  /** Cells that are stored. */
  get extent(): number {
    return this.words[LINE_EXTENT];
  }

  set extent(value: number) {
    this.words[LINE_EXTENT] = value;
  }

  /** The style of the cells from `extent` on, which are empty. */
  get tail(): number {
    return this.words[LINE_TAIL];
  }

  set tail(value: number) {
    this.words[LINE_TAIL] = value;
  }

  /** Cells in use: at most `extent`. */
  get length(): number {
    return this.words[LINE_LENGTH];
  }

  set length(value: number) {
    this.words[LINE_LENGTH] = value;
  }

  /** The history does not keep it. */
  get size(): RowSize {
    return this.words[LINE_SIZE] as RowSize;
  }

  set size(value: RowSize) {
    if (value !== this.words[LINE_SIZE]) this.dirty = true;
    this.words[LINE_SIZE] = value;
  }

  get wrapped(): boolean {
    return (this.words[LINE_FLAGS] & WRAPPED) !== 0;
  }

  set wrapped(on: boolean) {
    this.setFlag(WRAPPED, on);
  }

  /** False only if `styles` holds nothing but the default, also past `extent`; plain text then leaves it alone. */
  get styled(): boolean {
    return (this.words[LINE_FLAGS] & STYLED) !== 0;
  }

  set styled(on: boolean) {
    this.setFlag(STYLED, on);
  }

  /** False only if no stored code is above 0xff; there is then no continuation cell or cluster either. */
  get complex(): boolean {
    return (this.words[LINE_FLAGS] & COMPLEX) !== 0;
  }

  set complex(on: boolean) {
    this.setFlag(COMPLEX, on);
  }

  /** The columns that were written since the last frame. The end is exclusive, and 0 if there are none. */
  get damageStart(): number {
    return this.words[LINE_DAMAGE_START];
  }

  get damageEnd(): number {
    return this.words[LINE_DAMAGE_END];
  }

  get dirty(): boolean {
    return this.words[LINE_DAMAGE_END] > 0;
  }

  /** Damages every column, or none. */
  set dirty(on: boolean) {
    this.words[LINE_DAMAGE_START] = on ? 0 : this.cols;
    this.words[LINE_DAMAGE_END] = on ? this.cols : 0;
  }

  damage(start: number, end: number): void {
    const { words } = this;
    if (start < words[LINE_DAMAGE_START]) words[LINE_DAMAGE_START] = start;
    if (end > words[LINE_DAMAGE_END]) words[LINE_DAMAGE_END] = end;
  }

  /** `memory` holds a copy of its words. */
  moveTo(memory: Int32Array): void {
    this.words = memory;
    [this.codes, this.styles] = this.cells();
  }

  protected setFlag(flag: number, on: boolean): void {
    const flags = this.words[LINE_FLAGS];
    this.words[LINE_FLAGS] = on ? flags | flag : flags & ~flag;
  }

  private cells(): [codes: Int32Array, styles: Int32Array] {
    const middle = LINE_FIELDS + this.cols + LINE_SLACK;
    return [this.words.subarray(LINE_FIELDS, middle), this.words.subarray(middle)];
  }
}
