import type { HookBus } from "../hooks/index.ts";
import type { Child } from "./child/child.ts";
import type { Output } from "./child/output.ts";
import type { Redraw } from "./frames/redraw.ts";
import type { StatusLines } from "./frames/status-lines.ts";
import type { Contain } from "./life-cycle.ts";
import type { Selection } from "./selection/selection.ts";
import type { Surface } from "./surface.ts";
import type { View } from "./view.ts";

/**
 * A shell's answer to one width must not arrive at a narrower one, where it would wrap and stay behind. So while an
 * edge is dragged, a program on the primary screen hears of the width only when that has stood for a moment.
 */
const REPORT_PAUSE_MS = 30;
const REWRAP_PAUSE_MS = 50;
const REWRAP_SLICE_ROWS = 4000;

interface ResizerParts {
  hooks: HookBus;
  surface: Surface;
  view: View;
  statusLines: StatusLines;
  selection: Pick<Selection, "anchors" | "restore">;
  output: Pick<Output, "forgetScrolling">;
  child: Pick<Child, "reportSize">;
  redraw: Redraw;
  contain: Contain;
}

/** Carries a new size of the window to the screen, the program and the hooks. */
export class Resizer {
  private readonly parts: ResizerParts;
  private rewrapTimer: NodeJS.Timeout | undefined;
  private reportTimer: NodeJS.Timeout | undefined;

  constructor(parts: ResizerParts) {
    this.parts = parts;
  }

  resize(cols: number, windowRows: number, fromOutside = false): void {
    const { hooks, surface, statusLines, redraw, contain } = this.parts;
    if (!surface.built) return;
    const rows = statusLines.screenRows(windowRows);
    const changed = cols !== surface.screen.cols || rows !== surface.screen.rows;
    const waits = fromOutside && !surface.screen.alternate && (cols !== surface.screen.cols || this.reportTimer);
    if (changed) this.resizeScreen(cols, rows);
    clearTimeout(this.reportTimer);
    if (waits) this.reportTimer = setTimeout(() => contain(() => this.report()), REPORT_PAUSE_MS);
    else this.report();
    redraw.invalidate();
    if (changed) hooks.emit("reset");
    hooks.emit("size_change", surface.window.geometry.width, surface.window.geometry.height);
  }

  /** The window is the same, but the screen's share of it has changed. */
  refit(): void {
    const { surface } = this.parts;
    if (surface.built) this.resize(surface.window.geometry.cols, surface.window.geometry.rows);
  }

  dispose(): void {
    clearTimeout(this.rewrapTimer);
    clearTimeout(this.reportTimer);
  }

  private report(): void {
    this.reportTimer = undefined;
    this.parts.child.reportSize();
    this.parts.surface.emulator.noticeSize();
  }

  private resizeScreen(cols: number, rows: number): void {
    const { surface, view, selection, output } = this.parts;
    const top = view.anchor();
    const selected = selection.anchors();
    surface.emulator.resize(cols, rows, top ? [top, ...selected] : selected);
    output.forgetScrolling();
    view.restore(top);
    selection.restore(selected);
    this.rewrapLater(REWRAP_PAUSE_MS);
  }

  /** A resize leaves the older history to be rewrapped a slice at a time, once the size has stopped changing. */
  private rewrapLater(delay: number): void {
    const { surface, redraw, contain } = this.parts;
    clearTimeout(this.rewrapTimer);
    const slice = () => (surface.screen.catchUp(REWRAP_SLICE_ROWS) ? this.rewrapLater(0) : redraw.request());
    this.rewrapTimer = setTimeout(() => contain(slice), delay);
  }
}
