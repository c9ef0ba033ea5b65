import type { CharacterRun } from "@urxvt-ts/api";
import type { Marks, Viewport } from "@urxvt-ts/placements";
import type { Frame } from "../../display/index.ts";
import { CellRow, CONCEAL, COVERED, DEFAULT_BACKGROUND, REVERSE, SELECTED } from "../../screen/cell-row.ts";
import type { Screen } from "../../screen/index.ts";
import { Pen } from "../../screen/pen.ts";

/** Under most pictures a live row is blank and has one style, which spares unpacking it. */
export function marksOn(screen: Screen): Marks {
  let cells = new CellRow(0);
  const live = (row: number) => (row >= 0 && row < screen.rows ? screen.grid.line(row) : undefined);
  const unpack = (row: number, start: number, end: number) => {
    if (cells.cols !== screen.cols) cells = new CellRow(screen.cols);
    screen.readRow(row, cells, start, end);
    return cells.attributes;
  };
  return {
    read(row, start, end) {
      const line = live(row);
      if (line && end <= line.extent && screen.tables.attributesOf(line.styles[start]) & COVERED) {
        const bytes = Buffer.from(line.styles.buffer, line.styles.byteOffset + start * 4, (end - start) * 4);
        if (bytes.subarray(4).equals(bytes.subarray(0, -4))) return true;
      }
      const attributes = unpack(row, start, end);
      return (col) => (attributes[col] & COVERED) !== 0;
    },
    set(row, start, end) {
      const line = live(row);
      if (line && start >= line.extent) {
        const pen = screen.tables.unpackStyle(line.tail, new Pen());
        pen.attributes |= COVERED;
        line.extend(end);
        line.styles.fill(screen.tables.styleOf(pen), start, end);
        line.styled = true;
        return;
      }
      const attributes = unpack(row, start, end);
      for (let col = start; col < end; col++) attributes[col] |= COVERED;
      screen.writeCells(row, cells, start, end);
    },
  };
}

export function viewportOf({ rows, cursor, focused }: Frame, top: number, overlays: Viewport["overlays"]): Viewport {
  const isBlock = cursor.visible && focused && cursor.shape === "block";
  return {
    top,
    overlays,
    cursor: { row: top + cursor.row, col: cursor.col, rows: Number(isBlock), cols: 1 },
    takeRuns: (code) => rows.flatMap((cells, y) => takeRuns(cells, top + y, code)),
    // A selection and a block cursor show by their background, and their text is unreadable without it.
    showsThrough(y, behind) {
      const { attributes, background } = rows[y];
      const cursorCol = isBlock && cursor.row === y ? cursor.col : -1;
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
