import type { Coordinates, Extension, Guard } from "@urxvt-ts/api";
import type { Target } from "../text/links.ts";
import { reveal } from "../text/range.ts";
import { type Hit, searchHistory } from "../text/search-history.ts";
import type { TextLine } from "../text/text-line.ts";
import type { ModeKey } from "./keys.ts";
import { Mode } from "./mode.ts";

interface PickerOptions<Match extends Target> {
  title: string;
  find(line: TextLine): readonly Match[];
  key(key: ModeKey): unknown;
  /** Told of each match that becomes the current one. */
  picked?(match: Match): unknown;
}

/** A mode that steps through the matches in screen and history. Leaving it restores the view. */
export class MatchPicker<Match extends Target> {
  readonly mode: Mode;
  private readonly self: Extension;
  private readonly options: PickerOptions<Match>;
  private hit: Hit<Match> | undefined;
  private search: Guard | undefined;
  private searching = false;
  /** Keys that came during a search. They are meant for its result. */
  private readonly waiting: ModeKey[] = [];

  constructor(self: Extension, options: PickerOptions<Match>) {
    this.self = self;
    this.options = options;
    const view = self.view_start();
    this.mode = new Mode(self, {
      key: (key) => (this.searching && key.name !== "Escape" ? this.waiting.push(key) : options.key(key)),
      highlights: () => (this.hit ? [{ range: this.hit.range, current: true }] : []),
      resized: () => this.mode.leave(),
      left: () => {
        this.search?.dispose();
        self.view_start(view);
      },
    });
    this.mode.status(options.title);
  }

  get current(): Match | undefined {
    return this.hit?.match;
  }

  /** Goes to the match above (-1) or below (1); at first, counting from the bottom of the view. */
  step(direction: -1 | 1, none: () => unknown = () => this.self.scr_bell()): void {
    const { self } = this;
    this.seek(this.hit?.range.beg ?? [self.view_start() + self.nrow - 1, self.ncol], direction, none);
  }

  /** Goes to the first (-1) or last (1) match of all. */
  jump(edge: -1 | 1): void {
    const { self } = this;
    this.seek(edge < 0 ? [self.top_row, -1] : [self.nrow, 0], edge < 0 ? 1 : -1, () => self.scr_bell());
  }

  private seek(from: Coordinates, direction: -1 | 1, none: () => unknown): void {
    const { find, key } = this.options;
    this.search?.dispose();
    this.search = undefined;
    this.searching = true;
    const search = searchHistory(this.self, {
      from,
      direction,
      find,
      done: (hit) => {
        this.searching = false;
        if (hit) this.pick(hit);
        else none();
        while (!this.searching && this.mode.active && this.waiting.length > 0) key(this.waiting.splice(0, 1)[0]);
      },
    });
    // A search that ended at once may have begun another already.
    this.search ??= search;
  }

  private pick(hit: Hit<Match>): void {
    this.hit = hit;
    reveal(this.self, hit.range.beg[0]);
    this.mode.status(`${this.options.title}  ${hit.match.text}`);
    this.options.picked?.(hit.match);
  }
}
