import { type Rend, RS_Uline, type Term } from "@urxvt-ts/api";
import { restyle } from "./range.ts";
import { type Span, TextLine } from "./text-line.ts";

function underline(rend: Rend): Rend {
  return rend | RS_Uline;
}

/** For `on_line_update`: gives the matches in the line at `row` their style, which is an underline by default. */
export function markLine(
  term: Term,
  row: number,
  find: (line: TextLine) => readonly (Span & { style?: (rend: Rend) => Rend })[],
): void {
  const line = new TextLine(term, Math.max(row, term.view_start()));
  const matches = find(line);
  if (matches.length === 0) return;
  const stylings = line
    .inView(matches)
    .map((match) => ({ range: line.rangeOf(match), style: match.style ?? underline }));
  // The first match has priority, so it is painted last.
  restyle(term, stylings.reverse());
}
