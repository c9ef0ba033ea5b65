import { Opcode, pair, type Wire } from "./wire.ts";

const COPY_WORDS = 7;

/** A pixmap with the window's background image, and the text window's place in it. */
export interface BackdropSource {
  readonly pixmap: number;
  readonly x: number;
  readonly y: number;
}

/**
 * The text window's rows, kept on the server. They are drawn here and then copied, so no half-drawn cell is seen.
 * A row may lie at any height in it, so scrolling moves no pixel here.
 */
export class BackBuffer {
  readonly pixmap: number;
  private readonly wire: Wire;
  private readonly window: number;
  private readonly gc: number;
  /** Copies to the window that are still to be made: source, target and size of each. */
  private readonly waiting: number[] = [];
  private count = 0;

  constructor(wire: Wire, window: number, depth: number, width: number, height: number) {
    this.wire = wire;
    this.window = window;
    this.pixmap = wire.createPixmap(depth, width, height);
    this.gc = wire.createGc(this.pixmap);
  }

  /** Fills an area at `top` with the part of the image that lies at `y` in the window. */
  fillFrom(source: BackdropSource, x: number, top: number, y: number, width: number, height: number): void {
    this.copy(source.pixmap, this.pixmap, pair(source.x + x, source.y + y), pair(x, top), pair(width, height));
  }

  /** An area at `top` is to be shown at `y`. One that continues the last joins it. */
  show(x: number, top: number, y: number, width: number, height: number): void {
    const { waiting, count } = this;
    if (count > 0 && (waiting[count - 1] & 0xffff) === width) {
      const above = waiting[count - 1] >> 16;
      if (waiting[count - 3] === pair(x, top - above) && waiting[count - 2] === pair(x, y - above)) {
        waiting[count - 1] = pair(width, above + height);
        return;
      }
    }
    waiting[count] = pair(x, top);
    waiting[count + 1] = pair(x, y);
    waiting[count + 2] = pair(width, height);
    this.count = count + 3;
  }

  /** Makes the copies that `show` asked for. */
  present(): void {
    const { waiting, count } = this;
    for (let at = 0; at < count; at += 3) {
      this.copy(this.pixmap, this.window, waiting[at], waiting[at + 1], waiting[at + 2]);
    }
    this.count = 0;
  }

  dispose(): void {
    this.wire.free(Opcode.FreeGC, 0, this.gc);
    this.wire.free(Opcode.FreePixmap, 0, this.pixmap);
  }

  private copy(source: number, target: number, from: number, to: number, size: number): void {
    const { wire } = this;
    const { words } = wire;
    let at = wire.begin(Opcode.CopyArea, 0, COPY_WORDS);
    words[at++] = source;
    words[at++] = target;
    words[at++] = this.gc;
    words[at++] = from;
    words[at++] = to;
    words[at++] = size;
    wire.end(at);
  }
}
