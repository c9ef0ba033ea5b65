import type { CellArea, Picture, PictureLayout, Placement } from "@urxvt-ts/api";
import type { Player } from "@urxvt-ts/ext-kit";
import { type Command, Refusal } from "./command.ts";

/** Virtual and relative placements; the terminal limits the others. */
const MAX_UNANCHORED = 4096;
const MIN_SWEEP = 64;

export interface StoredImage {
  /** 0 for one that cannot be named. */
  readonly id: number;
  readonly number: number;
  readonly picture: Picture;
  readonly player: Player;
  readonly puts: Set<Put>;
}

/** A placement, in the protocol's sense. It is real, relative, or with neither of those fields virtual. */
export interface Put {
  readonly image: StoredImage;
  /** The command that made it. */
  command: Command;
  layout: PictureLayout;
  size: { rows: number; cols: number };
  real?: Placement;
  parent?: Put;
  /** Of a virtual one: where the last redraw had its placeholders. */
  seen?: { row: number; col: number };
}

export const isVirtual = (put: Put) => !put.real && !put.parent;

/** The images of one screen. The terminal ends pictures and placements by itself, which is noticed on the next look. */
export class Store {
  readonly relative = new Set<Put>();
  private readonly images = new Map<number, StoredImage>();
  private readonly newest = new Map<number, StoredImage>();
  private readonly puts = new Set<Put>();
  private readonly unanchored = new Set<Put>();
  private lastChosenId = 0;
  private sweepAt = MIN_SWEEP;

  byId(id: number): StoredImage | undefined {
    const image = this.images.get(id);
    return image?.picture.ended ? undefined : image;
  }

  /** The image that a command names, by id or by number. */
  named({ i, I }: Command): StoredImage | undefined {
    if (i > 0 || I === 0) return this.byId(i);
    const image = this.newest.get(I);
    return image?.picture.ended ? this.allImages().findLast(({ number }) => number === I) : image;
  }

  require(command: Command): StoredImage {
    const image = this.named(command);
    if (!image) throw new Refusal("ENOENT", "there is no such image");
    return image;
  }

  allImages(): StoredImage[] {
    return [...this.images.values()].filter(({ picture }) => !picture.ended);
  }

  allPuts(image?: StoredImage): Put[] {
    return [...(image?.puts ?? this.puts)].filter((put) => this.isAlive(put));
  }

  /** With 0, the first. */
  findPut(image: StoredImage, id: number, fits = (_: Put) => true): Put | undefined {
    for (const put of image.puts) if ((id === 0 || put.command.p === id) && fits(put) && this.isAlive(put)) return put;
    return undefined;
  }

  addImage({ i, I }: Command, picture: Picture, player: Player): StoredImage {
    const image = { id: I > 0 ? this.chooseId() : i, number: I, picture, player, puts: new Set<Put>() };
    this.images.get(image.id)?.picture.dispose();
    this.images.delete(image.id);
    if (image.id > 0) this.images.set(image.id, image);
    if (I > 0) this.newest.set(I, image);
    this.sweep();
    return image;
  }

  /** Also for one that has changed. */
  addPut(put: Put): void {
    for (const set of [this.puts, put.image.puts]) set.add(put);
    this.relative[put.parent ? "add" : "delete"](put);
    this.unanchored[put.real ? "delete" : "add"](put);
    if (this.unanchored.size > MAX_UNANCHORED) this.removePut([...this.unanchored][0]);
    this.sweep();
  }

  removePut(put: Put): void {
    for (const set of [this.puts, this.relative, this.unanchored, put.image.puts]) set.delete(put);
    put.real?.dispose();
    if (put.image.id === 0) put.image.picture.dispose();
  }

  /** One that has ended is removed. An image goes with its last placement if that ended with its parent. */
  isAlive(put: Put): boolean {
    if (!this.puts.has(put)) return false;
    const orphaned = put.parent !== undefined && !this.isAlive(put.parent);
    if (!orphaned && !put.real?.ended && !put.image.picture.ended) return true;
    this.removePut(put);
    if (orphaned && put.image.puts.size === 0) put.image.picture.dispose();
    return false;
  }

  areaOf({ real, parent, seen, size, command }: Put): CellArea | undefined {
    if (real) return real.area;
    if (!parent) return seen && { ...seen, ...size };
    const origin = this.areaOf(parent);
    return origin && { row: origin.row + command.V, col: origin.col + command.H, ...size };
  }

  private chooseId(): number {
    do this.lastChosenId = (this.lastChosenId % (2 ** 32 - 1)) + 1;
    while (this.images.has(this.lastChosenId));
    return this.lastChosenId;
  }

  private sweep(): void {
    if (this.images.size + this.puts.size < this.sweepAt) return;
    this.allPuts();
    for (const map of [this.images, this.newest])
      for (const [key, { picture }] of map) if (picture.ended) map.delete(key);
    this.sweepAt = MIN_SWEEP + 2 * (this.images.size + this.puts.size);
  }
}
