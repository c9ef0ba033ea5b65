import type { CellArea, CharacterRun } from "@urxvt-ts/api";
import type { Frame, FramePicture } from "../display/index.ts";
import { CONCEAL, DEFAULT_BACKGROUND, REVERSE, SELECTED } from "../screen/cell-row.ts";
import { between, inside, outside, type Part, where } from "./areas.ts";
import type { Layout, StoredPicture } from "./picture.ts";

/** A part of a picture that is to be in a frame. */
export interface Shown extends Part {
  readonly picture: StoredPicture;
  readonly layout: Layout;
}

/** Finds the cells of a frame that hold a character, and hides its glyph. The frame starts at row `top`. */
export function takeRuns(frame: Frame, top: number, code: number): CharacterRun[] {
  const runs: CharacterRun[] = [];
  for (const [y, { codes, marks, attributes, foreground, underlineColor }] of frame.rows.entries()) {
    for (let col = codes.indexOf(code); col >= 0; col = codes.indexOf(code, col)) {
      const start = col;
      const colors = { foreground: foreground[col], underline_color: underlineColor[col] };
      do attributes[col++] |= CONCEAL;
      while (
        codes[col] === code &&
        foreground[col] === foreground[start] &&
        underlineColor[col] === underlineColor[start]
      );
      runs.push({ row: top + y, col: start, marks: marks.slice(start, col), ...colors });
    }
  }
  return runs;
}

/** Puts parts in the order of drawing, without the cells where something else has to be seen. */
export function compose(parts: Shown[], frame: Frame, top: number, overlays: readonly CellArea[]): FramePicture[] {
  const window = between(0, frame.rows.length, 0, frame.rows[0].cols);
  let left = parts.flatMap((part) => inside({ ...part, row: part.row - top }, window));
  for (const overlay of overlays) left = left.flatMap((part) => outside(part, overlay));
  return left
    .flatMap((part) => (part.layout.under ? where(part, (row) => showsThrough(frame, row, part.layout)) : [part]))
    .sort((one, other) => one.layout.z - other.layout.z)
    .flatMap(({ picture: { image }, layout, ...part }) => (image ? [{ ...part, view: { ...layout, image } }] : []));
}

/** A selection and a block cursor show by their background, and their text is unreadable without it. */
function showsThrough({ rows, cursor, focused }: Frame, row: number, { behind }: Layout): (col: number) => boolean {
  const { attributes, background } = rows[row];
  const cursorCol = cursor.visible && focused && cursor.shape === "block" && cursor.row === row ? cursor.col : -1;
  const hiding = behind ? SELECTED | REVERSE : SELECTED;
  return (col) =>
    col !== cursorCol && (attributes[col] & hiding) === 0 && (!behind || background[col] === DEFAULT_BACKGROUND);
}
