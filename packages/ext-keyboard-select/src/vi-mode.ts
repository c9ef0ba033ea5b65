import type { Coordinates, Extension } from "@urxvt-ts/api";
import {
  compareCoordinates,
  copyText,
  type Highlight,
  Mode,
  type ModeKey,
  PatternSearch,
  type Range,
  selectRange,
  TextLine,
} from "@urxvt-ts/ext-kit";
import { PerlRegex } from "@urxvt-ts/perl-compat";
import { characterAt, MOTIONS, toCharacter } from "./motions.ts";

type Direction = -1 | 1;
type Shape = "VISUAL" | "V-LINE" | "V-BLOCK";

const SHAPES: Readonly<Record<string, Shape>> = { v: "VISUAL", V: "V-LINE", "C-v": "V-BLOCK" };
const opposite = (direction: Direction): Direction => (direction > 0 ? -1 : 1);

/** A cursor over screen and history, from the activating key until it is left. */
export class ViMode {
  private readonly self: Extension;
  private readonly mode: Mode;
  private readonly search: PatternSearch;
  private cursor: Coordinates;
  private selection: { shape: Shape; anchor: Coordinates } | undefined;
  private searchDirection: Direction = -1;
  /** While a pattern is being typed: where the cursor was before. */
  private searchOrigin: Coordinates | undefined;
  /** After `f` or `F`, which take the next key. */
  private awaitedFind: Direction | undefined;
  private lastFind: [character: string, direction: Direction] | undefined;

  constructor(self: Extension) {
    this.self = self;
    this.search = new PatternSearch(self, "match", (source, flags) => new PerlRegex(source, flags));
    const view = self.view_start();
    const [row, col] = self.screen_cur();
    this.cursor = row < view + self.nrow ? [row, col] : [view + self.nrow - 1, 0];
    this.mode = new Mode(self, {
      key: (key) => this.onKey(key),
      paste: (text) => {
        if (!this.searchOrigin) return;
        this.search.paste(text);
        this.seek(this.searchOrigin, this.searchDirection);
      },
      highlights: () => this.highlights(),
      resized: () => this.mode.leave(),
      left: () => {
        this.search.cancel();
        self.view_start(view);
      },
    });
    this.showStatus();
  }

  askForPattern(direction: Direction): void {
    this.searchDirection = direction;
    this.searchOrigin = this.cursor;
    this.search.set("");
    this.showStatus();
  }

  private onKey(key: ModeKey): void {
    if (this.searchOrigin) this.editPattern(key, this.searchOrigin);
    else if (key.name === "Escape" && !this.awaitedFind) this.mode.leave();
    else this.search.whenSettled(() => this.command(key));
    this.showStatus();
  }

  private editPattern(key: ModeKey, origin: Coordinates): void {
    if (key.name === "Return" || key.name === "Escape") this.searchOrigin = undefined;
    if (key.name === "Escape") this.search.set("");
    else if (!this.search.edit(key)) return;
    this.moveTo(origin);
    this.seek(origin, this.searchDirection);
  }

  private command({ name, text, event }: ModeKey): void {
    const motion = MOTIONS.get(name);
    if (this.awaitedFind) {
      this.lastFind = text ? [text, this.awaitedFind] : undefined;
      this.awaitedFind = undefined;
      this.repeatFind(false);
    } else if (motion) this.moveTo(motion(this.self.term, this.cursor));
    else if (name === "f" || name === "F") this.awaitedFind = name === "f" ? 1 : -1;
    else if (name === ";" || name === ",") this.repeatFind(name === ",");
    else if (name === "/" || name === "?") this.askForPattern(name === "/" ? 1 : -1);
    else if (name === "n") this.seek(this.cursor, this.searchDirection);
    else if (name === "N") this.seek(this.cursor, opposite(this.searchDirection));
    else if (Object.hasOwn(SHAPES, name)) this.toggleSelection(SHAPES[name]);
    else if (name === "o") this.swapEnds();
    else if (name === "y") this.copy(false, event.time);
    else if (name === "Y" || name === "Return") {
      this.copy(name === "Y", event.time);
      this.mode.leave();
    } else if (name === "q" || name === "C-c") this.mode.leave();
    this.showStatus();
  }

  private repeatFind(reversed: boolean): void {
    if (!this.lastFind) return;
    const [character, direction] = this.lastFind;
    this.moveTo(toCharacter(character, reversed ? opposite(direction) : direction)(this.self.term, this.cursor));
  }

  private seek(from: Coordinates, direction: Direction): void {
    this.search.seek(from, direction, (hit) => {
      if (hit) this.moveTo(hit.range.beg);
      this.showStatus();
    });
  }

  private moveTo([row, col]: Coordinates): void {
    const { self } = this;
    const clamp = (value: number, min: number, max: number) => Math.max(min, Math.min(value, max));
    this.cursor = [clamp(row, self.top_row, self.nrow - 1), clamp(col, 0, self.ncol - 1)];
    self.view_start(clamp(self.view_start(), this.cursor[0] - self.nrow + 1, this.cursor[0]));
  }

  private toggleSelection(shape: Shape): void {
    const { selection } = this;
    this.selection = selection?.shape === shape ? undefined : { shape, anchor: selection?.anchor ?? this.cursor };
  }

  private swapEnds(): void {
    if (!this.selection) return;
    const { anchor } = this.selection;
    this.selection.anchor = this.cursor;
    this.moveTo(anchor);
  }

  private selectedRange(shape: Shape): Range {
    const { term } = this.self;
    const ends = [this.selection?.anchor ?? this.cursor, this.cursor].sort(compareCoordinates);
    const [first, last] = ends.map((at) => characterAt(term, at));
    const [top, bottom] = [first.beg[0], last.end[0]];
    if (shape === "VISUAL") return { beg: first.beg, end: last.end };
    if (shape === "V-LINE")
      return { beg: [new TextLine(term, top).beg, 0], end: [new TextLine(term, bottom).end, term.ncol] };
    return { beg: [top, Math.min(first.beg[1], last.beg[1])], end: [bottom, Math.max(first.end[1], last.end[1])] };
  }

  private copy(wholeLines: boolean, time: number): void {
    const { self } = this;
    const shape = wholeLines ? "V-LINE" : this.selection?.shape;
    if (!shape) return;
    selectRange(self, this.selectedRange(shape), time, shape === "V-BLOCK");
    if (self.x_resource_boolean("%.clipboard")) copyText(self, self.selection() ?? "", "clipboard", time);
    this.selection = undefined;
  }

  private highlights(): Highlight[] {
    const cursor = { range: characterAt(this.self.term, this.cursor), current: true };
    if (!this.selection) return [...this.search.highlights(), cursor];
    const { beg, end } = this.selectedRange(this.selection.shape);
    if (this.selection.shape !== "V-BLOCK") return [{ range: { beg, end } }, cursor];
    const top = this.self.view_start();
    const rows = Array.from({ length: this.self.nrow }, (_, y) => top + y).filter(
      (row) => row >= beg[0] && row <= end[0],
    );
    return [...rows.map((row): Highlight => ({ range: { beg: [row, beg[1]], end: [row, end[1]] } })), cursor];
  }

  private showStatus(): void {
    const { self, search } = this;
    const place = `row ${this.cursor[0] - self.top_row + 1} of ${self.nrow - self.top_row}`;
    if (this.searchOrigin) this.mode.status(search.prompt(this.searchDirection > 0 ? "/" : "?"));
    else this.mode.status(`-- ${this.selection?.shape ?? "keyboard-select"} --  ${place}  ${search.note}`);
  }
}
