import type { CharacterRun } from "@urxvt-ts/api";
import type { Marks, Viewport } from "@urxvt-ts/placements";
import type { Frame } from "../../display/index.ts";
import { CellRow, CONCEAL, COVERED, DEFAULT_BACKGROUND, REVERSE, SELECTED } from "../../screen/cell-row.ts";
import type { Screen } from "../../screen/index.ts";

export function marksOn(screen: Screen): Marks {
  let cells = new CellRow(0);
  const read = (row: number, start: number, end: number) => {
    if (cells.cols !== screen.cols) cells = new CellRow(screen.cols);
    screen.readRow(row, cells, start, end);
    return (col: number) => (cells.attributes[col] & COVERED) !== 0;
  };
  const set = (row: number, start: number, end: number) => {
    read(row, start, end);
    for (let col = start; col < end; col++) cells.attributes[col] |= COVERED;
    screen.writeCells(row, cells, start, end);
  };
  return { read, set };
}

export function viewportOf({ rows, cursor, focused }: Frame, top: number, overlays: Viewport["overlays"]): Viewport {
  return {
    top,
    overlays,
    takeRuns: (code) => rows.flatMap((cells, y) => takeRuns(cells, top + y, code)),
    // A selection and a block cursor show by their background, and their text is unreadable without it.
    showsThrough(y, behind) {
      const { attributes, background } = rows[y];
      const cursorCol = cursor.visible && focused && cursor.shape === "block" && cursor.row === y ? cursor.col : -1;
      const hiding = behind ? SELECTED | REVERSE : SELECTED;
      return (col) =>
        col !== cursorCol && !(attributes[col] & hiding) && (!behind || background[col] === DEFAULT_BACKGROUND);
    },
  };
}

function takeRuns({ codes, marks, attributes, foreground, underlineColor }: CellRow, row: number, code: number) {
  const runs: CharacterRun[] = [];
  for (let col = codes.indexOf(code); col >= 0; col = codes.indexOf(code, col)) {
    const [start, color, line] = [col, foreground[col], underlineColor[col]];
    while (codes[col] === code && foreground[col] === color && underlineColor[col] === line)
      attributes[col++] |= CONCEAL;
    runs.push({ row, col: start, marks: marks.slice(start, col), foreground: color, underline_color: line });
  }
  return runs;
}
