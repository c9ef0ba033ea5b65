import type { CellArea, Image, PictureLayout } from "@urxvt-ts/api";
import type { Anchors, Piece } from "./anchors.ts";
import type { PictureMemory } from "./memory.ts";
import type { PictureView } from "./ports.ts";

/** A larger placement is cut off. */
const MAX_SIDE_CELLS = 2048;

/** A view without its image, which an animation changes. */
export interface Layout extends Omit<PictureView, "image"> {
  readonly z: number;
  readonly behind: boolean;
  readonly rows: number;
  readonly cols: number;
}

export interface PictureHome {
  readonly memory: PictureMemory;
  redraw(): void;
}

/** The frames of a picture, for as long as there is room for them. */
export class StoredPicture {
  frames: readonly Image[] = [];
  visible = false;
  readonly placements = new Set<Placed>();
  private readonly onEnd: () => void;
  private readonly home: PictureHome;
  private index = 0;

  constructor(home: PictureHome, image: Image, onEnd: () => void) {
    this.home = home;
    this.onEnd = onEnd;
    this.setFrames([image]);
  }

  /** Undefined once it has ended. */
  get image(): Image | undefined {
    return this.frames[Math.min(this.index, this.frames.length - 1)];
  }

  setFrames(frames: readonly Image[]): void {
    this.home.memory.charge(this.home, this, frames);
    this.frames = Object.freeze([...frames]);
    this.show(this.index);
  }

  show(index: number): void {
    this.index = index;
    if (this.visible) this.home.redraw();
  }

  touch(): void {
    this.home.memory.touch(this.home, this);
  }

  dispose(): void {
    if (this.frames.length === 0) return;
    this.frames = [];
    this.home.memory.release(this.home, this);
    for (const placement of this.placements) placement.dispose();
    this.show(0);
    this.onEnd();
  }
}

interface PlacedParts {
  readonly anchors: Anchors<Placed>;
  readonly picture: StoredPicture;
  readonly layout: Layout;
  /** Higher for a later one. */
  readonly serial: number;
  readonly erasable: boolean;
  ended(): void;
}

/** A picture on the screen. */
export class Placed {
  readonly pieces = new Set<Piece<Placed>>();
  readonly parts: PlacedParts;
  readonly erasable: boolean;
  ended = false;

  constructor(parts: PlacedParts) {
    this.parts = parts;
    this.erasable = parts.erasable;
    parts.picture.placements.add(this);
  }

  get area(): CellArea | undefined {
    const { anchors, layout } = this.parts;
    for (const piece of this.pieces) {
      const row = anchors.rowOf(piece);
      if (row === undefined) continue;
      return { row: row - piece.fromRow, col: piece.col - piece.fromCol, rows: layout.rows, cols: layout.cols };
    }
    return undefined;
  }

  get whole(): boolean {
    const { anchors, layout } = this.parts;
    for (const piece of [...this.pieces]) anchors.dropOverwritten(piece);
    return [...this.pieces].reduce((cells, { rows, cols }) => cells + rows * cols, 0) === layout.rows * layout.cols;
  }

  dispose(): void {
    if (this.ended) return;
    this.ended = true;
    for (const piece of this.pieces) this.parts.anchors.remove(piece);
    this.parts.picture.placements.delete(this);
    this.parts.ended();
  }
}

/** Measures in cells, so that a picture keeps its cells when the font changes. */
export function layOut(given: PictureLayout, image: Image, cell: { cellWidth: number; cellHeight: number }): Layout {
  const within = (value: number | undefined, fallback: number, most: number) => {
    if (value !== undefined && !Number.isFinite(value)) throw new TypeError(`a picture's layout cannot hold ${value}`);
    return Math.max(0, Math.min(Math.round(value ?? fallback), most));
  };
  const left = within(given.source?.[0], 0, image.width);
  const top = within(given.source?.[1], 0, image.height);
  const source = {
    x: left,
    y: top,
    width: within(given.source?.[2], image.width, image.width - left),
    height: within(given.source?.[3], image.height, image.height - top),
  };
  const [x, y] = [given.x, given.y].map((offset) => within(offset, 0, 2 ** 24));
  const width = within(given.width, source.width, 2 ** 24);
  const height = within(given.height, source.height, 2 ** 24);
  const { cellWidth, cellHeight } = cell;
  const cells = (pixels: number, size: number) => Math.max(1, Math.min(Math.ceil(pixels / size), MAX_SIDE_CELLS));
  const behind = Boolean(given.behind);
  const z = Number(given.z) || 0;
  return {
    ...{ source, z, behind, under: behind || z < 0 },
    ...{ x: x / cellWidth, y: y / cellHeight, width: width / cellWidth, height: height / cellHeight },
    ...{ rows: cells(y + height, cellHeight), cols: cells(x + width, cellWidth) },
  };
}
