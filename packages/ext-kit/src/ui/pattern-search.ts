import type { Coordinates, Extension, Guard } from "@urxvt-ts/api";
import { compareCoordinates } from "../text/range.ts";
import { type Hit, searchHistory } from "../text/search-history.ts";
import { type Span, type TextLine, visibleLines } from "../text/text-line.ts";
import type { ModeKey } from "./keys.ts";
import type { Highlight } from "./mode.ts";

/** What `PerlRegex` offers. */
export interface Matcher {
  matches(text: string): Iterable<Span>;
}

const TIME_LIMIT_SECONDS = 1;
const MAX_LENGTH = 1000;

/** A pattern that the user is typing, and the search for it. It ignores case until it has an upper-case letter. */
export class PatternSearch {
  source = "";
  /** Why there is no result: "searching", "not found", or what is wrong with the pattern. */
  note = "";
  private readonly self: Extension;
  private readonly compile: (source: string, flags: string) => Matcher;
  private readonly stops: "match" | "line";
  private matcher: Matcher | undefined;
  private running: Guard | undefined;
  private counting: Guard | undefined;
  /** Where each match starts, newest first; set once all are counted. */
  private starts: Coordinates[] | undefined;
  private waiting: (() => unknown)[] = [];

  /** With `stops` set to "line", a search finds only the first match of each line. */
  constructor(self: Extension, stops: "match" | "line", compile: (source: string, flags: string) => Matcher) {
    this.stops = stops;
    this.self = self;
    this.compile = compile;
  }

  /** Applies a key that edits the pattern; false for any other. */
  edit({ name, text }: ModeKey): boolean {
    if (text) this.set(this.source + text);
    else if (name === "BackSpace" || name === "C-h") this.set(this.source.replace(/.$/su, ""));
    else if (name === "C-u") this.set("");
    else return false;
    return true;
  }

  /** Appends the first line of a text. */
  paste(text: string): void {
    this.set(this.source + /.*/.exec(text)?.[0]);
  }

  set(source: string): void {
    this.cancel();
    this.source = source.slice(0, MAX_LENGTH);
    this.matcher = undefined;
    this.starts = undefined;
    const exactCase = /\p{Lu}/u.test(this.source.replace(/\\(?:[pPxN]\{[^}]*\}?|.)/g, ""));
    try {
      if (source) this.matcher = this.compile(this.source, exactCase ? "" : "i");
      this.note = "";
    } catch (error) {
      this.note = `invalid: ${error instanceof Error ? error.message : error}`;
    }
  }

  /** The pattern as a prompt of one row. A long one loses its start. After `count`, it gives the place of `hit`. */
  prompt(prefix: string, hit?: Hit): string {
    const remark = this.note ? `(${this.note})` : hit && this.placeOf(hit);
    const suffix = remark ? `█  ${remark}` : "█";
    const room = Math.max(8, this.self.ncol - prefix.length - suffix.length);
    const shown = Array.from(this.source).slice(-room);
    while (this.self.strwidth(shown.join("")) > room) shown.shift();
    return prefix + shown.join("") + suffix;
  }

  /** Calls back with the nearest match, or with none, also if the pattern is empty or at fault. */
  seek(from: Coordinates, direction: -1 | 1, done: (hit: Hit | undefined) => unknown): void {
    this.running?.dispose();
    if (!this.matcher) return void done(undefined);
    this.note = "searching";
    this.running = undefined;
    const finish = (hit: Hit | undefined) => {
      if (this.matcher) this.note = hit ? "" : "not found";
      done(hit);
      while (this.note !== "searching" && this.waiting.length > 0) this.waiting.shift()?.();
    };
    const search = searchHistory(this.self, {
      from,
      direction,
      find: (line) => this.stopsIn(line),
      done: finish,
      around: (slice) => this.limited(slice) || finish(undefined),
    });
    this.running ??= search;
  }

  /** Counts the places that `seek` can stop at, in slices. Output must be held back meanwhile. */
  count(done: () => unknown): void {
    this.counting?.dispose();
    this.starts = undefined;
    if (!this.matcher) return;
    const starts: Coordinates[] = [];
    this.counting = searchHistory(this.self, {
      from: [this.self.nrow, 0],
      direction: -1,
      find: (line) => {
        for (const { start } of this.stopsIn(line).reverse()) starts.push(line.positionAt(start));
        return [];
      },
      done: () => {
        this.starts = starts;
        done();
      },
      around: (slice) => this.limited(slice) || done(),
    });
  }

  /** Runs something now, or once the search has ended: keys that act on the result may come before it. */
  whenSettled(action: () => unknown): void {
    if (this.note === "searching") this.waiting.push(action);
    else action();
  }

  /** Every match in view. */
  highlights(): Highlight[] {
    const found: Highlight[] = [];
    if (!this.matcher) return found;
    this.limited(() => {
      for (const line of visibleLines(this.self.term)) {
        for (const match of line.inView(this.find(line))) found.push({ range: line.rangeOf(match) });
      }
    });
    return found;
  }

  cancel(): void {
    this.running?.dispose();
    this.counting?.dispose();
    this.waiting = [];
    if (this.note === "searching") this.note = "";
  }

  private placeOf({ range }: Hit): string | undefined {
    const index = this.starts?.findIndex((start) => compareCoordinates(start, range.beg) === 0) ?? -1;
    return index < 0 ? undefined : `${index + 1} of ${this.starts?.length}`;
  }

  private stopsIn(line: TextLine): Span[] {
    return this.find(line).slice(0, this.stops === "line" ? 1 : undefined);
  }

  private find(line: TextLine): Span[] {
    const spans: Span[] = [];
    for (const span of this.matcher?.matches(line.text) ?? []) if (span.end > span.start) spans.push(span);
    return spans;
  }

  private limited(work: () => void): boolean {
    try {
      this.self.run_limited(TIME_LIMIT_SECONDS, work);
      return true;
    } catch (error) {
      if ((error as Error).name !== "TimeoutError") throw error;
      this.matcher = undefined;
      this.note = "this pattern takes too long";
      return false;
    }
  }
}
