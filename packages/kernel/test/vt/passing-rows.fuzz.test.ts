import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Bulk } from "../../src/vt/bulk/bulk.ts";
import { TestTerminal } from "./harness.ts";
import { ALL_OUTPUT, budget, FLOOD_OUTPUT, noise, pieces, TIMEOUT, toBytes } from "./random-output.ts";

const weighted = (weight, arbitrary) => ({ weight, arbitrary });
const sgr = fc.constantFrom(
  ..."m 0m 1;31m 4;38;5;200m 22;39m 0;1;3;4;7;38;5;100m K 44mx\x1b[49m m\x1b(B".split(" "),
  ..."38;2;1;2;3m 1;38;2;255;254;253m 38;2;9;9;9;32m 48;2;0;0;0my\x1b[49m 48;2;7;8;9;38;5;9mz\tz\x1b[m".split(" "),
);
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
  weighted(10, fc.constant("\t")),
  weighted(2, fc.constantFrom("\x1b[48;2;1;1;1m\r\n\x1b[m", "\x1b[38;2;1;256;1m", "\x1b[38;2;1;1m", "\x1b[38;2;;1;1m")),
  weighted(2, fc.constantFrom("\u0301", `a${"\u0301".repeat(17)}`, "\x1b[41m\r\n\x1b[m", "\x1b[41m\x1b[K\x1b[m")),
  weighted(1, FLOOD_OUTPUT.styledWords),
  weighted(1, fc.oneof(noise, ...Object.values(ALL_OUTPUT))),
);

const flood = fc.record({
  cols: fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 21, max: 70 })),
  rows: fc.integer({ min: 1, max: 5 }),
  before: fc.oneof(fc.constant([]), pieces(ALL_OUTPUT, 8)),
  output: fc.array(piece, { minLength: 100, maxLength: 300 }),
  tabFlag: fc.constantFrom("-ptab", "-ptab", "+ptab"),
  cut: fc.nat(3000),
});

test(
  "rows that pass the screen by leave the history and the screen that scrolling would",
  () => {
    const passes = vi.spyOn(Bulk.prototype, "scrollOut");
    let runs = 0;
    const property = fc.property(flood, ({ cols, rows, before, output, tabFlag, cut }) => {
      const bytes = toBytes([...before, ...output, "\x1b[2bZ"]);
      const after = (bulk) =>
        new TestTerminal(cols, rows, ["-sl", "3000", tabFlag])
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

test.each([
  ["a palette colour", "\x1b[38;2;1;2;3ma\x1b[1;31mb\x1b[m"],
  ["a bright background", "\x1b[48;2;1;2;3ma\x1b[101mb\x1b[m"],
  ["the default colours", "\x1b[38;2;1;2;3;48;2;4;5;6ma\x1b[39mb\x1b[49mc"],
])("in a passing row, %s can follow a 24-bit colour", (_, row) => {
  const bytes = Buffer.from(`\n\n\n\r\n${`${row}\r\n`.repeat(200)}`);
  const after = (bulk) => new TestTerminal(7, 4, ["-sl", "300"]).useBulk(bulk).write(bytes).snapshot();
  expect(after(true)).toEqual(after(false));
});
