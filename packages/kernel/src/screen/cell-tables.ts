import { DEFAULT_BACKGROUND, DEFAULT_FOREGROUND } from "./cell-row.ts";
import {
  ATTRIBUTE_MASK,
  BACKGROUND_SHIFT,
  COLOR_MASK,
  FIRST_CLUSTER,
  FOREGROUND_SHIFT,
  MAX_COMBINING_MARKS,
} from "./layout.ts";
import type { Line } from "./line.ts";
import type { Pen } from "./pen.ts";
import { TupleTable } from "./tuple-table.ts";

const ATTRIBUTE_BITS = FOREGROUND_SHIFT;
const COLOR_BITS = BACKGROUND_SHIFT - FOREGROUND_SHIFT;
const MIN_GARBAGE = 8192;

/** Every bit that a style needing no table can have. */
export const PLAIN_STYLE_BITS = (1 << (BACKGROUND_SHIFT + COLOR_BITS)) - 1;

export function plainStyle(attributes: number, foreground: number, background: number): number {
  return attributes | (foreground << ATTRIBUTE_BITS) | ((background ^ DEFAULT_BACKGROUND) << BACKGROUND_SHIFT);
}

export function unpackPlainStyle(style: number, into: Pen): void {
  into.attributes = style & ATTRIBUTE_MASK;
  into.foreground = (style >> ATTRIBUTE_BITS) & COLOR_MASK;
  into.background = (style >> BACKGROUND_SHIFT) ^ DEFAULT_BACKGROUND;
  into.underlineColor = DEFAULT_FOREGROUND;
  into.link = 0;
}

/**
 * Packs a cell into two integers, a code and a style.
 *
 * A style of palette colours and common attributes is its own bits, `background:9 foreground:9 attributes:11`, and 0
 * is the default. Any other is negative: the complement of its number in a table. Clusters have a table too, each
 * entry being a shorter cluster and one more mark.
 *
 * Only live rows refer to the tables, as the history spells everything out. So their size follows the screen's, however
 * many colours and clusters pass through.
 */
export class CellTables {
  styles = new TupleTable();
  /** How often the tables have been renumbered. */
  collections = 0;
  private clusters = new TupleTable();
  private oldStyles = new TupleTable();
  private oldClusters = new TupleTable();
  private collectAt = MIN_GARBAGE;

  get size(): number {
    return this.styles.size + this.clusters.size;
  }

  get needsCollecting(): boolean {
    return this.size >= this.collectAt;
  }

  style(attributes: number, foreground: number, background: number, underlineColor: number, link: number): number {
    if (((attributes >> ATTRIBUTE_BITS) | ((foreground | background) >> COLOR_BITS) | underlineColor | link) !== 0) {
      return ~this.styles.intern(attributes, foreground, background, underlineColor, link);
    }
    return plainStyle(attributes, foreground, background);
  }

  styleOf(pen: Pen): number {
    return this.style(pen.attributes, pen.foreground, pen.background, pen.underlineColor, pen.link);
  }

  unpackStyle(style: number, into: Pen): Pen {
    if (style < 0) {
      into.attributes = this.styles.field(~style, 0);
      into.foreground = this.styles.field(~style, 1);
      into.background = this.styles.field(~style, 2);
      into.underlineColor = this.styles.field(~style, 3);
      into.link = this.styles.field(~style, 4);
    } else {
      unpackPlainStyle(style, into);
    }
    return into;
  }

  attributesOf(style: number): number {
    return style < 0 ? this.styles.field(~style, 0) : style & ATTRIBUTE_MASK;
  }

  /** The code for a character or cluster with one more mark. Marks past the limit are dropped. */
  combine(code: number, mark: number): number {
    const count = this.markCount(code);
    if (count >= MAX_COMBINING_MARKS) return code;
    return FIRST_CLUSTER + this.clusters.intern(code, mark, count + 1, this.baseOf(code), 0);
  }

  withoutLastMark(cluster: number): number {
    return this.clusters.field(cluster - FIRST_CLUSTER, 0);
  }

  lastMark(cluster: number): number {
    return this.clusters.field(cluster - FIRST_CLUSTER, 1);
  }

  markCount(code: number): number {
    return code < FIRST_CLUSTER ? 0 : this.clusters.field(code - FIRST_CLUSTER, 2);
  }

  baseOf(code: number): number {
    return code < FIRST_CLUSTER ? code : this.clusters.field(code - FIRST_CLUSTER, 3);
  }

  marksOf(code: number): string {
    if (code < FIRST_CLUSTER) return "";
    return this.marksOf(this.withoutLastMark(code)) + String.fromCodePoint(this.lastMark(code));
  }

  /** Keeps what `lines` use and renumbers it. Every other packed style or cluster is void afterwards. */
  collect(lines: readonly Line[]): void {
    [this.styles, this.oldStyles] = [this.oldStyles, this.styles];
    [this.clusters, this.oldClusters] = [this.oldClusters, this.clusters];
    this.collections++;
    this.styles.clear();
    this.clusters.clear();
    let cells = 0;
    for (const line of lines) {
      const { codes, styles, extent } = line;
      line.tail = this.keepStyle(line.tail);
      for (let col = 0; col < extent; col++) {
        codes[col] = this.keepCode(codes[col]);
        styles[col] = this.keepStyle(styles[col]);
      }
      cells += extent;
    }
    // Waiting in proportion to this work keeps the cost per new entry constant.
    this.collectAt = this.size * 2 + (cells >> 2) + MIN_GARBAGE;
  }

  private keepStyle(style: number): number {
    return style < 0 ? ~this.styles.adopt(this.oldStyles, ~style) : style;
  }

  private keepCode(code: number): number {
    if (code < FIRST_CLUSTER) return code;
    const id = code - FIRST_CLUSTER;
    return this.combine(this.keepCode(this.oldClusters.field(id, 0)), this.oldClusters.field(id, 1));
  }
}
