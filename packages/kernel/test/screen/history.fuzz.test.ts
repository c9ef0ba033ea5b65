import fc from "fast-check";
import { expect, test } from "vitest";
import { TestTerminal } from "../vt/harness.ts";
import { ALL_OUTPUT, budget, FLOOD_OUTPUT, OTHER_OUTPUT, pieces, TIMEOUT } from "../vt/random-output.ts";

const width = fc.integer({ min: 2, max: 30 });
const height = fc.integer({ min: 1, max: 8 });

test(
  "rows read the same from the history as they did on the screen",
  () => {
    const property = fc.property(width, height, pieces(ALL_OUTPUT, 40), (cols, rows, output) => {
      const term = new TestTerminal(cols, rows).write(`${output.join("")}\x18\x1b[!p`);
      const from = (first: number) => Array.from({ length: rows }, (_, row) => term.describeRow(first + row));
      const live = from(0);
      term.write(`\x1b[${rows}S`);
      expect(from(-rows)).toEqual(live);
    });
    fc.assert(property, budget(200));
  },
  TIMEOUT,
);

/** Each logical line's characters with their looks, and the place in them that a position names. */
function logical(term: TestTerminal, position = { row: 0, col: 0 }) {
  const { screen } = term;
  const lines: string[][] = [[]];
  let place: number[] = [];
  for (let row = screen.topRow; row < screen.rows; row++) {
    const cells = term.cells(row);
    const line = lines[lines.length - 1];
    for (let col = 0; col <= screen.cols; col++) {
      if (row === position.row && col === position.col) place = [lines.length, line.length];
      const text = col < cells.length ? cells.text(col, col + 1) : "";
      const look = [cells.attributes, cells.foreground, cells.background, cells.underlineColor].map(
        (part) => part[col],
      );
      if (text) line.push(`${text} ${look} ${screen.linkAt(row, col)?.uri}`);
    }
    if (!cells.wrapped) lines.push([]);
  }
  while (lines.at(-1)?.length === 0) lines.pop();
  return { lines, place };
}

const cursorOf = ({ screen }: TestTerminal) => ({
  row: screen.cursorRow,
  col: screen.cursorCol + Number(screen.pendingWrap),
});

const { unicode, colours, strings } = OTHER_OUTPUT;
const text = pieces({ unicode, colours, strings, words: FLOOD_OUTPUT.styledWords, newline: fc.constant("\r\n") }, 40);
const sizes = fc.array(fc.tuple(width, height), { minLength: 2, maxLength: 6 });

test(
  "resizing loses no text or style, and the cursor and an anchor stay on their characters",
  () => {
    const property = fc.property(text, sizes, fc.nat(), fc.nat(), (output, [first, ...later], pickRow, pickCol) => {
      const term = new TestTerminal(...first, ["-sl", "10000"]).write(output.join(""));
      const { screen } = term;
      const row = screen.topRow + (pickRow % (screen.cursorRow - screen.topRow + 1));
      const anchor = { row, col: pickCol % Math.max(1, screen.rowLength(row)) };
      const state = () => [logical(term, cursorOf(term)), logical(term, anchor).place];
      const before = state();
      for (const [cols, rows] of later) {
        term.emulator.resize(cols, rows, [anchor]);
        expect(state()).toEqual(before);
      }
    });
    fc.assert(property, budget(200));
  },
  TIMEOUT,
);

test(
  "output that goes on after a resize reads as if there had been none",
  () => {
    const property = fc.property(text, text, sizes, (early, late, [first, second]) => {
      const open = () => new TestTerminal(...first, ["-sl", "10000"]).write(early.join(""));
      const resized = open();
      resized.emulator.resize(...second);
      expect(logical(resized.write(late.join(""))).lines).toEqual(logical(open().write(late.join(""))).lines);
    });
    fc.assert(property, budget(200));
  },
  TIMEOUT,
);
