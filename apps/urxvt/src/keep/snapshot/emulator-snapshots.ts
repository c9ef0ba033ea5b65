import { CellRow, type Emulator, type Screen } from "@urxvt-ts/kernel";
import { type Fields, loadFields, saveFields } from "./fields.ts";
import type { Machine } from "./internals.ts";
import { type LiveRow, type RowBlock, RowCodec, type StoredRows } from "./rows.ts";
import { Unfinished } from "./unfinished.ts";

/** These names, and those of the fields inside, are part of the stored format. */
// biome-ignore format: a list
export const MACHINE_FIELDS: readonly (keyof Machine)[] = [
  "modes", "charsets", "tabs", "primary", "alternate", "top", "bottom", "left", "right", "lastPrinted", "level",
  "levelChosen", "eightBitReplies", "rectangularExtent", "savedModes", "titleModes", "titleStack", "renditionStack",
  "propertyNames", "workingDirectory", "workingHost", "pointerShapes", "toldDark", "printing", "addedModes",
];

// biome-ignore format: a list
export const SCREEN_FIELDS: readonly (keyof Screen)[] = [
  "cursorRow", "cursorCol", "pendingWrap", "scrolledRows", "pen", "hiddenCursor",
];

const OLD_LAYOUT_FIELDS = ["starts", "row", "promptRow", "returned", "from", "top"];

/** All but the history and the links, which are large and change little. `Bytes` stands for a piece of binary data. */
export interface LiveState<Bytes = Uint8Array> {
  cols: number;
  rows: number;
  alternate: boolean;
  machine: Fields;
  screen: Fields;
  /** The primary screen, and the alternate one if it was ever used. */
  grids: { rows: LiveRow[]; blocks: Bytes[] }[];
  oldLayout?: { fields: Fields; blocks: Bytes[] };
  rowBeforeSpace?: Fields;
  unfinished?: Bytes;
  /** Output that an extension is holding back. */
  waiting?: Bytes;
}

interface EmulatorSnapshot {
  live: LiveState;
  links: Uint8Array;
  /** Oldest first. Any may be left out. */
  history: StoredRows[];
}

/** Takes an emulator's state apart, for storing, and puts it back. Make it before the emulator gets any output. */
export class EmulatorSnapshots {
  private readonly emulator: Emulator;
  private readonly codec: RowCodec;
  private readonly unfinished = new Unfinished();

  constructor(emulator: Emulator) {
    this.emulator = emulator;
    this.codec = new RowCodec(emulator.internals.layout);
    emulator.internals.parser.observer = this.unfinished;
  }

  /** An unfinished sequence of more than `maxUnfinished` bytes is left out. */
  live(maxUnfinished = Number.POSITIVE_INFINITY): LiveState {
    const { vt, parser, waiting: held } = this.emulator.internals;
    const { screen } = vt;
    const { cols, rows, alternate, grid, hidden, tables } = screen;
    const grids = (alternate ? [hidden, grid] : [grid, hidden]).flatMap((each) =>
      each ? this.codec.saveGrid(each, tables) : [],
    );
    const unfinished = parser.settled || this.unfinished.length > maxUnfinished ? undefined : this.unfinished.bytes;
    const waiting = held.length > 0 ? Buffer.concat(held.map(({ bytes }) => bytes)) : undefined;
    const fields = { machine: saveFields(vt, MACHINE_FIELDS), screen: saveFields(screen, SCREEN_FIELDS) };
    const oldLayout = vt.oldLayout && {
      fields: saveFields(vt.oldLayout, OLD_LAYOUT_FIELDS),
      blocks: this.codec.saveRows(vt.oldLayout.rows),
    };
    const rowBeforeSpace = vt.lastPrinted < 0 && vt.rowBeforeSpace ? saveFields(vt.rowBeforeSpace) : undefined;
    return { cols, rows, alternate, ...fields, grids, oldLayout, rowBeforeSpace, unfinished, waiting };
  }

  /** Oldest first. Rows that a resize has yet to rewrap are as they were before it. */
  history(): RowBlock[] {
    const { history, rowsToRewrap } = this.emulator.screen;
    return [...rowsToRewrap, { history, start: history.start, end: history.end }].flatMap((range) =>
      this.codec.blocksOf(range),
    );
  }

  links(): Pick<RowBlock, "key" | "version" | "encode"> {
    const { links } = this.emulator.screen;
    const { oldest, size } = links;
    const all = () => Array.from({ length: size }, (_, index) => links.get(oldest + index));
    return { key: links, version: `${oldest}.${size}`, encode: () => Buffer.from(JSON.stringify([oldest, all()])) };
  }

  /**
   * For an emulator that has had no output. It gets the snapshot's size. Gives the `key` and `version` of each block of
   * history that it has taken whole.
   */
  restore({ live, links, history }: EmulatorSnapshot): ReturnType<RowCodec["appendBlock"]>[] {
    const { emulator } = this;
    const { screen } = emulator;
    const { vt, layout } = emulator.internals;
    emulator.resize(live.cols, live.rows);
    vt.oldLayout = undefined;
    if (live.unfinished) {
      // The modes decide how it is parsed. What controls inside it do a second time is overwritten below.
      loadFields(vt, { ...live.machine, printing: false });
      emulator.write(live.unfinished);
    }
    screen.reset();
    for (const [index, { rows, blocks }] of live.grids.entries()) {
      screen.switchTo(index === 1);
      this.codec.loadGrid(screen.grid, screen.tables, rows, blocks);
    }
    screen.switchTo(live.alternate);
    const [oldest, all] = JSON.parse(Buffer.from(links).toString());
    screen.links.oldest = oldest;
    for (const link of all) screen.links.add(link);
    loadFields(screen, live.screen);
    screen.applyPen();
    loadFields(vt, live.machine);
    if (live.rowBeforeSpace) {
      vt.rowBeforeSpace = new CellRow(Number(live.rowBeforeSpace.cols));
      loadFields(vt.rowBeforeSpace, live.rowBeforeSpace);
    }
    if (live.oldLayout) {
      vt.oldLayout = new layout.OldLayout(screen);
      loadFields(vt.oldLayout, live.oldLayout.fields);
      vt.oldLayout.rows = this.codec.loadRows(live.oldLayout.blocks, vt.oldLayout.starts.length);
    }
    const taken = history.map((rows) => this.codec.appendBlock(screen.history, rows));
    if (live.waiting) emulator.write(live.waiting);
    return taken;
  }
}
