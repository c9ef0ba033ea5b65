import { type CharacterRun, type Extension, type Tile, TRUE_COLOR } from "@urxvt-ts/api";
import { numbersOf } from "./diacritics.ts";
import { arrange } from "./layout.ts";
import { isVirtual, type Put, type Store } from "./store.ts";

export const PLACEHOLDER = "\u{10eeee}";
const PALETTE_BASE = 2;

/** Placeholders in a row that show neighbouring cells of one image. */
interface Stretch {
  col: number;
  cols: number;
  imageRow: number;
  imageCol: number;
  /** The top byte of the image's id. */
  high: number;
}

/** Finds, for each redraw, what is not anchored to the screen: placeholders, and relative placements. */
export class Tiler {
  private readonly self: Extension;
  private seen = new Set<Put>();

  constructor(self: Extension) {
    this.self = self;
  }

  tiles(store: Store, runs: CharacterRun[]): Tile[] {
    for (const put of this.seen) put.seen = undefined;
    this.seen = new Set();
    const placeholders = runs.flatMap((run) => stretchesOf(run).flatMap((stretch) => this.tileOf(store, run, stretch)));
    const relative = [...store.relative].flatMap((put) => {
      const area = store.isAlive(put) ? store.areaOf(put) : undefined;
      return area ? [{ ...this.layoutOf(put), ...area, picture: put.image.picture }] : [];
    });
    return [...placeholders, ...relative];
  }

  private tileOf(store: Store, { row, foreground, underline_color }: CharacterRun, stretch: Stretch): Tile[] {
    const { col, cols, imageRow, imageCol, high } = stretch;
    const image = store.byId(high * 2 ** 24 + idIn(foreground));
    const put = image && store.findPut(image, idIn(underline_color), isVirtual);
    if (!put) return [];
    put.seen = { row: Math.min(row, put.seen?.row ?? row), col: Math.min(col, put.seen?.col ?? col) };
    this.seen.add(put);
    return [{ ...this.layoutOf(put), picture: put.image.picture, row, col, rows: 1, cols, from: [imageRow, imageCol] }];
  }

  /** Worked out anew, since the font may have changed. */
  private layoutOf(put: Put) {
    const { command, image, size } = put;
    const fixed = command.U === 1 ? { ...command, c: size.cols, r: size.rows } : command;
    const { layout, size: now } = arrange(fixed, image.picture.frames[0], image.id, this.self);
    put.size = now;
    return layout;
  }
}

function idIn(color: number): number {
  return color & TRUE_COLOR ? color & 0xffffff : Math.max(0, color - PALETTE_BASE);
}

/** A cell that leaves numbers out continues the one to its left, if those that it gives agree with that. */
function stretchesOf({ col, marks }: CharacterRun): Stretch[] {
  const stretches: Stretch[] = [];
  for (const [index, cellMarks] of marks.entries()) {
    const given = numbersOf(cellMarks);
    const last = stretches.at(-1);
    const next = last && [last.imageRow, last.imageCol + last.cols, last.high];
    if (last && next?.every((number, at) => (given[at] ?? number) === number)) last.cols++;
    else
      stretches.push({
        col: col + index,
        cols: 1,
        imageRow: given[0] ?? 0,
        imageCol: given[1] ?? 0,
        high: given[2] ?? 0,
      });
  }
  return stretches;
}
