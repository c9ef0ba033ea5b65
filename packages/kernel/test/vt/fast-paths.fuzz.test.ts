import fc from "fast-check";
import { expect, test } from "vitest";
import { CellRow } from "../../src/screen/cell-row.ts";
import { StateMachine } from "../../src/vt/parser/state-machine.ts";
import { TestTerminal } from "./harness.ts";
import {
  ALL_OUTPUT,
  budget,
  FLOOD_OUTPUT,
  noise,
  OTHER_OUTPUT,
  OUTPUT,
  pieces,
  TIMEOUT,
  toBytes,
} from "./random-output.ts";

const FLAGS = ["-insecure", "-sl", "20"];
/** Brings out the state that a snapshot does not show: what REP repeats, the packed pen, and cells never written. */
const PROBE = "\x1b[2bZ\x1b[1$w\x1b[?6l\x1b[0;0;1;1;99;99*y";

const size = fc.record({
  cols: fc.oneof(fc.integer({ min: 1, max: 14 }), fc.integer({ min: 15, max: 82 })),
  rows: fc.integer({ min: 1, max: 6 }),
});
const chunkSizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 4000 })), {
  minLength: 1,
});

/** The state machine alone, which takes no shortcut. */
function plainly({ cols, rows }, bytes) {
  const term = new TestTerminal(cols, rows, FLAGS);
  const machine = new StateMachine(Reflect.get(term.emulator, "vt"));
  for (let at = 0; at < bytes.length; at++) machine.take(bytes, at, at + 1);
  return term.snapshot();
}

/** As a pty does it: through one buffer, which holds stale bytes after each chunk. */
function writeInChunks(term, bytes, sizes) {
  const buffer = Buffer.alloc(4096, "7m");
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const length = bytes.copy(buffer, 0, at, at + sizes[turn % sizes.length]);
    term.emulator.write(buffer, length);
    at += length;
  }
  return term.snapshot();
}

const { lines, styledWords, anyText, redraws } = FLOOD_OUTPUT;
const { unicode, colours, strings, charsets } = OTHER_OUTPUT;
const rowSize = fc.constantFrom("\x1b#3", "\x1b#5", "\x1b#6");
const clusters = fc
  .array(
    fc.constantFrom(
      ..."a👍🏽🇩🇪❤⌚\u200d\ufe0f\ufe0eक्ि\u0600\u1100가\u11a8日",
      "\x1b[?2027h",
      "\x1b[?2027h",
      "\x1b[?2027l",
    ),
  )
  .map((parts) => parts.join(""));
const links = fc.constantFrom(
  ...[";", ";", ";http://a", ";http://b;c", "id=1;http://a", "x=y:id=2;z", "", "id=1", ";a\x7fb", ";a\tb"].flatMap(
    (payload) => ["\x07", "\x1b\\", "\x1b[m"].map((end) => `\x1b]8;${payload}${end}`),
  ),
);
const clearing = fc.constantFrom(
  "\x1b[J",
  "\x1b[0J",
  "\x1b[2J",
  "\x1b[?1049h",
  "\x1b[?1049h",
  "\x1b[?1049l",
  "\x1b[44m",
);
const { motion, margins, editing } = OUTPUT;

