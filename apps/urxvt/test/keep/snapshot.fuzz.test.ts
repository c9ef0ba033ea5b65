import fc from "fast-check";
import { expect, test } from "vitest";
import { TestTerminal } from "../../../../packages/kernel/test/vt/harness.ts";
import {
  ALL_OUTPUT,
  budget,
  noise,
  pieces,
  TIMEOUT,
  toBytes,
} from "../../../../packages/kernel/test/vt/random-output.ts";
import { EmulatorSnapshots, MACHINE_FIELDS, SCREEN_FIELDS } from "../../src/keep/snapshot/emulator-snapshots.ts";
import { saveFields } from "../../src/keep/snapshot/fields.ts";

const FLAGS = ["-insecure", "-sl", "20", "-xrm", "URxvt.print-pipe: cat"];
/** Brings out what REP repeats, the pen, cells never written, the saved cursors and the other screen. */
const PROBES = [
  "\x18\x1b[4i\x1b<\x1b[2bZ\x1b[1$w\x1b[2$w\x1b[?6l\x1b[0;0;1;1;99;99*y",
  "\x1b8Y\x1b[?47h\x1b8X",
  "\x1b[?47l",
];

/** Through JSON, as it is stored. */
function restoredCopy(term: TestTerminal, snapshots: EmulatorSnapshots, flags = FLAGS) {
  const history = snapshots.history().map(({ from, to, encode }) => ({ from, to, bytes: encode() }));
  const text = JSON.stringify({ live: snapshots.live(), links: snapshots.links().encode(), history }, function (key) {
    return this[key] instanceof Uint8Array ? { base64: Buffer.from(this[key]).toString("base64") } : this[key];
  });
  const copy = new TestTerminal(7, 3, flags);
  // What output has changed in the host is not the emulator's.
  const { settings, palette, window, title, iconName, locale, setSelection, selectionText } = term.host;
  Object.assign(copy.host, { settings, palette, window, title, iconName, locale, setSelection, selectionText });
  const copies = new EmulatorSnapshots(copy.emulator);
  copies.restore(
    JSON.parse(text, (_, value) => (value?.base64 === undefined ? value : Buffer.from(value.base64, "base64"))),
  );
  for (const list of ["replies", "calls"]) copy[list].splice(0, Number.POSITIVE_INFINITY, ...term[list]);
  return [copy, copies] as const;
}

const everything = (term: TestTerminal) => ({
  ...term.snapshot(),
  sizes: Array.from({ length: term.screen.rows }, (_, row) => term.cells(row).size),
  machine: saveFields(term.emulator.internals.vt, MACHINE_FIELDS),
});

test(
  "restoring a snapshot taken at any byte, and going on, gives the screen of an unbroken run",
  () => {
    const size = fc.record({ cols: fc.integer({ min: 1, max: 40 }), rows: fc.integer({ min: 1, max: 6 }) });
    const rare = fc.constantFrom(
      "\x1b#3",
      "\x1b#6",
      "\x1b[5ijob\x1b[4i",
      "\x1b[8;5;17t",
      "\x1b[8;4;9t\r\x1b[A\x1b[J",
      "\x1b[99Cx\b \b",
      "\x1b[1\n;2H",
      "\x1b[22t\x1b[#{",
    );
    const cuts = fc.array(fc.nat(), { minLength: 1, maxLength: 4 });
    const property = fc.property(size, pieces({ ...ALL_OUTPUT, noise, rare }, 50), cuts, (size, output, cuts) => {
      const bytes = toBytes(output);
      const unbroken = new TestTerminal(size.cols, size.rows, FLAGS).write(bytes);
      let term = new TestTerminal(size.cols, size.rows, FLAGS);
      let snapshots = new EmulatorSnapshots(term.emulator);
      let done = 0;
      for (const cut of cuts.map((each) => each % (bytes.length + 1)).sort((a, b) => a - b)) {
        const middle = (done + cut) >> 1;
        term.write(bytes.subarray(done, middle)).write(bytes.subarray(middle, cut));
        [term, snapshots] = restoredCopy(term, snapshots);
        done = cut;
      }
      for (const more of [bytes.subarray(done), ...PROBES]) {
        if (typeof more === "string") unbroken.write(more);
        expect(everything(term.write(more))).toEqual(everything(unbroken));
      }
    });
    fc.assert(property, budget(300));
  },
  TIMEOUT,
);

test("every field of the emulator is saved, or is known to need no saving", () => {
  const { emulator, screen } = new TestTerminal();
  const unsaved = (object: object, saved: readonly string[]) =>
    Object.keys(object).filter((key) => !saved.includes(key));
  const advice = "add a new field to src/keep/snapshot, or here if a restored terminal does without it";
  const hostsAndCaches = ["host", "screen", "holds", "capabilities", "textFilter", "pastableTabs", "secondaryScroll"];
  expect(
    unsaved(emulator.internals.vt, [...MACHINE_FIELDS, ...hostsAndCaches, "oldLayout", "rowBeforeSpace"]),
    advice,
  ).toEqual([]);
  const savedApart = ["cols", "rows", "alternate", "grid", "hidden", "history", "backlog", "links"];
  const derived = [
    "style",
    "tables",
    "observer",
    "moves",
    "limit",
    "scratch",
    "shown",
    "historyDamaged",
    "movedTop",
    "movedEnd",
  ];
  expect(unsaved(screen, [...SCREEN_FIELDS, ...savedApart, ...derived]), advice).toEqual([]);
  expect(unsaved(screen.cursorLine, ["cols", "codes", "styles", "words", "promptMarks"]), advice).toEqual([]);
});

function longHistory() {
  const flags = ["-sl", "50000"];
  const term = new TestTerminal(30, 4, flags);
  const snapshots = new EmulatorSnapshots(term.emulator);
  term.write(Array.from({ length: 60_000 }, (_, line) => `line ${line} of the history\r\n`).join(""));
  return { term, snapshots, copy: () => restoredCopy(term, snapshots, flags)[0] };
}

test("only the blocks of history that have changed get a new version", () => {
  const { term, snapshots, copy } = longHistory();
  const before = new Map(snapshots.history().map(({ key, version }) => [key, version]));
  const changed = () => snapshots.history().filter(({ key, version }) => before.get(key) !== version).length;
  expect(before.size).toBeGreaterThan(10);
  term.write("one more\r\n");
  expect(changed()).toBe(1);
  term.screen.writeCells(-30_000, term.cells(2), 0, 30);
  expect(changed()).toBe(2);
  expect(copy().rows(-30_001, -29_998)).toEqual(term.rows(-30_001, -29_998));
  expect(copy().screen.topRow).toBe(-50_000);
});

test("rows that a resize has yet to rewrap are kept", () => {
  const { term, copy } = longHistory();
  term.emulator.resize(40, 4);
  const { screen } = copy();
  expect([screen.topRow, screen.lineText(-49_000)]).toEqual([term.screen.topRow, term.screen.lineText(-49_000)]);
});
