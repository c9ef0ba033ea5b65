import { type CellText, NOCHAR } from "@urxvt-ts/api";
import { charWidth, clusterWidth, codePointsOf, extendsCluster } from "@urxvt-ts/unicode";
import { type CellRow, CONTINUATION, SPACE } from "../../screen/index.ts";
import { MAX_COMBINING_MARKS } from "../../screen/layout.ts";

const FIRST_PLACEHOLDER = 0xe000;
const LAST_PLACEHOLDER = 0xf8ff;
const REPLACEMENT = 0xfffd;
const NOT_PLAIN = /[^\x20-\x7e]/;
const SPECIAL_UNITS = /[\ud800-\udbff][\udc00-\udfff]|[\ud800-\uf8ff\uffff]/g;

/**
 * Converts to and from strings with one UTF-16 unit for each cell. What is longer gets a private-use character as its
 * placeholder. A real private-use character goes through the same table, and keeps its own code unless that is taken.
 * When all 6400 are in use, the one unused for longest is reassigned.
 */
export class CellTextCodec {
  /** By what they stand for, the least recently used first. */
  private readonly placeholders = new Map<string, string>();
  private readonly meanings = new Map<string, string>();
  /** Icon fonts fill the area from below. */
  private nextFree = LAST_PLACEHOLDER;

  /** The gap that a wide character leaves at the end of a wrapped row reads as `NOCHAR`, since it is not text. */
  read({ cols, codes, marks }: CellRow, gapStart: number): CellText {
    let text = "";
    for (let col = 0; col < gapStart; col++) {
      const code = codes[col];
      if (marks[col] === "" && (code < FIRST_PLACEHOLDER || code === CONTINUATION)) text += String.fromCharCode(code);
      else if (marks[col] === "" && code > 0xffff && col + 1 < cols && codes[col + 1] === CONTINUATION) {
        text += String.fromCodePoint(code);
        col++;
      } else text += this.unitFor(String.fromCodePoint(code) + marks[col]);
    }
    return text.padEnd(cols, NOCHAR);
  }

  /** Puts the cell numbered `index` of a text at `col`. */
  write(row: CellRow, col: number, text: CellText, index: number): void {
    const unit = text.charCodeAt(index);
    const meaning = this.meanings.get(text[index]);
    let code = (meaning ? meaning.codePointAt(0) : text.codePointAt(index)) ?? SPACE;
    if (unit >= 0xdc00 && unit <= 0xdfff && (text.codePointAt(index - 1) ?? 0) > 0xffff) code = CONTINUATION;
    else if (code >= 0xd800 && code <= 0xdfff) code = REPLACEMENT;
    else if (meaning && code === CONTINUATION) code = REPLACEMENT;
    row.codes[col] = code;
    row.marks[col] = meaning?.slice(code > 0xffff ? 2 : 1) ?? "";
  }

  /** `asClusters` is for mode 2027. */
  encode(string: string, asClusters = false): CellText {
    if (!NOT_PLAIN.test(string)) return string;
    let text = "";
    for (const { codes, width } of charactersOf(string, asClusters)) {
      if (width === 0) throw new RangeError("a string cannot start with a combining character");
      const cluster = codes.map((code) => String.fromCodePoint(code)).join("");
      const fillsBoth = width === 2 && codes.length === 1 && codes[0] > 0xffff;
      text += fillsBoth ? cluster : this.unitFor(cluster) + (width === 2 ? NOCHAR : "");
    }
    return text;
  }

  decode(text: CellText): string {
    return text.replace(SPECIAL_UNITS, (unit) => {
      if (unit.length === 2) return unit;
      // Half of a wide character that a slice cut through is dropped, as its NOCHAR would be.
      return unit === NOCHAR || unit < "\ue000" ? "" : (this.meanings.get(unit) ?? unit);
    });
  }

  private unitFor(cluster: string): string {
    const code = cluster.charCodeAt(0);
    const single = cluster.length === 1;
    if (single && (code < 0xd800 || (code > LAST_PLACEHOLDER && cluster !== NOCHAR))) return cluster;
    const keepsCode = single && code >= FIRST_PLACEHOLDER && code <= LAST_PLACEHOLDER && !this.meanings.has(cluster);
    const unit = this.placeholders.get(cluster) ?? (keepsCode ? cluster : this.freeUnit());
    this.placeholders.delete(cluster);
    this.placeholders.set(cluster, unit);
    this.meanings.set(unit, cluster);
    return unit;
  }

  private freeUnit(): string {
    while (this.nextFree >= FIRST_PLACEHOLDER) {
      const unit = String.fromCharCode(this.nextFree--);
      if (!this.meanings.has(unit)) return unit;
    }
    const [[oldest, unit]] = this.placeholders;
    this.placeholders.delete(oldest);
    return unit;
  }
}

/** The width of a string in cells. */
export function stringWidth(string: string, asClusters = false): number {
  if (!NOT_PLAIN.test(string)) return string.length;
  return charactersOf(string, asClusters).reduce((sum, { width }) => sum + width, 0);
}

/** What the screen would keep in one cell, or in two. */
function charactersOf(string: string, asClusters: boolean): { codes: number[]; width: number }[] {
  const characters: { codes: number[]; width: number }[] = [];
  for (const code of codePointsOf(string)) {
    const last = characters.at(-1);
    const width = code < 0xa0 || code === CONTINUATION ? 1 : asClusters ? clusterWidth([code]) : charWidth(code);
    const joins = asClusters && last && last.codes.length <= MAX_COMBINING_MARKS && extendsCluster(last.codes, code);
    if (!last || (width > 0 && !joins)) characters.push({ codes: [code], width });
    else last.codes.push(code);
    if (joins) last.width = clusterWidth(last.codes);
  }
  return characters;
}