test.each([
  ["plain lines", { lines }],
  ["coloured lines", { lines, styledWords, colours, strings }],
  ["text of any script", { lines, anyText, unicode, styledWords, motion }],
  ["full-screen programs", { lines, styledWords, unicode, motion, margins, editing }],
  ["24-bit redraws among links and guarded cells", { lines, redraws, motion, colours, strings, charsets }],
  ["links among colours", { lines, links, moreLinks: links, styledWords, colours, redraws }],
  ["clearing both screens", { lines, clearing, moreClearing: clearing, motion, unicode, strings, charsets, rowSize }],
  ["grapheme clusters among all modes", { ...OUTPUT, lines, clusters, moreClusters: clusters }],
  ["lines of grapheme clusters", { lines, clusters, colours, motion }],
  ["moves and erasing among all modes", { ...OUTPUT, colours, charsets }],
  ["everything, with broken bytes", { ...ALL_OUTPUT, noise, rowSize }],
])(
  "the bulk interpreter and cuts change nothing: %s",
  (_, groups) => {
    const property = fc.property(size, pieces(groups, 50), chunkSizes, (size, output, sizes) => {
      const bytes = toBytes([...output, PROBE]);
      const expected = plainly(size, bytes);
      expect(new TestTerminal(size.cols, size.rows, FLAGS).write(bytes).snapshot()).toEqual(expected);
      for (const bulk of [true, false]) {
        const term = new TestTerminal(size.cols, size.rows, FLAGS).useBulk(bulk);
        expect(writeInChunks(term, bytes, sizes)).toEqual(expected);
      }
    });
    fc.assert(property, budget(120));
  },
  TIMEOUT,
);

test(
  "the bulk interpreter agrees on floods that overrun its buffers and the history's pages",
  () => {
    const output = pieces({ lines, styledWords, anyText, unicode, colours }, 60);
    const cols = fc.constantFrom(3, 64, 120, 1500);
    const property = fc.property(cols, output, (cols, output) => {
      const once = toBytes([...output, "\r\n"]);
      const bytes = Buffer.alloc(once.length * Math.ceil(40_000 / once.length), once);
      const after = (bulk) => new TestTerminal(cols, 5, ["-sl", "30"]).useBulk(bulk).write(bytes).snapshot();
      expect(after(true)).toEqual(after(false));
    });
    fc.assert(property, budget(25));
  },
  TIMEOUT,
);

test.each([
  ["is renumbered", 20, 4, 30_000],
  ["outgrows its copy", 1500, 100, 160_000],
])("the bulk interpreter keeps each cell's colour while the table of styles %s", (_, cols, rows, cells) => {
  const cell = (index) => `\x1b[38;2;${index >> 16};${(index >> 8) & 255};${index & 255};48;2;0;0;${index % 3}mx`;
  const output = `${Array.from({ length: cells }, (_, index) => cell(index)).join("")}\x1b[9D\x1b[K\r\n`;
  const cellsAfter = (bulk) => {
    const { screen } = new TestTerminal(cols, rows, ["-sl", "2000"]).useBulk(bulk).write(output);
    const row = new CellRow(cols);
    return Array.from({ length: rows - screen.topRow }, (_, index) => {
      screen.readRow(screen.topRow + index, row);
      return `${row.foreground} ${row.background}`;
    });
  };
  const plain = cellsAfter(false);
  expect(new Set(plain).size).toBeGreaterThanOrEqual(cells / cols);
  expect(cellsAfter(true)).toEqual(plain);
});

test(
  "a text filter that passes everything changes nothing",
  () => {
    const property = fc.property(size, pieces({ ...ALL_OUTPUT, noise }, 40), chunkSizes, (size, output, sizes) => {
      const bytes = toBytes([...output, PROBE]);
      const filtered = new TestTerminal(size.cols, size.rows, FLAGS);
      filtered.emulator.textFilter = () => false;
      expect(writeInChunks(filtered, bytes, sizes)).toEqual(plainly(size, bytes));
    });
    fc.assert(property, budget(120));
  },
  TIMEOUT,
);

test(
  "REP leaves the screen that the repeated character would",
  () => {
    const repeated = fc.tuple(fc.constantFrom(..."xé─中"), fc.integer({ min: 1, max: 400 }));
    const property = fc.property(size, pieces(ALL_OUTPUT, 10), repeated, ({ cols, rows }, output, [char, count]) => {
      const after = (text) => {
        const term = new TestTerminal(cols, rows).write(`${output.join("")}\x18${text}`);
        return [term.snapshot().rows.slice(-rows), term.cursor, term.screen.pendingWrap];
      };
      expect(after(`${char}\x1b[${count}b`)).toEqual(after(char.repeat(count + 1)));
    });
    fc.assert(property, budget(120));
  },
  TIMEOUT,
);
