import { openTerminal } from "@urxvt-ts/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { CellRow } from "../../src/screen/index.ts";
import { ALL_OUTPUT, budget, pieces, TIMEOUT } from "../vt/random-output.ts";

const [COLS, ROWS] = [12, 5];
const cell = fc.tuple(fc.nat(ROWS - 1), fc.nat(COLS));
const rowSize = fc.constantFrom("\x1b#5", "\x1b#6");
const step = fc.oneof(
  { weight: 12, arbitrary: fc.record({ output: pieces({ ...ALL_OUTPUT, rowSize }, 4) }) },
  { weight: 2, arbitrary: fc.record({ view: fc.nat(7) }) },
  { weight: 1, arbitrary: fc.record({ drag: fc.tuple(cell, cell, fc.constantFrom("", "M"), fc.boolean()) }) },
  { weight: 1, arbitrary: fc.record({ overlay: fc.option(cell, { freq: 2 }) }) },
);

const describeRow = (row) =>
  `${row.text(0, row.cols)}|${row.attributes}|${row.foreground}|${row.background}|${row.underlineColor}|${row.size}`;

/** Keeps the rows that a display would have if it trusted each frame's `changes`. */
function followChanges(window) {
  const copy = { rows: [] };
  const draw = window.draw.bind(window);
  window.draw = (frame) => {
    const { sources, starts, ends, firstRow, endRow } = frame.changes;
    copy.rows = frame.rows.map((row, y) => {
      if (y < firstRow || y >= endRow) return copy.rows[y];
      const tail = [row.codes, row.attributes, row.background].map((words) => new Set(words.subarray(row.blankFrom)));
      expect(row.blankFrom === row.cols || (tail[0].has(0x20) && tail.every(({ size }) => size === 1))).toBe(true);
      const kept = copy.rows[sources[y]] ?? new CellRow(row.cols);
      for (let col = starts[y]; col < ends[y]; col++) kept.copyCell(col, row, col);
      return ends[y] > 0 ? Object.assign(kept, { size: row.size }) : kept;
    });
    draw(frame);
  };
  return copy;
}

test.each([
  ["the state machine", Number.POSITIVE_INFINITY],
  ["the bulk interpreter", 0],
])(
  "through %s, the moves and the columns written give the rows that reading everything does",
  async (_, threshold) => {
    const property = fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 60 }), async (steps) => {
      using t = await openTerminal({ cols: COLS, rows: ROWS, resources: { scrollTtyOutput: false, saveLines: 6 } });
      const { terminal } = t;
      terminal.emulator.bulks.threshold = threshold;
      const copy = followChanges(terminal.window);
      const shown = () => {
        t.advance(20);
        return copy.rows.map(describeRow);
      };
      terminal.frames.invalidate();
      for (const { output, view, drag, overlay } of steps) {
        if (output) t.output(output.join(""));
        else if (view !== undefined) terminal.view.start = -view;
        else if (overlay) terminal.overlays.openMessage(overlay[1], overlay[0], ["ab"]);
        else if (!drag) terminal.overlays.shown[0]?.hide();
        else {
          t.mouseDown(...drag[0], { modifiers: drag[2] });
          t.mouseMove(...drag[1]);
          if (drag[3]) t.mouseUp(...drag[1]);
        }
        const patched = shown();
        terminal.frames.invalidate();
        expect([patched, t.warnings]).toEqual([shown(), []]);
      }
    });
    // Shrinking takes minutes, as each try opens a terminal.
    await fc.assert(property, { ...budget(40), endOnFailure: true });
  },
  TIMEOUT,
);

test("a typed key changes one column, and a line feed brings one new row", async () => {
  const t = await openTerminal({ cols: COLS, rows: 3 });
  t.output("a\r\nb\r\nc");
  const draw = vi.spyOn(t.window, "draw");
  const changesAfter = (output) => {
    t.output(output);
    const { sources, starts, ends } = draw.mock.lastCall[0].changes;
    return Array.from(sources, (source, y) => (ends[y] > 0 ? [source, starts[y], ends[y]] : source));
  };
  expect(changesAfter("d")).toEqual([0, 1, [2, 1, 2]]);
  expect(changesAfter("\r\n")).toEqual([1, 2, [-1, 0, COLS]]);
});
