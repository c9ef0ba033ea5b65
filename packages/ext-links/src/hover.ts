import {
  Button1Mask,
  Button3Mask,
  type Extension,
  type Guard,
  LeaveNotify,
  type MotionEvent,
  OVERLAY_RSTYLE,
  type Overlay,
  RS_Uline,
} from "@urxvt-ts/api";
import { type Range, restyle, type Target, TextLine } from "@urxvt-ts/ext-kit";
import { describeUrl } from "./describe-url.ts";

const SELECTING = Button1Mask | Button3Mask;
const MAX_LABEL_ROWS = 3;

/** The link under the pointer: its underline, its label and the pointer's shape. Without one, no hook runs for a frame. */
export class Hover {
  private readonly self: Extension;
  private readonly find: (line: TextLine) => readonly Target[];
  /** The cell of the window that the pointer was last seen in. */
  private y = -1;
  private col = -1;
  private shown: { url: string; range: Range; label: Overlay; hooks: Guard } | undefined;
  private undo: (() => void) | undefined;

  constructor(self: Extension, find: Hover["find"]) {
    this.self = self;
    this.find = find;
  }

  follow({ row, col, state }: MotionEvent): void {
    if (state & SELECTING) return void this.end();
    const y = row - this.self.view_start();
    if (y === this.y && col === this.col) return;
    this.y = y;
    this.col = col;
    const link = this.linkAtPointer();
    if (link && link.url === this.shown?.url && String(link.range.beg) === String(this.shown.range.beg)) return;
    this.hide();
    if (link) this.show(link);
  }

  private linkAtPointer(): { url: string; range: Range } | undefined {
    const { self, y, col } = this;
    if (y < 0 || y >= self.nrow || col < 0 || col >= self.ncol) return undefined;
    const row = self.view_start() + y;
    const line = new TextLine(self.term, row);
    const index = line.indexAt(row, col);
    const target = this.find(line).find(({ start, end }) => start <= index && index < end);
    return target && { url: target.text, range: line.rangeOf(target) };
  }

  private show(link: { url: string; range: Range }): void {
    const { self } = this;
    const hooks = self.on({
      refresh_begin: () => this.underline(),
      refresh_end: () => this.undo?.(),
      x_event: ({ type }) => type === LeaveNotify && this.end(),
      // The label may cover what the user is typing. Control alone sends nothing, and leaves it.
      key_press: (_event, _keysym, octets) => octets.length > 0 && this.end(),
    });
    this.shown = { ...link, hooks, label: this.openLabel(link.url) };
    self.pointer_shape("pointer");
    self.want_refresh();
  }

  /** Output or scrolling may have taken the link from under the pointer. */
  private underline(): void {
    const link = this.linkAtPointer();
    this.undo = undefined;
    if (!link || link.url !== this.shown?.url) return void this.end();
    this.undo = restyle(this.self, [{ range: link.range, style: (rend) => rend | RS_Uline }]);
  }

  /** At the bottom, unless the pointer is there. */
  private openLabel(url: string): Overlay {
    const { self } = this;
    const { ncol, nrow } = self;
    const text = describeUrl(url, MAX_LABEL_ROWS * ncol);
    const rows = Math.ceil(text.length / ncol);
    const label = self.overlay(
      0,
      this.y >= nrow - rows - 1 ? 0 : -1,
      Math.min(text.length, ncol),
      rows,
      OVERLAY_RSTYLE,
      0,
    );
    for (let y = 0; y < rows; y++) label.set(0, y, text.slice(y * ncol, (y + 1) * ncol));
    return label;
  }

  private end(): void {
    this.y = -1;
    this.hide();
  }

  private hide(): void {
    const { shown, self } = this;
    if (!shown) return;
    this.shown = undefined;
    shown.hooks.dispose();
    shown.label.dispose();
    self.pointer_shape(undefined);
    self.want_refresh();
  }
}
