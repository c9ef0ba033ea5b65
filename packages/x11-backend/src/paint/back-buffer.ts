import { Opcode, type Wire } from "./wire.ts";

/** A pixmap with the window's background image, and the text window's place in it. */
export interface BackdropSource {
  readonly pixmap: number;
  readonly x: number;
  readonly y: number;
}

/** The text window's rows, kept on the server. They are drawn here and then copied, so no half-drawn cell is seen. */
export class BackBuffer {
  readonly window: number;
  readonly pixmap: number;
  readonly gc: number;
  private readonly wire: Wire;

  constructor(wire: Wire, window: number, depth: number, width: number, height: number) {
    this.wire = wire;
    this.window = window;
    this.pixmap = wire.createPixmap(depth, width, height);
    this.gc = wire.createGc(this.pixmap);
  }

  dispose(): void {
    this.wire.free(Opcode.FreeGC, 0, this.gc);
    this.wire.free(Opcode.FreePixmap, 0, this.pixmap);
  }
}
