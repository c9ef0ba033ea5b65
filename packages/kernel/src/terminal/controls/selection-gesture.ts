import type { ButtonEvent, InputEvent } from "@urxvt-ts/api";
import type { Settings } from "@urxvt-ts/settings";
import type { ModifierMasks } from "../../display/index.ts";
import type { HookBus } from "../../hooks/index.ts";
import type { Position } from "../../screen/index.ts";
import type { Contain } from "../life-cycle.ts";
import { comparePositions, type Range } from "../selection/range.ts";
import type { Selection } from "../selection/selection.ts";
import { lineAt, wordAt } from "../selection/units.ts";
import type { Surface } from "../surface.ts";
import type { View } from "../view.ts";

const UNITS = ["character", "word", "line"] as const;
const EDGE_SCROLL_MS = 50;

interface SelectionGestureParts {
  settings: Settings;
  hooks: HookBus;
  surface: Surface;
  view: View;
  selection: Selection;
  masks: () => ModifierMasks;
  contain: Contain;
}

/** Selecting with the mouse: clicks, drags and extensions. */
export class SelectionGesture {
  private readonly parts: SelectionGestureParts;
  /** Index into `UNITS`. */
  private unit = 0;
  private lastClick: { time: number; button: number; at: Position } | undefined;
  /** The button is down. */
  private drag: { at: Position; pointer: InputEvent } | undefined;
  private edgeTimer: NodeJS.Timeout | undefined;

  constructor(parts: SelectionGestureParts) {
    this.parts = parts;
  }

  get active(): boolean {
    return this.drag !== undefined;
  }

  /** Button 1: starts a selection, or with each quick click takes a larger unit. */
  begin(event: ButtonEvent): void {
    const { selection, hooks, masks } = this.parts;
    const at = this.cellOf(event);
    const rectangular = (event.state & masks().meta) !== 0;
    this.unit = this.repeats(event, at) && !rectangular ? (this.unit + 1) % UNITS.length : 0;
    selection.set("mark", at);
    if (UNITS[this.unit] === "word" && hooks.emit("sel_extend")) {
      // The next quick click is a double click again, which lets the hook widen its choice.
      this.unit = 0;
    } else {
      selection.select(this.unitAt(at), rectangular);
    }
    this.startDrag(selection.range, at, event);
  }

  /** Button 3 or Shift-Button 1: moves the nearer end of the selection. */
  extend(event: ButtonEvent): void {
    const { selection } = this.parts;
    const { screen } = this.parts.surface;
    const at = this.cellOf(event);
    if (this.repeats(event, at)) this.unit = (this.unit + 1) % UNITS.length;
    const { beg, end } = selection.range;
    const distance = ({ row, col }: Position) => Math.abs((row - at.row) * screen.cols + col - at.col);
    const far = selection.empty ? selection.get("mark") : distance(beg) >= distance(end) ? beg : end;
    // An end is exclusive, so its unit is the one before it.
    const inside = far === end && this.unit > 0 ? { row: far.row, col: Math.max(0, far.col - 1) } : far;
    this.startDrag(this.unitAt(inside), at, event);
    this.reach(at);
  }

  move(event: InputEvent): void {
    const { drag } = this;
    if (!drag) return;
    drag.pointer = event;
    const at = this.cellOf(event);
    if (comparePositions(at, drag.at) !== 0) this.reach(at);
    if (this.linesPastEdge() !== 0) this.edgeTimer ??= setInterval(() => this.scrollAtEdge(), EDGE_SCROLL_MS);
  }

  finish(event: ButtonEvent): void {
    if (!this.drag) return;
    this.cancel();
    if (!this.parts.selection.empty) this.parts.selection.make(event.time);
  }

  cancel(): void {
    this.drag = this.parts.selection.held = undefined;
    this.stopScrolling();
  }

  private repeats({ time, button }: ButtonEvent, at: Position): boolean {
    const last = this.lastClick;
    this.lastClick = { time, button, at };
    if (last?.button !== button || last.at.row !== at.row || Math.abs(last.at.col - at.col) > 1) return false;
    // Server time wraps at 32 bits.
    return (time - last.time) >>> 0 < this.parts.settings.number("multiClickTime");
  }

  private startDrag(fixed: Range, at: Position, pointer: InputEvent): void {
    this.drag = { at, pointer };
    this.parts.selection.held = { beg: { ...fixed.beg }, end: { ...fixed.end } };
  }

  private reach(at: Position): void {
    const { selection } = this.parts;
    const { screen } = this.parts.surface;
    const { held } = selection;
    if (!this.drag || !held) return;
    this.drag.at = at;
    const moving = this.unitAt(at);
    const [beg, , , last] = [held.beg, held.end, moving.beg, moving.end].sort(comparePositions);
    // The cell beyond the end of right-to-left text is not the one that follows it, so the pointer's own is included.
    const includesLast = UNITS[this.unit] === "character" && this.parts.view.isReversed(last);
    const end = includesLast ? { row: last.row, col: last.col + 1 } : last;
    const pastText = !selection.rectangular && comparePositions(beg, end) < 0 && this.isPastText(end);
    selection.select({ beg, end: pastText ? { row: end.row, col: screen.cols } : end }, selection.rectangular);
  }

  private isPastText({ row, col }: Position): boolean {
    const { screen } = this.parts.surface;
    return row >= screen.topRow && col > screen.rowLength(row);
  }

  private unitAt(at: Position): Range {
    const { settings } = this.parts;
    const { screen } = this.parts.surface;
    if (UNITS[this.unit] === "character") return { beg: at, end: at };
    const word = () => wordAt(screen, at, settings.text("cutchars") ?? "");
    if (UNITS[this.unit] === "word") return word();
    const line = lineAt(screen, at.row);
    if (!settings.flag("tripleclickwords")) return line;
    const text = screen.lineText(line.end.row);
    const trailingBlanks = text.length - text.replace(/(?<! ) +$/, "").length;
    return { beg: word().beg, end: { row: line.end.row, col: screen.rowLength(line.end.row) - trailingBlanks } };
  }

  /** The visible cell nearest to the pointer; the column may be the right edge. */
  private cellOf({ x, y }: InputEvent): Position {
    const { view } = this.parts;
    const { screen, window } = this.parts.surface;
    const { cellHeight } = window.geometry;
    const row = view.start + Math.max(0, Math.min(Math.floor(y / cellHeight), screen.rows - 1));
    return view.cellShownAt(row, Math.max(0, Math.min(Math.floor(x / view.cellWidthIn(row)), screen.cols)));
  }

  private linesPastEdge(): number {
    const { screen, window } = this.parts.surface;
    const row = Math.floor((this.drag?.pointer.y ?? 0) / window.geometry.cellHeight);
    return row < 0 ? row : Math.max(0, row - screen.rows + 1);
  }

  private scrollAtEdge(): void {
    this.parts.contain(() => {
      const lines = this.linesPastEdge();
      if (!this.drag || lines === 0) return this.stopScrolling();
      this.parts.view.scroll(lines);
      this.reach(this.cellOf(this.drag.pointer));
    });
  }

  private stopScrolling(): void {
    clearInterval(this.edgeTimer);
    this.edgeTimer = undefined;
  }
}
