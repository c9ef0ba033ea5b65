import { type Background, ColorSlot } from "@urxvt-ts/kernel";
import type { BackdropSource } from "./back-buffer.ts";
import { Backdrop, type BackdropScene } from "./backdrop.ts";
import type { CellColors } from "./cell-colors.ts";
import type { PixelFormat } from "./pixel-format.ts";
import type { Render } from "./render.ts";
import { Opcode, type Wire } from "./wire.ts";

export const WindowField = { backgroundPixmap: 1 << 0, backgroundPixel: 1 << 1, borderPixel: 1 << 3 } as const;
export const PARENT_RELATIVE = 1;

/** What lies under the text and around it: the background and border colours, or an image. */
export class WindowGround {
  /** Undefined without an image. */
  source: BackdropSource | undefined;
  private readonly wire: Wire;
  private readonly render: Render | undefined;
  private readonly format: PixelFormat;
  private backdrop: Backdrop | undefined;
  private applied = "";

  constructor(wire: Wire, render: Render | undefined, format: PixelFormat) {
    this.wire = wire;
    this.render = render;
    this.format = format;
  }

  get hasImage(): boolean {
    return this.backdrop !== undefined;
  }

  setImage(background: Background | undefined): void {
    if (!background || !this.render) this.dispose();
    else if (this.backdrop) this.backdrop.change(background);
    else this.backdrop = new Backdrop(this.render, background);
  }

  apply(
    windows: { top: number; text: number },
    colors: CellColors,
    shape: Pick<BackdropScene, "width" | "height" | "text">,
  ): void {
    const { wire, format } = this;
    const border = colors.special(ColorSlot.border);
    const paper = colors.background;
    const { depth, id } = format.visual;
    const source = this.backdrop?.compose({ ...shape, depth, format: this.render?.formatOf(id) ?? 0, border, paper });
    if (source === this.source && this.applied === `${border} ${paper}`) return;
    this.source = source;
    this.applied = `${border} ${paper}`;

    const field = source ? WindowField.backgroundPixmap : WindowField.backgroundPixel;
    const outer = [source?.pixmap ?? format.pixel(border), format.pixel(border)];
    wire.send(Opcode.ChangeWindowAttributes, 0, windows.top, field | WindowField.borderPixel, ...outer);
    wire.send(Opcode.ChangeWindowAttributes, 0, windows.text, field, source ? PARENT_RELATIVE : format.pixel(paper));
    wire.send(Opcode.ClearArea, 0, windows.top, 0, 0);
  }

  dispose(): void {
    this.backdrop?.dispose();
    this.backdrop = undefined;
  }
}
