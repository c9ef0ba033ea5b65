import { CONTINUATION, type Position, type Screen, SPACE, TAB } from "../../screen/index.ts";
import { type Range, readCells } from "./range.ts";

const IDEOGRAPHIC_SPACE = 0x3000;

type CellKind = "blank" | "delimiter" | "word";

/** The logical line at a row, with its newline. */
export function lineAt(screen: Screen, row: number): Range {
  let first = row;
  let last = row;
  while (first > screen.topRow && screen.isWrapped(first - 1)) first--;
  while (last < screen.rows - 1 && screen.isWrapped(last)) last++;
  return { beg: { row: first, col: 0 }, end: { row: last, col: screen.cols } };
}

/** The run of word characters, delimiters or blanks at a position. It follows wraps. */
export function wordAt(screen: Screen, { row, col }: Position, cutchars: string): Range {
  const kindsOf = (row: number) => cellKinds(screen, row, cutchars);
  const clicked = kindsOf(row);
  if (col >= clicked.length) return { beg: { row, col: clicked.length }, end: { row, col: screen.cols } };
  const kind = clicked[col];

  const beg = { row, col };
  for (let kinds = clicked; ; ) {
    while (beg.col > 0 && kinds[beg.col - 1] === kind) beg.col--;
    if (beg.col > 0 || beg.row <= screen.topRow || !screen.isWrapped(beg.row - 1)) break;
    kinds = kindsOf(beg.row - 1);
    if (kinds.at(-1) !== kind) break;
    beg.row--;
    beg.col = kinds.length;
  }

  const end = { row, col };
  for (let kinds = clicked; ; ) {
    while (kinds[end.col] === kind) end.col++;
    if (end.col < kinds.length || end.row >= screen.rows - 1 || !screen.isWrapped(end.row)) break;
    kinds = kindsOf(end.row + 1);
    if (kinds[0] !== kind) break;
    end.row++;
    end.col = 0;
  }
  return { beg, end };
}

function cellKinds(screen: Screen, row: number, cutchars: string): CellKind[] {
  const { codes, length } = readCells(screen, row);
  let kind: CellKind = "blank";
  return Array.from(codes.subarray(0, length), (code) => {
    if (code === SPACE || code === TAB || code === IDEOGRAPHIC_SPACE) kind = "blank";
    else if (code !== CONTINUATION) kind = cutchars.includes(String.fromCodePoint(code)) ? "delimiter" : "word";
    return kind;
  });
}
