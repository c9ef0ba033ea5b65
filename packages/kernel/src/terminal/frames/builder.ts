import type { Pictures } from "@urxvt-ts/placements";
import type { Frame, FrameChanges, FrameCursor } from "../../display/index.ts";
import type { HookBus } from "../../hooks/index.ts";
import { Damage } from "../../screen/index.ts";
import type { Bell } from "../bell.ts";
import type { ReadingOrder } from "../reading-order.ts";
import type { Selection } from "../selection/selection.ts";
import type { Surface } from "../surface.ts";
import type { View } from "../view.ts";
import type { Blinker } from "./blinker.ts";
import type { Overlays } from "./overlays.ts";
import { viewportOf } from "./pictures.ts";
import { FrameRows } from "./rows.ts";
import type { StatusLines } from "./status-lines.ts";

/** How far above the window the start of a logical line is sought, so that a line without end costs no more per frame. */
const MAX_ROWS_ABOVE = 1000;

interface FrameBuilderParts {
  hooks: HookBus;
  surface: Surface;
  view: View;
  selection: Selection;
  overlays: Overlays;
  statusLines: StatusLines;
  readingOrder: ReadingOrder;
  bell: Pick<Bell, "flashing">;
  focused(): boolean;
  pictures(): Pictures | undefined;
}

/** Turns screen, view, selection and overlays into the frame that the window draws. */
export class FrameBuilder {
  private readonly parts: FrameBuilderParts;
  /** Made by the first frame at each size. */
  private sized: { frame: Frame; rows: FrameRows } | undefined;
  private tracked: Damage | undefined;
  private invalid = true;

  constructor(parts: FrameBuilderParts) {
    this.parts = parts;
  }

  invalidate(): void {
    this.invalid = true;
  }

  runHooks(): void {
    const { hooks } = this.parts;
    const lines = hooks.has("line_update") ? this.changedLines() : [];
    if (lines.length === 0 && !hooks.has("refresh_begin")) return;
    hooks.batch(() => {
      for (const row of lines) hooks.emit("line_update", row);
      hooks.emit("refresh_begin");
    });
  }

  /** For a window that is not shown, such as a background tab: extensions still learn which lines have changed. */
  skip(): void {
    const { hooks } = this.parts;
    const lines = this.changedLines();
    if (lines.length > 0) hooks.batch(() => lines.map((row) => hooks.emit("line_update", row)));
    this.parts.selection.dropIfOverwritten();
    this.damage.clear(this.parts.view.start);
    this.invalid = true;
  }

  draw(blinker: Blinker): void {
    const { view, selection, bell } = this.parts;
    const { screen, emulator, window } = this.parts.surface;
    const { damage } = this;
    const top = view.start;
    selection.dropIfOverwritten();
    damage.survey(top);
    const { frame, rows } = this.fitted();
    const blinked = blinker.textHidden !== frame.blinkHidden;
    const pictures = this.parts.pictures();
    if (window.readsPackedRows && top === 0 && !pictures && rows.mayPass) rows.pass(screen, damage, this.invalid);
    else rows.update(screen, top, damage, this.invalid ? "all" : blinked ? "blinking" : undefined);
    frame.packed = rows.packed;
    damage.clear(top);
    this.invalid = false;
    const cursorBlinks = this.placeCursor(frame.cursor, rows, blinker);
    frame.focused = this.parts.focused();
    frame.reversed = emulator.modes.reverseVideo !== bell.flashing;
    frame.blinkHidden = blinker.textHidden;
    frame.historyRows = Math.max(screen.approximateHistoryRows, -top);
    frame.scrolledBack = 0 - top;
    frame.pictures = pictures?.arrange(viewportOf(frame, top, this.parts.overlays.areas(screen.cols, screen.rows)));
    window.draw(this.parts.statusLines.appendTo(frame, window.geometry.rows));
    blinker.follow(cursorBlinks, rows.blinks);
  }

  private get damage(): Damage {
    this.tracked ??= new Damage(this.parts.surface.screen);
    return this.tracked;
  }

  private fitted(): { frame: Frame; rows: FrameRows } {
    const { screen } = this.parts.surface;
    const shown = this.sized?.frame.rows;
    if (this.sized && shown?.length === screen.rows && shown[0].cols === screen.cols) return this.sized;
    const rows = new FrameRows(this.parts, screen.cols, screen.rows);
    this.sized = { frame: newFrame(rows, this.damage), rows };
    this.invalid = true;
    return this.sized;
  }

  /** The first rows of those that a hook may want. A line that has only moved is not reported again. */
  private changedLines(): number[] {
    const { view, hooks } = this.parts;
    const { screen } = this.parts.surface;
    const top = view.start;
    const highest = top - MAX_ROWS_ABOVE;
    this.damage.survey(top);
    const { ends, firstRow, endRow } = this.damage;
    const lines: number[] = [];
    for (let row = top + firstRow; row < top + endRow; row++) {
      if (ends[row - top] === 0) continue;
      let first = row;
      while (first > highest && screen.isWrapped(first - 1)) first--;
      while (row < top + screen.rows - 1 && screen.isWrapped(row)) row++;
      const plain = first === row && !screen.isWrapped(row) && !screen.hasLinks(row);
      if (!plain || hooks.wants("line_update", () => screen.lineText(row))) lines.push(first);
    }
    return lines;
  }

  /** Returns whether the cursor blinks. */
  private placeCursor(cursor: FrameCursor, rows: FrameRows, blinker: Blinker): boolean {
    const { view, overlays } = this.parts;
    const { screen, emulator } = this.parts.surface;
    const { modes } = emulator;
    const y = view.cursorRow - view.start;
    const row = Math.max(0, Math.min(y, screen.rows - 1));
    const col = rows.columnShowing(row, screen.cursorCol);
    if (row !== cursor.row || col !== cursor.col) blinker.cursorMoved();
    cursor.row = row;
    cursor.col = col;
    cursor.shape = modes.cursorShape;
    const shown = modes.cursorVisible && y === row && !overlays.covers(cursor.col, row, screen.cols, screen.rows);
    const blinks = shown && this.parts.focused() && modes.cursorBlink;
    cursor.blinkedOff = blinks && blinker.cursorHidden;
    cursor.visible = shown && !cursor.blinkedOff;
    return blinks;
  }
}

function newFrame({ cells, damaged }: FrameRows, changes: FrameChanges): Frame {
  return {
    rows: cells,
    damaged,
    changes,
    packed: undefined,
    pictures: undefined,
    cursor: { row: 0, col: 0, shape: "block", visible: false },
    focused: false,
    reversed: false,
    blinkHidden: false,
    historyRows: 0,
    scrolledBack: 0,
  };
}
