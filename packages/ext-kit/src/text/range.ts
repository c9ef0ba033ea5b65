import type { Coordinates, Rend, Term } from "@urxvt-ts/api";

/** Cells in reading order. The end is exclusive. */
export interface Range {
  beg: Coordinates;
  end: Coordinates;
}

export function compareCoordinates(a: Coordinates, b: Coordinates): number {
  return a[0] - b[0] || a[1] - b[1];
}

export interface Styling {
  range: Range;
  style(rend: Rend): Rend;
}

/** Changes the renditions of ranges, in order and as far as they are in view. Returns a function that puts them back. */
export function restyle(term: Term, stylings: readonly Styling[]): () => void {
  const top = term.view_start();
  const bottom = top + term.nrow - 1;
  const rows = new Map<number, { old: Rend[]; rends: Rend[] }>();
  for (const { range, style } of stylings) {
    const { beg, end } = range;
    for (let row = Math.max(beg[0], top); row <= Math.min(end[0], bottom); row++) {
      const old = rows.get(row)?.old ?? term.ROW_r(row) ?? [];
      const rends = rows.get(row)?.rends ?? [...old];
      rows.set(row, { old, rends });
      const stop = row === end[0] ? Math.min(end[1], rends.length) : rends.length;
      for (let col = row === beg[0] ? beg[1] : 0; col < stop; col++) rends[col] = style(rends[col]);
    }
  }
  const changed = [...rows].filter(([, { old, rends }]) => rends.some((rend, col) => rend !== old[col]));
  for (const [row, { rends }] of changed) term.ROW_r(row, rends);
  return () => {
    for (const [row, { old }] of changed) term.ROW_r(row, old);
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
