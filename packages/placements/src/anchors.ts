import type { CellArea } from "@urxvt-ts/api";
import { between, contains, FAR, inside, outside, overlap, type Part, where } from "./areas.ts";
import type { Marks, Move, Position, Screen } from "./ports.ts";

/** What lies on the screen in pieces. */
export interface Anchored<Self> {
  readonly erasable: boolean;
  readonly pieces: Set<Piece<Self>>;
  /** Called when its last piece has gone. */
  dispose(): void;
}

export interface Piece<Owner> extends Part {
  readonly owner: Owner;
  /** Its cells were marked, so one without a mark has been written to since. */
  marked: boolean;
}

/**
 * Keeps rectangles of cells with their text: through scrolling, the history, erasing, screen switches and resizes.
 * The screen calls `erased`, `reset`, `switching` and `resizing`, and afterwards what the last two return.
 */
export class Anchors<Owner extends Anchored<Owner>> {
  private readonly screen: Screen;
  private readonly marks: Marks;
  /** Those that reach into the active screen, and into the hidden one. */
  private live = new Set<Piece<Owner>>();
  private hidden = new Set<Piece<Owner>>();
  /** Those in the history, oldest first. Their rows count from the first that ever left, so scrolling skips them. */
  private readonly past = new Set<Piece<Owner>>();

  constructor(screen: Screen, marks: Marks) {
    this.screen = screen;
    this.marks = marks;
    screen.moves.follow((move) => this.live.size + this.past.size > 0 && this.follow(move));
  }

  get count(): number {
    return this.live.size + this.hidden.size + this.past.size;
  }

  add(owner: Owner, part: Part): void {
    const piece = { ...part, owner, marked: false };
    // Marking would hide that an older piece's cells had been written to.
    if (owner.erasable) for (const older of this.within(piece)) this.dropOverwritten(older);
    this.mark(piece);
    this.put(piece);
  }

  remove(piece: Piece<Owner>): void {
    const { owner } = piece;
    for (const home of [this.live, this.hidden, this.past]) home.delete(piece);
    if (owner.pieces.delete(piece) && owner.pieces.size === 0) owner.dispose();
  }

  cut(piece: Piece<Owner>, area: CellArea): void {
    this.replace(piece, outside(piece, area));
  }

  /** The pieces on the active screen that reach into an area. */
  within(area: CellArea): Piece<Owner>[] {
    const found: Piece<Owner>[] = [];
    for (const piece of this.live) if (overlap(piece, area)) found.push(piece);
    return found;
  }

  /** The row where a piece is now; undefined while it is on the hidden screen. */
  rowOf(piece: Piece<Owner>): number | undefined {
    if (this.hidden.has(piece)) return undefined;
    return this.past.has(piece) ? piece.row - this.screen.scrolledRows : piece.row;
  }

  /** What is left to see in a window that shows the rows from `top`. */
  visible(top: number): Piece<Owner>[] {
    const { rows, cols } = this.screen;
    const window = between(top, top + rows, 0, cols);
    const candidates = () => [...(top < 0 ? this.past : []), ...this.live];
    for (const piece of candidates())
      if (piece.marked && overlap(this.current(piece), window)) this.dropOverwritten(piece);
    return candidates().flatMap((piece) => inside(this.current(piece), window));
  }

  dropOverwritten(piece: Piece<Owner>): void {
    if (!piece.marked) return;
    const last = this.screen.cols - 1;
    const placed = this.current(piece);
    const kept = where(placed, (row) => {
      const isMarked = this.marks.read(row, ...this.columnsOf(placed));
      // What hangs over the right edge goes with the last column.
      return isMarked === true || ((col) => isMarked(Math.min(col, last)));
    });
    if (kept[0] !== placed) this.replace(piece, kept);
    // Output cannot write to the history.
    else if (this.past.has(piece)) piece.marked = false;
  }

  erased(what: "screen" | "history"): void {
    const area = what === "screen" ? between(0, FAR) : between(-FAR, 0);
    for (const piece of [...this.live]) this.cut(piece, area);
    if (what === "history") for (const piece of this.past) this.remove(piece);
  }

  reset(): void {
    for (const piece of [...this.live, ...this.hidden, ...this.past]) this.remove(piece);
  }

  switching(): () => void {
    this.unmark(this.live);
    this.splitAtTop();
    return () => {
      [this.live, this.hidden] = [this.hidden, this.live];
      for (const piece of this.live) this.mark(piece);
    };
  }

