import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Bulk } from "../../src/vt/bulk/bulk.ts";
import { TestTerminal } from "./harness.ts";
import { ALL_OUTPUT, budget, FLOOD_OUTPUT, noise, pieces, TIMEOUT, toBytes } from "./random-output.ts";

const weighted = (weight, arbitrary) => ({ weight, arbitrary });
const sgr = fc.constantFrom(..."m 0m 1;31m 4;38;5;200m 22;39m 0;1;3;4;7;38;5;100m K 44mx\x1b[49m".split(" "));
const character = fc.constantFrom(..."a é я 中 😀 𝐀 e\u0301 中\u0301\u0302 😀\ufe0f 𝐀\u0301".split(" "));

/** What rows can pass with, and now and then something that they cannot. */
const piece = fc.oneof(
  weighted(60, fc.string({ unit: "grapheme-ascii", maxLength: 40, size: "max" })),
  weighted(60, fc.constant("\r\n")),
  weighted(
    40,
    sgr.map((rest) => `\x1b[${rest}`),
  ),
  weighted(30, fc.string({ unit: character, maxLength: 8 })),
  weighted(2, fc.constantFrom("\u0301", `a${"\u0301".repeat(17)}`, "\x1b[41m\r\n\x1b[m", "\x1b[41m\x1b[K\x1b[m")),
  weighted(1, FLOOD_OUTPUT.styledWords),
  weighted(1, fc.oneof(noise, ...Object.values(ALL_OUTPUT))),
);

const flood = fc.record({
  cols: fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 21, max: 70 })),
  rows: fc.integer({ min: 1, max: 5 }),
  before: fc.oneof(fc.constant([]), pieces(ALL_OUTPUT, 8)),
  output: fc.array(piece, { minLength: 60, maxLength: 250 }),
  cut: fc.nat(3000),
});

test(
  "rows that pass the screen by leave the history and the screen that scrolling would",
  () => {
    const passes = vi.spyOn(Bulk.prototype, "scrollOut");
    let runs = 0;
    const property = fc.property(flood, ({ cols, rows, before, output, cut }) => {
      const bytes = toBytes([...before, ...output, "\x1b[2bZ"]);
      const after = (bulk) =>
        new TestTerminal(cols, rows, ["-sl", "3000"])
          .useBulk(bulk)
          .write(bytes.subarray(0, cut))
          .write(bytes.subarray(cut))
          .snapshot();
      runs++;
      expect(after(true)).toEqual(after(false));
    });
    fc.assert(property, budget(150));
    expect(passes.mock.calls.length).toBeGreaterThan(runs / 2);
  },
  TIMEOUT,
);

test.each([
  ["empty rows", "\r\n"],
  ["short styled rows", "\x1b[31mx\x1b[32my\r\n"],
  ["one endless line", "0123456789中"],
])("%s fill the buffer for passing rows many times over, and all reach the history", (_, text) => {
  const bytes = Buffer.from(`\n\n\n\r\n${text.repeat(300_000 / text.length)}`);
  const after = (bulk) => {
    const { screen } = new TestTerminal(7, 4, ["-sl", "200000"]).useBulk(bulk).write(bytes);
    const rows = Array.from({ length: screen.rows - screen.topRow }, (_, at) => screen.lineText(screen.topRow + at));
    return [screen.scrolledRows, rows.join("\n")];
  };
  expect(after(true)).toEqual(after(false));
});
