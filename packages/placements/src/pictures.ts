import type { CellArea, CharacterRun, Image, Picture, PlaceOptions, Tile } from "@urxvt-ts/api";
import { Anchors } from "./anchors.ts";
import { between, FAR, inside, outside } from "./areas.ts";
import { integer, pictureHandle } from "./handles.ts";
import type { PictureMemory } from "./memory.ts";
import { type Layout, layOut, type PictureHome, Placed, StoredPicture } from "./picture.ts";
import type { FramePicture, Marks, Screen, Viewport } from "./ports.ts";
import { compose, type Shown } from "./scene.ts";

/** A placement is one piece until something cuts it. */
const MAX_PIECES = 8192;

interface PicturesParts {
  screen: Screen;
  marks: Marks;
  memory: PictureMemory;
  cell(): { cellWidth: number; cellHeight: number };
  /** Moves the cursor down as line feeds do. */
  feed(lines: number): void;
  redraw(): void;
}

/** The pictures of one terminal. It knows no protocol: extensions bring the pixels. */
export class Pictures implements PictureHome {
  readonly memory: PictureMemory;
  readonly redraw: () => void;
  readonly anchors: Anchors<Placed>;
  private readonly parts: PicturesParts;
  private readonly sources = new Set<(viewport: Viewport) => Shown[]>();
  private readonly stored = new WeakMap<Picture, StoredPicture>();
  /** The oldest first. */
  private readonly placements = new Set<Placed>();
  private serial = 0;
  private visible: StoredPicture[] = [];

  constructor(parts: PicturesParts) {
    this.parts = parts;
    this.memory = parts.memory;
    this.redraw = parts.redraw;
    this.anchors = new Anchors(parts.screen, parts.marks);
  }

  create(image: Image, onEnd: () => void): Picture {
    const stored = new StoredPicture(this, image, onEnd);
    const handle = pictureHandle(stored, (options) => this.place(stored, options));
    this.stored.set(handle, stored);
    return handle;
  }

  /** Asks `draw` for tiles in each frame, inside `contain`. Gives the function that ends that. */
  addSource(
    draw: (runs: CharacterRun[]) => readonly Tile[],
    character: string | undefined,
    contain: (work: () => Shown[]) => Shown[] | undefined,
  ): () => boolean {
    const code = character?.codePointAt(0);
    const source = (viewport: Viewport) =>
      contain(() => draw(code ? viewport.takeRuns(code) : []).flatMap((tile) => this.toShown(tile))) ?? [];
    this.sources.add(source);
    return () => this.sources.delete(source);
  }

  /** The pictures of a frame, the lowest first. */
  arrange(viewport: Viewport): FramePicture[] {
    this.trim();
    const shown: Shown[] = this.anchors
      .visible(viewport.top)
      .flatMap((piece) => (piece.owner.erasable ? outside(piece, viewport.cursor) : [piece]))
      .sort((one, other) => one.owner.parts.serial - other.owner.parts.serial)
      .map(({ owner: { parts }, marked, ...part }) => ({ ...part, picture: parts.picture, layout: parts.layout }));
    const tiles = [...this.sources].flatMap((source) => source(viewport));
    const all = [...shown, ...tiles];
    for (const picture of this.visible) picture.visible = false;
    this.visible = [...new Set(all.map(({ picture }) => picture))];
    for (const picture of this.visible) {
      picture.visible = true;
      picture.touch();
    }
    const { rows, cols } = this.parts.screen;
    return compose(all, between(0, rows, 0, cols), viewport);
  }

  private toShown(tile: Tile): Shown[] {
    const picture = this.stored.get(tile.picture);
    if (!picture?.image) return [];
    const numbers = [tile.row, tile.col, tile.rows, tile.cols, ...(tile.from ?? [0, 0])];
    const [row, col, rows, cols, fromRow, fromCol] = numbers.map((value) => integer(value, "a tile's place"));
    return [
      { row, col, rows, cols, fromRow, fromCol, picture, layout: layOut(tile, picture.image, this.parts.cell()) },
    ];
  }

  private place(picture: StoredPicture, options: PlaceOptions): Placed {
    const { anchors, placements } = this;
    const { screen, cell } = this.parts;
    if (!picture.image) throw new Error("the picture has ended");
    const layout = layOut(options, picture.image, cell());
    const erasable = Boolean(options.erasable);
    const ended = () => {
      placements.delete(placed);
      if (picture.visible) this.redraw();
      if (options.owns) picture.dispose();
    };
    const placed = new Placed({ anchors, picture, layout, erasable, serial: this.serial++, ended });
    const [row, col] = options.at ?? [screen.cursorRow, screen.cursorCol];
    const { scrolled, room } = options.at
      ? { scrolled: 0, room: between(-screen.history.size, erasable ? screen.rows : FAR) }
      : this.advance(layout.rows - 1);
    const area = { row: row - scrolled, col, rows: layout.rows, cols: layout.cols };
    if (options.replaces) this.removeUnder(area, layout);
    const [part] = placed.ended ? [] : inside({ ...area, fromRow: 0, fromCol: 0 }, { ...room, col: 0 });
    placements.add(placed);
    if (part) anchors.add(placed, part);
    else placed.dispose();
    picture.touch();
    this.trim();
    this.redraw();
    return placed;
  }

  /** Gives how far that scrolled the text, and the rows that still hold some of those that the cursor passed. */
  private advance(lines: number): { scrolled: number; room: CellArea } {
    const { screen, feed } = this.parts;
    let scrolled = 0;
    let top = -FAR;
    const stop = screen.moves.follow((move) => {
      scrolled += move.count;
      if (!move.saved) top = move.top;
    });
    feed(lines);
    stop();
    return { scrolled, room: between(Math.max(top, -screen.history.size), screen.cursorRow + 1) };
  }

  /** Cells that are only partly covered keep what they have, unless it was laid out the same. */
  private removeUnder(area: CellArea, layout: Layout): void {
    const { x, y, width, height } = layout;
    const { row, col } = area;
    const full = between(
      row + Math.ceil(y),
      row + Math.floor(y + height),
      col + Math.ceil(x),
      col + Math.floor(x + width),
    );
    for (const piece of this.anchors.within(area)) {
      const old = piece.owner.parts.layout;
      const sameCorner = piece.row - piece.fromRow === row && piece.col - piece.fromCol === col;
      const alike = sameCorner && old.x === x && old.y === y && old.width <= width && old.height <= height;
      if (piece.owner.erasable) this.anchors.cut(piece, alike ? area : full);
    }
  }

  private trim(): void {
    for (const oldest of this.placements) {
      if (this.anchors.count <= MAX_PIECES) return;
      oldest.dispose();
    }
  }
}
