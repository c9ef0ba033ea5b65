import fc from "fast-check";
import { expect, test } from "vitest";
import { rowAfter, rowBefore } from "../../src/screen/index.ts";
import { TestTerminal } from "../vt/harness.ts";
import { ALL_OUTPUT, budget, pieces, TIMEOUT } from "../vt/random-output.ts";

/** The moves that output causes, with like ones joined. */
function movesOf(term, output) {
  const moves = [];
  const stop = term.screen.moves.follow((move) => {
    const last = moves.at(-1);
    const alike = last && ["top", "bottom", "left", "right", "saved"].every((field) => last[field] === move[field]);
    if (alike && last.count * move.count > 0) last.count += move.count;
    else moves.push({ ...move });
  });
  term.write(output);
  stop();
  return moves;
}

test.each([
  ["a line feed", "\x1b[6H\n\n", { top: 0, bottom: 6, count: 2, saved: true }],
  ["a flood", "x\r\n".repeat(5005), { top: 0, bottom: 6, count: 5000, saved: true }],
  ["a flood in a region", `\x1b[2;5r\x1b[5H${"x\r\n".repeat(5000)}`, { top: 1, bottom: 5, count: 5000 }],
  ["RI", "\x1b[2;5r\x1b[2H\x1bM", { top: 1, bottom: 5, count: -1 }],
  ["IL", "\x1b[3H\x1b[2L", { top: 2, bottom: 6, count: -2 }],
  ["DL", "\x1b[M", { top: 0, bottom: 6, count: 1 }],
  ["SU between side margins", "\x1b[?69h\x1b[3;7s\x1b[2S", { top: 0, bottom: 6, left: 2, right: 7, count: 2 }],
])("%s is reported", (_, output, move) => {
  expect(movesOf(new TestTerminal(10, 6), output)).toEqual([{ left: 0, right: 10, saved: false, ...move }]);
});

test("rows are traced through a move, both ways", () => {
  const rows = [-1, 0, 1, 2, 3];
  const region = { top: 1, bottom: 3, left: 0, right: 9, count: 1, saved: false };
  expect(rows.map((row) => rowAfter(region, row))).toEqual([-1, 0, undefined, 1, 3]);
  expect(rows.map((row) => rowBefore(region, row))).toEqual([-1, 0, 2, undefined, 3]);
  const saving = { ...region, top: 0, saved: true };
  expect(rows.map((row) => rowAfter(saving, row))).toEqual([-2, -1, 0, 1, 3]);
  expect(rows.map((row) => rowBefore(saving, row))).toEqual([0, 1, 2, undefined, 3]);
});

test(
  "the bulk interpreter reports the moves that the state machine does",
  () => {
    const property = fc.property(pieces(ALL_OUTPUT, 60), (output) => {
      const moves = (bulk) => movesOf(new TestTerminal(12, 5).useBulk(bulk), output.join(""));
      expect(moves(true)).toEqual(moves(false));
    });
    fc.assert(property, budget(150));
  },
  TIMEOUT,
);