  /** A piece follows the character at its top left corner, and stays in one piece however the text beside it wraps. */
  resizing(anchors: Position[], primaryAnchors: Position[]): () => void {
    const { screen, hidden } = this;
    const keepable = (piece: Piece<Owner>) => inside(piece, between(-screen.history.size, FAR));
    this.unmark(this.live);
    this.unmark(this.past);
    for (const piece of [...this.past, ...this.live]) this.replace(piece, keepable(this.current(piece)));
    if (screen.alternate) this.splitAtTop();
    // A program draws the alternate screen anew when it returns there.
    else for (const piece of hidden) this.remove(piece);
    const moving = [...this.past, ...this.live, ...hidden].map((piece) => {
      const { row, col } = this.current(piece);
      const inText = !hidden.has(piece) && (!screen.alternate || row < 0) && col < screen.rowLength(row);
      const anchor = { row, col: inText ? col : 0, free: true };
      (hidden.has(piece) ? primaryAnchors : anchors).push(anchor);
      return { piece, anchor, inText };
    });
    return () => {
      for (const { piece, anchor, inText } of moving) {
        const moved = { ...piece, row: anchor.row, col: inText ? anchor.col : piece.col };
        // The history's rows come back to the primary screen, also while that is hidden.
        const [above, below] = [inside(moved, between(-FAR, 0)), inside(moved, between(0, FAR))];
        const onAlternate = screen.alternate && this.live.has(piece);
        if (screen.alternate && !onAlternate) for (const part of below) this.put(part, hidden);
        this.replace(piece, (onAlternate ? below : screen.alternate ? above : [moved]).flatMap(keepable));
      }
      for (const piece of this.live) this.mark(piece);
    };
  }

  /** Both screens share the history, so what reaches into it goes its own way. */
  private splitAtTop(): void {
    for (const piece of this.within(between(-FAR, 0))) {
      this.replace(piece, [...inside(piece, between(-FAR, 0)), ...inside(piece, between(0, FAR))]);
    }
  }

  private follow({ top, bottom, left, right, count, saved }: Move): void {
    const { rows, cols, scrolledRows, history } = this.screen;
    // What hangs over an edge of the screen is inside a region that reaches that edge.
    const region = between(saved ? -FAR : top, bottom < rows ? bottom : FAR, left, right < cols ? right : FAR);
    for (const piece of this.within(region)) {
      // Usually nothing is cut, and the piece stays on the screen.
      const end = piece.row + piece.rows - count;
      if (contains(region, piece) && piece.row - count >= region.row && end > 0 && (end <= bottom || saved)) {
        piece.row -= count;
        continue;
      }
      const [moving] = inside(piece, region);
      const staying = outside(piece, region);
      // One that text cannot cut is not cut by a margin either.
      if (!piece.owner.erasable && staying.some(({ row }) => row >= 0)) continue;
      const clip = piece.owner.erasable ? between(region.row, bottom) : region;
      this.replace(piece, [...staying, ...inside({ ...moving, row: moving.row - count }, clip)]);
    }
    for (const piece of this.past) {
      if (piece.row + piece.rows > scrolledRows - history.size) break;
      this.remove(piece);
    }
  }

  /** With its row as the screen counts now. */
  private current(piece: Piece<Owner>): Piece<Owner> {
    return this.past.has(piece) ? { ...piece, row: piece.row - this.screen.scrolledRows } : piece;
  }

  private put(piece: Piece<Owner>, home = this.live): void {
    const isPast = piece.row + piece.rows <= 0;
    if (isPast) piece.row += this.screen.scrolledRows;
    (isPast ? this.past : home).add(piece);
    piece.owner.pieces.add(piece);
  }

  private replace(piece: Piece<Owner>, parts: Piece<Owner>[]): void {
    if (parts[0] === piece) return;
    for (const part of parts) this.put(part);
    this.remove(piece);
  }

  private mark(piece: Piece<Owner>): void {
    if (!piece.owner.erasable) return;
    const top = Math.max(piece.row, -this.screen.history.size);
    for (let row = top; row < piece.row + piece.rows; row++) this.marks.set(row, ...this.columnsOf(piece));
    piece.marked = true;
  }

  /** Takes what the marks say while they can still be read. */
  private unmark(home: Set<Piece<Owner>>): void {
    for (const piece of [...home]) this.dropOverwritten(piece);
    for (const piece of home) piece.marked = false;
  }

  private columnsOf({ col, cols }: CellArea): [start: number, end: number] {
    return [Math.min(col, this.screen.cols - 1), Math.min(col + cols, this.screen.cols)];
  }
}
