import type { CellArea } from "@urxvt-ts/api";

/** Some cells of a picture: `fromRow` and `fromCol` say which of its own cells the first is. */
export interface Part extends CellArea {
  fromRow: number;
  fromCol: number;
}

/** Beyond any row or column, and still a small integer. */
export const FAR = 1 << 28;

export function between(top: number, bottom: number, left = -FAR, right = FAR): CellArea {
  return { row: top, col: left, rows: bottom - top, cols: right - left };
}

export function overlap(one: CellArea, other: CellArea): boolean {
  const inRows = one.row < other.row + other.rows && other.row < one.row + one.rows;
  return inRows && one.col < other.col + other.cols && other.col < one.col + one.cols;
}

export function contains(outer: CellArea, { row, col, rows, cols }: CellArea): boolean {
  const inRows = row >= outer.row && row + rows <= outer.row + outer.rows;
  return inRows && col >= outer.col && col + cols <= outer.col + outer.cols;
}

export function inside<Whole extends Part>(part: Whole, area: CellArea): Whole[] {
  const row = Math.max(part.row, area.row);
  const col = Math.max(part.col, area.col);
  const rows = Math.min(part.row + part.rows, area.row + area.rows) - row;
  const cols = Math.min(part.col + part.cols, area.col + area.cols) - col;
  if (rows <= 0 || cols <= 0) return [];
  if (rows === part.rows && cols === part.cols) return [part];
  const from = { fromRow: part.fromRow + row - part.row, fromCol: part.fromCol + col - part.col };
  return [{ ...part, row, col, rows, cols, ...from }];
}

export function outside<Whole extends Part>(part: Whole, area: CellArea): Whole[] {
  if (inside(part, area).length === 0) return [part];
  const { row, col } = area;
  const [bottom, right] = [row + area.rows, col + area.cols];
  const around = [
    between(-FAR, row),
    between(row, bottom, -FAR, col),
    between(row, bottom, right),
    between(bottom, FAR),
  ];
  return around.flatMap((side) => inside(part, side));
}

/** What is left of a part in the cells that pass a test, or in all of a row. Rows that are alike stay together. */
export function where<Whole extends Part>(
  part: Whole,
  testFor: (row: number) => true | ((col: number) => boolean),
): Whole[] {
  const kept: CellArea[] = [];
  let above = new Map<number, CellArea>();
  for (let row = part.row; row < part.row + part.rows; row++) {
    const passes = testFor(row);
    const here = new Map<number, CellArea>();
    for (let col = part.col, end = col + part.cols; col < end; col++) {
      const start = col;
      if (passes === true) col = end;
      else while (col < end && passes(col)) col++;
      if (col === start) continue;
      let area = above.get(start);
      if (area?.cols === col - start) area.rows++;
      else {
        area = { row, col: start, rows: 1, cols: col - start };
        kept.push(area);
      }
      here.set(start, area);
    }
    above = here;
  }
  return kept.flatMap((area) => inside(part, area));
}
