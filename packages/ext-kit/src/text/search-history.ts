import type { Coordinates, Extension, Guard } from "@urxvt-ts/api";
import { compareCoordinates, type Range } from "./range.ts";
import { type Span, TextLine } from "./text-line.ts";

export interface Hit<Match extends Span = Span> {
  line: TextLine;
  match: Match;
  range: Range;
}

export interface Search<Match extends Span> {
  /** A match must start before this (-1) or after it (1). The column may lie outside the row. */
  from: Coordinates;
  direction: -1 | 1;
  /** The matches in a line, in any order. */
  find(line: TextLine): readonly Match[];
  /** Called once, with the nearest match, unless the search is disposed first. */
  done(hit: Hit<Match> | undefined): unknown;
  /** Runs each slice of the work; for a time limit. The search ends silently if this does not call `slice` to its end. */
  around?(slice: () => void): void;
}

const SLICE_MS = 10;
/** However busy the machine is, a match on the screen is found at once. */
const MIN_SLICE_ROWS = 200;

/** Searches screen and history in slices, between which the terminal goes on. The first runs before this returns. */
export function searchHistory<Match extends Span>(self: Extension, search: Search<Match>): Guard {
  const { from, direction, around = (slice) => slice() } = search;
  const scrolledAtStart = self.scrolled_rows;
  /** The next row to read, numbered as at the start: output may scroll between slices. */
  let next = Math.max(self.top_row, Math.min(from[0], self.nrow - 1));
  let timer: Guard | undefined;

  const scan = (): Hit<Match> | "none" | "more" => {
    const scrolled = self.scrolled_rows - scrolledAtStart;
    const origin: Coordinates = [from[0] - scrolled, from[1]];
    const { top_row, nrow } = self;
    // The first slice is the least: each typed key starts a search, and many keys can come in one turn of the loop.
    const deadline = timer ? performance.now() + SLICE_MS : 0;
    const first = next - scrolled;
    for (let row = first; row >= top_row && row < nrow; ) {
      const line = new TextLine(self.term, row);
      const hit = nearest(line, search.find(line), origin, direction);
      if (hit) return hit;
      row = direction < 0 ? line.beg - 1 : line.end + 1;
      next = row + scrolled;
      if (Math.abs(row - first) >= MIN_SLICE_ROWS && performance.now() > deadline) return "more";
    }
    return "none";
  };
  const step = () => {
    let outcome = undefined as ReturnType<typeof scan> | undefined;
    around(() => {
      outcome = scan();
    });
    if (outcome === "more") timer = self.after(0, step);
    else if (outcome) search.done(outcome === "none" ? undefined : outcome);
  };
  step();
  return { dispose: () => timer?.dispose() };
}

function nearest<Match extends Span>(
  line: TextLine,
  matches: readonly Match[],
  origin: Coordinates,
  direction: number,
): Hit<Match> | undefined {
  if (matches.length === 0) return undefined;
  const match = matches
    .toSorted((a, b) => (a.start - b.start) * direction)
    .find(({ start }) => compareCoordinates(line.positionAt(start), origin) * direction > 0);
  return match && { line, match, range: line.rangeOf(match) };
}
