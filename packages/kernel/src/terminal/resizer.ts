import type { HookBus } from "../hooks/index.ts";
import type { Child } from "./child/child.ts";
import type { Output } from "./child/output.ts";
import type { Redraw } from "./frames/redraw.ts";
import type { StatusLines } from "./frames/status-lines.ts";
import type { Contain } from "./life-cycle.ts";
import type { Selection } from "./selection/selection.ts";
import type { Surface } from "./surface.ts";
import type { View } from "./view.ts";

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

  constructor(parts: ResizerParts) {
    this.parts = parts;
  }

  resize(cols: number, windowRows: number): void {
    const { hooks, surface, statusLines, child, redraw } = this.parts;
    if (!surface.built) return;
    const rows = statusLines.screenRows(windowRows);
    const changed = cols !== surface.screen.cols || rows !== surface.screen.rows;
    if (changed) this.resizeScreen(cols, rows);
    child.reportSize();
    surface.emulator.noticeSize();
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
