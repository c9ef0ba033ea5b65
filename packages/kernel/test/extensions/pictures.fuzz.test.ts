import { openTerminal } from "@urxvt-ts/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { budget, FUZZ_TIMEOUT } from "../../../../test/support/fuzz.ts";

const [COLS, ROWS] = [12, 6];
const OUTPUT = [
  ...["x", "xxxxx", "\r\n", "\n\n\n", "\x1bM", "line\r\n".repeat(400)],
  ..."K 1K J 1J 2J 3J 2X L 2M S 2T r 1;4r 2;5r 3;6r ?69l ?69h\x1b[3;8s ?1049h ?1049l 44m m"
    .split(" ")
    .map((end) => `\x1b[${end}`),
];
const cell = { row: fc.nat(ROWS - 2), col: fc.nat(COLS - 3) };
const step = fc.oneof(
  { weight: 5, arbitrary: fc.record({ output: fc.constantFrom(...OUTPUT) }) },
  fc.record({ moveTo: fc.record(cell) }),
  { weight: 2, arbitrary: fc.record({ place: fc.record(cell) }) },
  fc.record({ view: fc.integer({ min: -9, max: 0 }) }),
  fc.record({ rows: fc.integer({ min: ROWS, max: ROWS + 3 }) }),
);

test("an erasable picture stays on exactly the text that it was put on", { timeout: FUZZ_TIMEOUT }, async () => {
  const t = await openTerminal({ cols: COLS, rows: ROWS, resources: { saveLines: 8, scrollTtyOutput: false } });
  const { term } = t;
  const picture = term.new_picture({ width: 1, height: 1, data: Uint8Array.of(255, 0, 0, 255) });
  const check = (steps) => {
    t.output("\x1bc");
    t.resize(COLS, ROWS);
    for (const { output, moveTo, place, view, rows } of steps) {
      if (output) term.cmd_parse(output);
      else if (moveTo) term.screen_cur(moveTo.row, moveTo.col);
      else if (place) {
        for (const row of [place.row, place.row + 1]) {
          term.ROW_t(row, "###", place.col);
          term.ROW_l(row, Math.max(term.ROW_l(row), place.col + 3));
        }
        picture.place({ at: [place.row, place.col], width: 30, height: 40, erasable: true });
      } else if (rows) t.resize(COLS, rows);
      else term.view_start(view);
      // Output that follows at once finds the marks unread.
      if (output && output.length % 2) continue;
      const text = t.visible();
      const cells = (test) =>
        Array.from({ length: term.nrow * COLS }, (_, at) => (test(Math.floor(at / COLS), at % COLS) ? "#" : ".")).join(
          "",
        );
      expect(cells((row, col) => t.pictureColor(col * 10, row * 20))).toBe(
        cells((row, col) => text[row]?.[col] === "#"),
      );
    }
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 40, size: "max" }), check), budget(40));
});
