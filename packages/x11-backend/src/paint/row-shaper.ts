import {
  type CellRow,
  CONTINUATION,
  codePointsOf,
  extendsCluster,
  RIGHT_TO_LEFT,
  SINGLE_SIZE,
  SPACE,
} from "@urxvt-ts/kernel";
import { styleOf } from "../fonts/font-set.ts";
import { mayLigate } from "../fonts/shaping/ligatures.ts";
import { isCursive, isSyllabic, type Letter } from "../fonts/shaping/scripts.ts";
import { type ShapedGlyphs, UNSHAPED } from "./shaped-glyphs.ts";

/** No character below this is shaped with its neighbours, except by a font with ligatures. */
const FIRST_SHAPED = 0x620;
/** Longer words are shaped in parts, which bounds the work and the key of each. */
const MAX_WORD_CELLS = 128;

const mayBeEmoji = (code: number) =>
  (code >= 0x25fb && code < 0x2800) || (code >= 0x2b05 && code < 0x2b56) || code >> 12 === 0x1f || code >> 8 === 0x21;
export const isShaped = (code: number) =>
  code >= FIRST_SHAPED && (isSyllabic(code) || isCursive(code) || mayBeEmoji(code));

/** Finds the words of a row whose glyphs depend on their neighbours: ligatures, syllables and emoji sequences. */
export class RowShaper {
  /** By column: the glyph that shaping gave the cell, or `UNSHAPED`. */
  private readonly shaped: Int32Array;
  private readonly glyphs: ShapedGlyphs;

  constructor(glyphs: ShapedGlyphs, cols: number) {
    this.glyphs = glyphs;
    this.shaped = new Int32Array(cols);
  }

  /**
   * Widens `span` to whole words and shapes them. Undefined if there are none. No ligature includes the column
   * `cursor`.
   */
  shape(row: CellRow, span: { start: number; end: number }, cursor: number): Int32Array | undefined {
    if (row.size !== SINGLE_SIZE) return undefined;
    const { shaped } = this;
    const cols = Math.min(row.cols, shaped.length);
    let end = Math.min(span.end, cols);
    let start = this.firstInWord(row, span.start, Math.min(end, row.blankFrom), end);
    if (start >= end) return undefined;
    while (start > 0 && this.inWord(row, start - 1)) start--;
    while (end < cols && this.inWord(row, end - 1) && this.inWord(row, end)) end++;
    span.start = Math.min(span.start, start);
    span.end = Math.max(span.end, end);
    shaped.fill(UNSHAPED, span.start, span.end);

    for (let col = start; col < end; ) {
      const code = row.codes[col];
      const limit = Math.min(end, col + MAX_WORD_CELLS);
      if (code === SPACE || !this.inWord(row, col)) col++;
      else if (mayBeEmoji(code) && (!mayLigate(code) || row.marks[col] !== "")) col = this.takeEmoji(row, col, limit);
      else if (mayLigate(code)) col = this.takeLigatures(row, col, limit, cursor);
      else col = this.takeScript(row, col, limit);
    }
    return shaped;
  }

  /** Gives `none` if there is no such column before `end`. Most rows have none, so a style is asked about only once. */
  private firstInWord(row: CellRow, start: number, end: number, none: number): number {
    const { codes, attributes } = row;
    let plain = -1;
    for (let col = start; col < end; col++) {
      if (codes[col] < FIRST_SHAPED && attributes[col] === plain) continue;
      if (this.inWord(row, col)) return col;
      if (codes[col] !== SPACE && !this.glyphs.ligates(styleOf(attributes[col]))) plain = attributes[col];
    }
    return none;
  }

  private inWord({ codes, attributes }: CellRow, col: number): boolean {
    const code = codes[col];
    if (code === SPACE) return false;
    if (code === CONTINUATION) return col > 0 && isShaped(codes[col - 1]);
    return isShaped(code) || (this.glyphs.ligates(styleOf(attributes[col])) && mayLigate(code));
  }

  private takeLigatures(row: CellRow, start: number, limit: number, cursor: number): number {
    const { codes, marks, attributes, foreground, background } = row;
    if (marks[start] !== "" || !this.glyphs.ligates(styleOf(attributes[start]))) return start + 1;
    let end = start + 1;
    while (
      end < limit &&
      start !== cursor &&
      end !== cursor &&
      mayLigate(codes[end]) &&
      marks[end] === "" &&
      attributes[end] === attributes[start] &&
      foreground[end] === foreground[start] &&
      background[end] === background[start]
    ) {
      end++;
    }
    // Characters that were reordered are no longer in the order that a ligature stands for.
    if (attributes[start] & RIGHT_TO_LEFT) return end;
    const ids = this.glyphs.ligatures(codes, start, end, styleOf(attributes[start]));
    if (ids) this.shaped.set(ids, start);
    return end;
  }

  /** Without mode 2027 the parts of a sequence have cells of their own. The emoji takes the first two. */
  private takeEmoji({ codes, marks, attributes }: CellRow, start: number, limit: number): number {
    const after = (col: number) => col + (codes[col + 1] === CONTINUATION ? 2 : 1);
    let rest = marks[start];
    let end = after(start);
    const first = end;
    while (end < limit && mayBeEmoji(codes[end]) && extendsCluster([codes[start], ...codePointsOf(rest)], codes[end])) {
      rest += String.fromCodePoint(codes[end]) + marks[end];
      end = after(end);
    }
    const id = end > first ? this.glyphs.sequence(codes[start], rest, styleOf(attributes[start])) : UNSHAPED;
    if (id !== UNSHAPED) this.shaped.fill(0, start, end)[start] = id;
    return end;
  }

  private takeScript({ codes, marks, attributes }: CellRow, start: number, limit: number): number {
    const style = styleOf(attributes[start]);
    const reversed = attributes[start] & RIGHT_TO_LEFT;
    const cursive = isCursive(codes[start]);
    // Letters join only where they stand in reading order.
    if (cursive ? !reversed : !isSyllabic(codes[start])) return start + 1;
    const letters: Letter[] = [];
    let end = start;
    while (
      end < limit &&
      styleOf(attributes[end]) === style &&
      (attributes[end] & RIGHT_TO_LEFT) === reversed &&
      // The scripts of India have blocks of 128 each, and those of the others are multiples of that.
      (cursive ? isCursive(codes[end]) : isSyllabic(codes[end]) && codes[end] >> 7 === codes[start] >> 7)
    ) {
      const cells = codes[end + 1] === CONTINUATION && end + 1 < limit ? 2 : 1;
      letters.push({ text: String.fromCodePoint(codes[end]) + marks[end], cells });
      end += cells;
    }
    const ids = this.glyphs.word(cursive ? letters.reverse() : letters, style);
    if (ids) this.shaped.set(ids, start);
    return end;
  }
}
