import type { Frame, ScrollbarAction, Settings } from "@urxvt-ts/kernel";
import type { CellColors } from "../paint/cell-colors.ts";
import type { WindowPainter } from "../paint/window-painter.ts";
import { scrollbarStyle } from "./styles.ts";
import { layOut, positionOf, type ScrollState, type Track } from "./track.ts";
import { WindowBrush } from "./window-brush.ts";

export { scrollbarWidth } from "./styles.ts";

const FIRST_REPEAT_MS = 330;
const REPEAT_MS = 50;
const MIDDLE_BUTTON = 2;
/** Which point of the thumb a jump puts under the pointer. */
const ALIGNMENTS: Readonly<Record<string, number>> = { top: 0, bottom: 1 };

export interface ScrollbarOptions {
  settings: Settings;
  act(action: ScrollbarAction): void;
}

/** Draws a scrollbar into its window, and turns the pointer's doings there into actions. */
export class Scrollbar {
  private readonly painter: WindowPainter;
  private readonly options: ScrollbarOptions;
  private readonly brush: WindowBrush;
  private height = 0;
  private state: ScrollState = { rows: 1, historyRows: 0, scrolledBack: 0 };
  /** Undefined until the first frame. */
  private colors: CellColors | undefined;
  private drawn: Track | undefined;
  private dragging: { button: number; offset: number } | undefined;
  private held: { direction: -1 | 1; timer: NodeJS.Timeout } | undefined;

  constructor(painter: WindowPainter, window: number, options: ScrollbarOptions) {
    this.painter = painter;
    this.options = options;
    this.brush = new WindowBrush(painter.wire, painter.format, window);
  }

  resize(width: number, height: number): void {
    this.brush.width = width;
    this.height = height;
    this.expose();
  }

  update(frame: Frame): void {
    const { historyRows, scrolledBack } = frame;
    const colors = this.painter.colorsFor(frame);
    if (colors !== this.colors) this.drawn = undefined;
    this.colors = colors;
    this.state = { rows: frame.rows.length, historyRows, scrolledBack };
    this.draw();
  }

  /** Call it whenever the window's background image has changed. */
  showImage(shows: boolean): void {
    this.brush.overImage = shows;
    this.expose();
  }

  expose(): void {
    this.drawn = undefined;
    this.draw();
  }

  press(button: number, y: number): void {
    this.release();
    const { settings, act } = this.options;
    const { track } = this;
    const arrow = track.arrows.find((each) => y >= each.y && y < each.y + this.brush.width);
    const side = y < track.thumbTop ? -1 : y >= track.thumbTop + track.thumbLength ? 1 : 0;
    if (arrow) {
      this.repeat(arrow.direction, FIRST_REPEAT_MS);
      this.expose();
    } else if (button === MIDDLE_BUTTON) {
      const alignment = ALIGNMENTS[settings.text("scrollBar_align") ?? ""] ?? 0.5;
      this.dragging = { button, offset: track.thumbLength * alignment };
      this.drag(y);
    } else if (scrollbarStyle(settings).proportional) {
      const lines = Math.max(1, Math.round((this.state.rows * y) / this.height));
      act({ kind: "page", lines: button === 1 ? lines : -lines, button });
    } else if (side === 0) this.dragging = { button, offset: y - track.thumbTop };
    else act({ kind: "page", lines: side * Math.max(1, this.state.rows - 1), button });
  }

  drag(y: number): void {
    if (!this.dragging) return;
    const { button, offset } = this.dragging;
    this.options.act({ kind: "jump", position: positionOf(this.track, y - offset), button });
  }

  release(): void {
    this.dragging = undefined;
    if (!this.held) return;
    clearTimeout(this.held.timer);
    this.held = undefined;
    this.expose();
  }

  dispose(): void {
    clearTimeout(this.held?.timer);
    this.colors = this.held = undefined;
    this.brush.dispose();
  }

  private get track(): Track {
    return layOut(scrollbarStyle(this.options.settings), this.brush.width, this.height, this.state);
  }

  private repeat(direction: -1 | 1, delay: number): void {
    const again = (): void => {
      if (this.held?.timer === timer) this.repeat(direction, REPEAT_MS);
    };
    // Deferring lets a release that has already arrived come first.
    const timer = setTimeout(() => this.painter.wire.connection.defer(again), delay);
    this.held = { direction, timer };
    this.options.act({ kind: "line", direction });
  }

  private draw(): void {
    const { brush, colors, drawn } = this;
    if (!colors || brush.width === 0) return;
    const { track } = this;
    const { top, length, thumbTop, thumbLength } = track;
    if (drawn?.thumbTop === thumbTop && drawn.thumbLength === thumbLength) return;
    this.drawn = track;
    const { settings } = this.options;
    const style = scrollbarStyle(settings);
    brush.floating = settings.flag("scrollBar_floating");
    brush.useColors(colors);
    this.painter.wire.batch(() => {
      style.trough(brush, top, thumbTop - top);
      style.thumb(brush, thumbTop, thumbLength);
      style.trough(brush, thumbTop + thumbLength, top + length - thumbTop - thumbLength);
      if (drawn) return;
      for (const { y, direction } of track.arrows)
        style.arrow?.(brush, y, direction, this.held?.direction === direction);
    });
  }
}
