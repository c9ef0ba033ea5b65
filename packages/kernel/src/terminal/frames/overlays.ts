import type { CellArea } from "@urxvt-ts/api";
import { charWidth } from "@urxvt-ts/unicode";
import { CellRow, type CellStyle, CONTINUATION, PALETTE_BASE, SINGLE_SIZE, SPACE } from "../../screen/index.ts";

/** Black on bright yellow. */
export const OVERLAY_STYLE: Readonly<CellStyle> = {
  attributes: 0,
  foreground: PALETTE_BASE,
  background: PALETTE_BASE + 11,
  underlineColor: 0,
};

const MAX_SIDE = 10_000;
const MAX_CELLS = 1_000_000;

export interface OverlayShape {
  /** Negative values count from the right or the bottom. */
  x: number;
  y: number;
  /** Without the frame. */
  width: number;
  height: number;
  style: CellStyle;
  framed: boolean;
}

/** A box of cells that is drawn over the screen and never enters it. */
export class Overlay {
  /** With the frame. */
  readonly rows: CellRow[];
  readonly cols: number;
  private readonly shape: OverlayShape;
  private readonly owner: Overlays;
  private readonly inset: number;

  constructor(owner: Overlays, shape: OverlayShape) {
    const { width, height } = shape;
    if (!(width >= 0 && height >= 0 && width <= MAX_SIDE && height <= MAX_SIDE && width * height <= MAX_CELLS)) {
      throw new RangeError(`an overlay cannot be ${width}x${height} cells`);
    }
    this.owner = owner;
    this.shape = shape;
    this.inset = shape.framed ? 1 : 0;
    this.cols = Math.trunc(width) + 2 * this.inset;
    this.rows = Array.from({ length: height + 2 * this.inset }, () => new CellRow(this.cols));
    for (const row of this.rows) row.fillStyle(shape.style);
    if (shape.framed) this.drawFrame();
  }

  /** Writes `count` cells inside the frame, clipped. `fill` puts the cell numbered `index` at `col` of `row`. */
  write(x: number, y: number, count: number, fill: (row: CellRow, col: number, index: number) => void): void {
    if (y < 0 || y >= this.shape.height) return;
    const row = this.rows[y + this.inset];
    const end = Math.min(count, this.shape.width - x);
    for (let index = Math.max(0, -x); index < end; index++) fill(row, x + index + this.inset, index);
    this.owner.changed();
  }

  show(): void {
    this.owner.add(this);
  }

  hide(): void {
    this.owner.remove(this);
  }

  left(cols: number): number {
    return fit(this.shape.x, this.cols, cols);
  }

  top(rows: number): number {
    return fit(this.shape.y, this.rows.length, rows);
  }

  private drawFrame(): void {
    const last = this.rows.length - 1;
    for (const [y, { codes }] of this.rows.entries()) {
      const [left, middle, right] = y === 0 ? "╔═╗" : y === last ? "╚═╝" : "║ ║";
      codes.fill(middle.charCodeAt(0));
      codes[0] = left.charCodeAt(0);
      codes[this.cols - 1] = right.charCodeAt(0);
    }
  }
}

/** A terminal's visible overlays. The earliest shown is on top. */
export class Overlays {
  readonly changed: () => void;
  readonly shown: Overlay[] = [];

  constructor(changed: () => void) {
    this.changed = changed;
  }

  open(shape: OverlayShape): Overlay {
    const overlay = new Overlay(this, shape);
    overlay.show();
    return overlay;
  }

  /** A framed box that fits some lines of plain text. */
  openMessage(x: number, y: number, lines: readonly string[]): Overlay {
    const cells = lines.map(cellsOf);
    const width = Math.max(0, ...cells.map((line) => line.length));
    const overlay = this.open({ x, y, width, height: lines.length, style: OVERLAY_STYLE, framed: true });
    for (const [row, line] of cells.entries()) {
      overlay.write(0, row, line.length, (into, col, index) => {
        into.codes[col] = line[index].code;
        into.marks[col] = line[index].marks;
      });
    }
    return overlay;
  }

  add(overlay: Overlay): void {
    if (this.shown.includes(overlay)) return;
    this.shown.push(overlay);
    this.changed();
  }

  remove(overlay: Overlay): void {
    const index = this.shown.indexOf(overlay);
    if (index < 0) return;
    this.shown.splice(index, 1);
    this.changed();
  }

  /** In a window of that size. */
  areas(cols: number, rows: number): CellArea[] {
    return this.shown.map((box) => ({
      row: box.top(rows),
      col: box.left(cols),
      rows: box.rows.length,
      cols: box.cols,
    }));
  }

  covers(x: number, y: number, cols: number, rows: number): boolean {
    return this.shown.some((overlay) => {
      const col = x - overlay.left(cols);
      return col >= 0 && col < overlay.cols && overlay.rows[y - overlay.top(rows)] !== undefined;
    });
  }

  coversRow(y: number, rows: number): boolean {
    return this.shown.some((overlay) => overlay.rows[y - overlay.top(rows)] !== undefined);
  }

  /** Puts the overlays onto row `y` of a window of `rows` rows. */
  cover(y: number, target: CellRow, rows: number): void {
    for (let index = this.shown.length - 1; index >= 0; index--) {
      const overlay = this.shown[index];
      const source = overlay.rows[y - overlay.top(rows)];
      if (!source || overlay.cols === 0) continue;
      const left = overlay.left(target.cols);
      const right = Math.min(target.cols, left + overlay.cols);
      // Half a wide character cannot be drawn.
      if (left > 0 && target.codes[left] === CONTINUATION) target.codes[left - 1] = SPACE;
      if (right < target.cols && target.codes[right] === CONTINUATION) target.codes[right] = SPACE;
      for (let col = left; col < right; col++) target.copyCell(col, source, col - left);
      target.length = Math.max(target.length, right);
      target.size = SINGLE_SIZE;
    }
  }
}

function fit(position: number, size: number, room: number): number {
  const wanted = position < 0 ? room - size + position + 1 : position;
  return Math.max(0, Math.min(wanted, room - size));
}

function cellsOf(text: string): { code: number; marks: string }[] {
  const cells: { code: number; marks: string }[] = [];
  for (const char of text) {
    const code = char.codePointAt(0) ?? SPACE;
    const width = charWidth(code);
    const base = cells.findLast((cell) => cell.code !== CONTINUATION);
    if (width === 0 && base) base.marks += char;
    else cells.push({ code, marks: "" });
    if (width === 2) cells.push({ code: CONTINUATION, marks: "" });
  }
  return cells;
}
