import { Opcode, pair, type Wire } from "./wire.ts";

/** A pixmap with the window's background image, and the text window's place in it. */
export interface BackdropSource {
  readonly pixmap: number;
  readonly x: number;
  readonly y: number;
}

/** The text window's picture, kept on the server. It is drawn here and then copied, so no half-drawn cell is seen. */
export class BackBuffer {
  readonly pixmap: number;
  private readonly wire: Wire;
  private readonly window: number;
  private readonly gc: number;
  private readonly width: number;
  /** What has changed and is still to be copied to the window; empty while `bottom` is 0. */
  private readonly changed = { left: 0, top: 0, right: 0, bottom: 0 };
  /** Finished rectangles of that kind, as position and size. */
  private readonly waiting: number[] = [];

  constructor(wire: Wire, window: number, depth: number, width: number, height: number) {
    this.wire = wire;
    this.window = window;
    this.width = width;
    this.pixmap = wire.createPixmap(depth, width, height);
    this.gc = wire.createGc(this.pixmap);
  }

  fillFrom(source: BackdropSource, x: number, y: number, width: number, height: number): void {
    this.copy(source.pixmap, this.pixmap, pair(source.x + x, source.y + y), pair(x, y), pair(width, height));
  }

  scroll(fromY: number, toY: number, height: number): void {
    this.copy(this.pixmap, this.pixmap, pair(0, fromY), pair(0, toY), pair(this.width, height));
    this.markChanged(0, toY, this.width, height);
  }

  /** An area inside the last one is dropped, and one of equal width right below it extends it. */
  markChanged(x: number, y: number, width: number, height: number): void {
    const { changed } = this;
    if (x >= changed.left && x + width <= changed.right && y >= changed.top && y + height <= changed.bottom) return;
    if (x !== changed.left || x + width !== changed.right || y !== changed.bottom) {
      this.closeRectangle();
      changed.left = x;
      changed.top = y;
      changed.right = x + width;
    }
    changed.bottom = y + height;
  }

  /** Copies what has changed to the window. */
  present(): void {
    this.closeRectangle();
    const { waiting } = this;
    for (let at = 0; at < waiting.length; at += 2)
      this.copy(this.pixmap, this.window, waiting[at], waiting[at], waiting[at + 1]);
    waiting.length = 0;
  }

  dispose(): void {
    this.wire.free(Opcode.FreeGC, 0, this.gc);
    this.wire.free(Opcode.FreePixmap, 0, this.pixmap);
  }

  private closeRectangle(): void {
    const { left, top, right, bottom } = this.changed;
    if (bottom > 0) this.waiting.push(pair(left, top), pair(right - left, bottom - top));
    this.changed.right = this.changed.bottom = 0;
  }

  private copy(source: number, target: number, from: number, to: number, size: number): void {
    this.wire.send(Opcode.CopyArea, 0, source, target, this.gc, from, to, size);
  }
}
