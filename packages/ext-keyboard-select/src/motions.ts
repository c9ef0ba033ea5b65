import { type Coordinates, NOCHAR, type Term } from "@urxvt-ts/api";
import { type Range, TextLine } from "@urxvt-ts/ext-kit";

/** Where the cursor goes. The caller keeps the result on the screen. */
export type Motion = (term: Term, at: Coordinates) => Coordinates;

const WORD = /[\p{L}\p{N}\p{M}_]+|[^\s\p{L}\p{N}\p{M}_]+/gu;
const BIG_WORD = /\S+/g;

const left: Motion = (term, at) => [at[0], characterAt(term, at).beg[1] - 1];
const right: Motion = (term, at) => characterAt(term, at).end;
const up: Motion = (_, [row, col]) => [row - 1, col];
const down: Motion = (_, [row, col]) => [row + 1, col];
const lineStart = inLine(() => 0);
const lineEnd = inLine((text) => text.trimEnd().length - 1);

export const MOTIONS: ReadonlyMap<string, Motion> = new Map(
  Object.entries<Motion>({
    h: left,
    Left: left,
    l: right,
    Right: right,
    k: up,
    Up: up,
    j: down,
    Down: down,
    0: lineStart,
    Home: lineStart,
    "^": inLine((text) => text.search(/\S/)),
    $: lineEnd,
    End: lineEnd,
    g: (term) => [term.top_row, 0],
    G: (term) => [term.nrow - 1, 0],
    H: (term, [, col]) => [term.view_start(), col],
    M: (term, [, col]) => [term.view_start() + (term.nrow >> 1), col],
    L: (term, [, col]) => [term.view_start() + term.nrow - 1, col],
    w: byWord(WORD, 1, "start"),
    W: byWord(BIG_WORD, 1, "start"),
    b: byWord(WORD, -1, "start"),
    B: byWord(BIG_WORD, -1, "start"),
    e: byWord(WORD, 1, "end"),
    E: byWord(BIG_WORD, 1, "end"),
    "C-f": byPages(1),
    Next: byPages(1),
    "C-b": byPages(-1),
    Prior: byPages(-1),
    "C-d": byPages(0.5),
    "C-u": byPages(-0.5),
  }),
);

/** The cells of the character at a position: more than one for a wide character or a tab. */
export function characterAt(term: Term, [row, col]: Coordinates): Range {
  const cells = term.ROW_t(row) ?? "";
  const continues = (at: number) => cells[at] === NOCHAR || (cells.codePointAt(at - 1) ?? 0) > 0xffff;
  let [first, end] = [col, col + 1];
  while (first > 0 && continues(first)) first--;
  while (continues(end)) end++;
  return { beg: [row, first], end: [row, end] };
}

/** vi's `f` and `F`. */
export function toCharacter(character: string, direction: -1 | 1): Motion {
  return inLine((text, at) =>
    direction > 0 ? text.indexOf(character, at + 1) : text.slice(0, at).lastIndexOf(character),
  );
}

/** A move to an index of the logical line; -1 stays. */
function inLine(target: (text: string, at: number) => number): Motion {
  return (term, at) => {
    const line = new TextLine(term, at[0]);
    const index = target(line.text, line.indexAt(...at));
    return index < 0 ? at : line.positionAt(index);
  };
}

function byPages(pages: number): Motion {
  return (term, [row, col]) => {
    const rows = Math.trunc(pages * (term.nrow - 1));
    term.view_start(term.view_start() + rows);
    return [row + rows, col];
  };
}

function byWord(word: RegExp, direction: -1 | 1, edge: "start" | "end"): Motion {
  const stopsIn = (line: TextLine) => {
    const stops = Array.from(line.text.matchAll(word), ({ 0: text, index }) =>
      line.positionAt(edge === "start" ? index : index + text.length - 1),
    );
    return direction > 0 ? stops : stops.reverse();
  };
  return (term, at) => {
    const [row, col] = characterAt(term, at).beg;
    const line = new TextLine(term, row);
    const stop = stopsIn(line).find((to) => (to[0] - row || to[1] - col) * direction > 0);
    const nextRow = direction > 0 ? line.end + 1 : line.beg - 1;
    if (stop || nextRow < term.top_row || nextRow >= term.nrow) return stop ?? at;
    return stopsIn(new TextLine(term, nextRow))[0] ?? [nextRow, 0];
  };
}
