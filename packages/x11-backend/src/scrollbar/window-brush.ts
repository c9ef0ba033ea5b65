import { ColorSlot } from "@urxvt-ts/kernel";
import type { Argb } from "../paint/argb.ts";
import type { CellColors } from "../paint/cell-colors.ts";
import type { PixelFormat } from "../paint/pixel-format.ts";
import { PARENT_RELATIVE, WindowField } from "../paint/window-ground.ts";
import { GcField, Opcode, pair, type Wire } from "../paint/wire.ts";
import type { Brush, Fill } from "./styles.ts";

const FillStyle = { solid: 0, stippled: 3 } as const;

/** Paints a scrollbar's window with core requests. */
export class WindowBrush implements Brush {
  width = 0;
  floating = false;
  overImage = false;
  thumb: Argb = 0;
  trough: Argb = 0;
  background: Argb = 0;
  private readonly wire: Wire;
  private readonly format: PixelFormat;
  private readonly window: number;
  private readonly gc: number;

  constructor(wire: Wire, format: PixelFormat, window: number) {
    this.wire = wire;
    this.format = format;
    this.window = window;
    this.gc = wire.createGc(window);
    wire.send(Opcode.ChangeWindowAttributes, 0, window, WindowField.backgroundPixmap, PARENT_RELATIVE);

    const chequer = wire.createPixmap(1, 2, 2);
    const pen = wire.createGc(chequer);
    wire.send(Opcode.PolyFillRectangle, 0, chequer, pen, 0, pair(2, 2));
    wire.send(Opcode.ChangeGC, 0, pen, GcField.foreground, 1);
    wire.send(Opcode.PolyFillRectangle, 0, chequer, pen, 0, pair(1, 1), pair(1, 1), pair(1, 1));
    wire.send(Opcode.ChangeGC, 0, this.gc, GcField.stipple, chequer);
    wire.free(Opcode.FreeGC, 0, pen);
    wire.free(Opcode.FreePixmap, 0, chequer);
  }

  useColors(colors: CellColors): void {
    this.thumb = colors.special(ColorSlot.scroll);
    this.trough = colors.special(ColorSlot.trough);
    this.background = colors.special(ColorSlot.border);
  }

  rectangle(fill: Fill, x: number, y: number, width: number, height: number): void {
    const { wire, window, gc } = this;
    if (width <= 0 || height <= 0) return;
    if (fill === "background") {
      wire.send(Opcode.ClearArea, 0, window, pair(x, y), pair(width, height));
      return;
    }
    const isSolid = typeof fill === "number";
    const pixels = (isSolid ? [fill, fill] : fill).map((color) => this.format.pixel(color));
    const fields = GcField.foreground | GcField.background | GcField.fillStyle;
    wire.send(Opcode.ChangeGC, 0, gc, fields, ...pixels, isSolid ? FillStyle.solid : FillStyle.stippled);
    wire.send(Opcode.PolyFillRectangle, 0, window, gc, pair(x, y), pair(width, height));
  }

  dispose(): void {
    this.wire.free(Opcode.FreeGC, 0, this.gc);
  }
}
