import type { Frame } from "../../display/index.ts";
import type { HookBus } from "../../hooks/index.ts";
import { BLINK, CellRow } from "../../screen/index.ts";
import type { Bell } from "../bell.ts";
import type { Selection } from "../selection/selection.ts";
import type { Surface } from "../surface.ts";
import type { View } from "../view.ts";
import type { Blinker } from "./blinker.ts";
import type { Overlays } from "./overlays.ts";

/** How far above the window the start of a logical line is sought, so that a line without end costs no more per frame. */
const MAX_ROWS_ABOVE = 1000;

interface FrameBuilderParts {
  hooks: HookBus;
  surface: Surface;
  view: View;
  selection: Selection;
  overlays: Overlays;
  bell: Pick<Bell, "flashing">;
  focused(): boolean;
}

/** Turns screen, view, selection and overlays into the frame that the window draws. */
export class FrameBuilder {
  private readonly parts: FrameBuilderParts;
  private frame = emptyFrame(0, 0);
  private blinkingRows = new Uint8Array(0);
  private invalid = true;
  /** What the last frame showed: its top row, and how many rows had scrolled by then. */
  private shownTop = 0;
  private shownScrolledRows = 0;

  constructor(parts: FrameBuilderParts) {
    this.parts = parts;
  }

  invalidate(): void {
    this.invalid = true;
  }

  runHooks(): void {
    if (this.parts.hooks.has("line_update")) this.reportChangedLines();
    this.parts.hooks.emit("refresh_begin");
  }

  /** For a window that is not shown, such as a background tab: extensions still learn which lines have changed. */
  skip(): void {
    this.reportChangedLines();
    this.markShown();
    this.invalid = true;
  }

  draw(blinker: Blinker): void {
    const { view, selection, bell } = this.parts;
    const { screen, emulator, window } = this.parts.surface;
    if (this.frame.rows.length !== screen.rows || this.frame.rows[0].cols !== screen.cols) {
      this.frame = emptyFrame(screen.cols, screen.rows);
      this.blinkingRows = new Uint8Array(screen.rows);
      this.invalid = true;
    }
    const { frame } = this;
    selection.dropIfOverwritten();
    this.readRows(blinker.textHidden !== frame.blinkHidden);
    const cursorBlinks = this.placeCursor(blinker);
    frame.focused = this.parts.focused();
    frame.reversed = emulator.modes.reverseVideo !== bell.flashing;
    frame.blinkHidden = blinker.textHidden;
    frame.historyRows = Math.max(screen.approximateHistoryRows, -view.start);
    frame.scrolledBack = 0 - view.start;
    window.draw(frame);
    blinker.follow(cursorBlinks, this.blinkingRows.includes(1));
  }

  /** Whether other rows are in the window than at the last frame, apart from what the screen's damage says. */
  private viewMoved(): boolean {
    const { view } = this.parts;
    const { screen } = this.parts.surface;
    return view.start !== this.shownTop || (view.start < 0 && screen.scrolledRows !== this.shownScrolledRows);
  }

  private reportChangedLines(): void {
    const { view, hooks } = this.parts;
    const { screen } = this.parts.surface;
    const moved = this.viewMoved();
    const top = view.start;
    const highest = top - MAX_ROWS_ABOVE;
    for (let row = top; row < top + screen.rows; row++) {
      if (!moved && !screen.isDamaged(row)) continue;
      let first = row;
      while (first > highest && screen.isWrapped(first - 1)) first--;
      while (row < top + screen.rows - 1 && screen.isWrapped(row)) row++;
      hooks.emit("line_update", first);
    }
  }

  private readRows(blinkPhaseChanged: boolean): void {
    const { view, selection, overlays } = this.parts;
    const { screen } = this.parts.surface;
    const { rows, damaged } = this.frame;
    const everything = this.invalid || this.viewMoved();
    for (let y = 0; y < rows.length; y++) {
      const row = view.start + y;
      const stale = everything || screen.isDamaged(row) || (blinkPhaseChanged && this.blinkingRows[y] === 1);
      damaged[y] = stale ? 1 : 0;
      if (!stale) continue;
      screen.readRow(row, rows[y]);
      selection.highlight(row, rows[y]);
      overlays.cover(y, rows[y], rows.length);
      this.blinkingRows[y] = hasBlink(rows[y]) ? 1 : 0;
    }
    this.markShown();
    this.invalid = false;
  }

  private markShown(): void {
    const { view } = this.parts;
    const { screen } = this.parts.surface;
    screen.clearDamage();
    this.shownTop = view.start;
    this.shownScrolledRows = screen.scrolledRows;
  }

  /** Returns whether the cursor blinks. */
  private placeCursor(blinker: Blinker): boolean {
    const { view, overlays } = this.parts;
    const { screen, emulator } = this.parts.surface;
    const { cursor } = this.frame;
    const { modes } = emulator;
    const y = screen.cursorRow - view.start;
    const row = Math.min(y, screen.rows - 1);
    if (row !== cursor.row || screen.cursorCol !== cursor.col) blinker.cursorMoved();
    cursor.row = row;
    cursor.col = screen.cursorCol;
    cursor.shape = modes.cursorShape;
    const shown = modes.cursorVisible && y === row && !overlays.covers(cursor.col, row, screen.cols, screen.rows);
    const blinks = shown && this.parts.focused() && modes.cursorBlink;
    cursor.visible = shown && !(blinks && blinker.cursorHidden);
    return blinks;
  }
}

function hasBlink({ attributes }: CellRow): boolean {
  let all = 0;
  for (let col = 0; col < attributes.length; col++) all |= attributes[col];
  return (all & BLINK) !== 0;
}

function emptyFrame(cols: number, rows: number): Frame {
  return {
    rows: Array.from({ length: rows }, () => new CellRow(cols)),
    damaged: new Uint8Array(rows),
    cursor: { row: 0, col: 0, shape: "block", visible: false },
    focused: false,
    reversed: false,
    blinkHidden: false,
    historyRows: 0,
    scrolledBack: 0,
  };
}
