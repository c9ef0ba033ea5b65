import { type Rend, RS_Uline, type Term } from "@urxvt-ts/api";
import { restyle } from "./range.ts";
import { type Span, TextLine } from "./text-line.ts";

export function underline(rend: Rend): Rend {
  return rend | RS_Uline;
}

/** For `on_line_update`: gives the matches in the line at `row` their style, which is an underline by default. */
export function markLine(
  term: Term,
  row: number,
  find: (line: TextLine) => readonly (Span & { style?: (rend: Rend) => Rend })[],
): void {
  const top = term.view_start();
  const line = new TextLine(term, Math.max(row, top));
  const matches = find(line);
  if (matches.length === 0) return;
  const [first, last] = [line.indexAt(top, 0), line.indexAt(top + term.nrow, 0)];
  // The first match has priority, so it is painted last.
  for (const match of matches.toReversed()) {
    if (match.end > first && match.start < last) restyle(term, line.rangeOf(match), match.style ?? underline);
  }
}
