import type { EmulatorSnapshots, LiveState } from "../snapshot/emulator-snapshots.ts";
import type { RowBlock } from "../snapshot/rows.ts";
import type { LaunchRecord, Luggage, Picture, StateRecord, Surroundings } from "./records.ts";
import { type Extent, SnapshotFile } from "./snapshot-file.ts";

type Block = Pick<RowBlock, "key" | "version" | "encode">;

/** One terminal's snapshot. It stores each block of the history once, and again only when that has changed. */
export class Store {
  readonly file: SnapshotFile;
  /** Undefined where the file had none, or a damaged one. */
  launch: LaunchRecord | undefined;
  state: StateRecord | undefined;
  private readonly stored = new WeakMap<object, { version: string; extent: Extent }>();

  constructor(fd: number) {
    this.file = new SnapshotFile(fd);
    this.launch = this.file.readRoot("launch") as LaunchRecord | undefined;
    this.state = this.file.readRoot("state") as StateRecord | undefined;
    this.file.reserve(extentsOf(this.state));
    this.file.sweep();
  }

  saveLaunch(launch: LaunchRecord): void {
    this.file.writeRoot("launch", launch);
    this.launch = launch;
  }

  /** Stores blocks of history, newest first, for as long as `goOn` says. True if all are stored. */
  saveHistory(snapshots: EmulatorSnapshots, goOn: () => boolean): boolean {
    for (const block of snapshots.history().reverse()) {
      if (this.extentOf(block)) continue;
      if (!goOn()) return false;
      this.put(block);
    }
    return true;
  }

  /** Replaces the state at one stroke. Of the history it names what `saveHistory` has got to. */
  saveState(
    surroundings: Surroundings,
    snapshots: EmulatorSnapshots,
    live: LiveState,
    luggage: Luggage<Uint8Array> = {},
  ): void {
    const add = (bytes: Uint8Array) => this.file.add(bytes);
    const links = snapshots.links();
    const history = snapshots.history().flatMap((block): Picture["history"] => {
      const extent = this.extentOf(block);
      return extent ? [[extent, block.from, block.to]] : [];
    });
    const picture = { live: mapLive(live, add), links: this.extentOf(links) ?? this.put(links), history };
    const state = { ...surroundings, picture, luggage: mapLuggage(luggage, add) };
    this.file.writeRoot("state", state);
    this.state = state;
    this.file.stale = false;
    this.file.keepOnly(extentsOf(state));
  }

  /** Throws if the screen is damaged. A damaged block of the history is left out. */
  restorePicture(snapshots: EmulatorSnapshots): void {
    const picture = this.state?.picture;
    if (!picture) return;
    // The end of the sequence has been lost, and waiting for it would swallow other output.
    const live = mapLive(this.file.stale ? { ...picture.live, unfinished: undefined } : picture.live, this.whole);
    const history = picture.history.flatMap(([extent, from, to]) => {
      const bytes = this.file.read(extent);
      return bytes ? [{ extent, bytes, from, to }] : [];
    });
    for (const [index, block] of snapshots.restore({ live, links: this.whole(picture.links), history }).entries()) {
      if (block) this.stored.set(block.key, { version: block.version, extent: history[index].extent });
    }
  }

  get luggage(): Luggage<Buffer> {
    return mapLuggage(this.state?.luggage ?? {}, (extent) => this.file.read(extent) ?? Buffer.alloc(0));
  }

  private readonly whole = (extent: Extent): Buffer => {
    const bytes = this.file.read(extent);
    if (!bytes) throw new Error("its snapshot is damaged");
    return bytes;
  };

  private extentOf({ key, version }: Block): Extent | undefined {
    const stored = this.stored.get(key);
    return stored?.version === version ? stored.extent : undefined;
  }

  private put({ key, version, encode }: Block): Extent {
    const extent = this.file.add(encode());
    this.stored.set(key, { version, extent });
    return extent;
  }
}

function mapLive<From, To>(live: LiveState<From>, map: (bytes: From) => To): LiveState<To> {
  const optional = (bytes: From | undefined) => (bytes === undefined ? undefined : map(bytes));
  const mapBlocks = <Part extends { blocks: From[] }>(part: Part) => ({
    ...part,
    blocks: part.blocks.map((block) => map(block)),
  });
  const { grids, oldLayout, unfinished, waiting } = live;
  return {
    ...live,
    grids: grids.map(mapBlocks),
    oldLayout: oldLayout && mapBlocks(oldLayout),
    unfinished: optional(unfinished),
    waiting: optional(waiting),
  };
}

function mapLuggage<From, To>(luggage: Luggage<From>, map: (bytes: From) => To): Luggage<To> {
  return Object.fromEntries(Object.entries(luggage).flatMap(([name, bytes]) => (bytes ? [[name, map(bytes)]] : [])));
}

function extentsOf(state: StateRecord | undefined): Extent[] {
  if (!state?.picture) return [];
  const { live, links, history } = state.picture;
  const extents = [links, ...history.map(([extent]) => extent), ...Object.values(state.luggage ?? {})];
  mapLive(live, (extent) => extents.push(extent));
  return extents;
}
