import type { Coordinates, Rend, Term } from "@urxvt-ts/api";

/** Cells in reading order. The end is exclusive. */
export interface Range {
  beg: Coordinates;
  end: Coordinates;
}

export function compareCoordinates(a: Coordinates, b: Coordinates): number {
  return a[0] - b[0] || a[1] - b[1];
}

/** Changes the renditions of a range, as far as it is in view. Returns a function that puts them back. */
export function restyle(term: Term, { beg, end }: Range, change: (rend: Rend) => Rend): () => void {
  const top = term.view_start();
  const undo: (() => unknown)[] = [];
  for (let row = Math.max(beg[0], top); row <= Math.min(end[0], top + term.nrow - 1); row++) {
    const from = row === beg[0] ? beg[1] : 0;
    const old = term.ROW_r(row)?.slice(from, row === end[0] ? end[1] : undefined) ?? [];
    const rends = old.map((rend) => change(rend));
    if (rends.every((rend, index) => rend === old[index])) continue;
    term.ROW_r(row, rends, from);
    undo.push(() => term.ROW_r(row, old, from));
  }
  return () => {
    for (const step of undo) step();
  };
}

/** Centres a row in the view, as far as scrolling allows. */
export function reveal(term: Term, row: number): void {
  term.view_start(row - (term.nrow >> 1));
  term.want_refresh();
}

/** Highlights a range and makes it the PRIMARY selection, as the mouse would. */
export function selectRange(term: Term, { beg, end }: Range, time: number, rectangular = false): void {
  term.selection_mark(...beg);
  term.selection_beg(...beg);
  term.selection_end(...end);
  term.selection_make(time, rectangular);
}
