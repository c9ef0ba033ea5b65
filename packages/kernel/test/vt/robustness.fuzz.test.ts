import { openTerminal } from "@urxvt-ts/testing";
import { charWidth } from "@urxvt-ts/unicode";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CellRow, CONTINUATION, type Screen, TAB } from "../../src/screen/index.ts";
import { TestTerminal } from "./harness.ts";
import { ALL_OUTPUT, budget, noise, pieces, TIMEOUT, toBytes } from "./random-output.ts";

/** Text that a hostile program would like to have typed back. */
const BAIT = "pwned";

const oneOf = (list: string) => fc.constantFrom(...list.split(","));
const join = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((values) => values.join(""));
const final = fc.integer({ min: 0x30, max: 0x7e }).map((code) => String.fromCharCode(code));
const parameters = fc
  .array(fc.oneof(fc.nat(12), fc.nat(130), oneOf(",47,69,1047,1049,2026,65535,4294967296,1:2")), { maxLength: 9 })
  .map((list) => list.join(";"));
const payload = fc
  .array(oneOf(`?,?,;,;,=,1,c,#123,red,${BAIT},\x16\n,é,file:///,A`), { maxLength: 6 })
  .map((list) => list.join(""));

/** Well-formed sequences, known or not, with any parameters. */
const ANY_SEQUENCE = {
  csi: join(oneOf("\x1b[,\x1b[,\x1b[?,\x1b[>,\x1b[=,\x1b[<"), parameters, oneOf(",,,, ,$,$,\",',*,#,!"), final),
  mode: join(oneOf("\x1b[?"), oneOf("2,3,40,4,6,7,45,69,47,1049,1003,2026"), oneOf("h,l,t,s,r")),
  escape: join(oneOf("\x1b,\x1b#,\x1b(,\x1b "), final),
  osc: join(
    oneOf("\x1b]"),
    oneOf("0,2,3,4,5,7,8,10,17,50,52,104,133,701,702,711,720,721,776,777"),
    oneOf(";"),
    payload,
    oneOf("\x07,\x1b\\,"),
  ),
  dcs: join(
    oneOf("\x1bP$q,\x1bP+q,\x1bP1$t,\x1bP2$t"),
    fc.oneof(payload, parameters, oneOf("99;0;1;O;A;O;3;2;@;0A0A")),
    oneOf("\x1b\\"),
  ),
  rowSize: oneOf("\x1b#3,\x1b#6"),
  query: oneOf("\x1b[20t,\x1b[21t,\x1b[1$w,\x1b[2$w,\x1b[6n,\x1b[7n"),
};
const output = pieces({ ...ALL_OUTPUT, ...ANY_SEQUENCE, more: ANY_SEQUENCE.csi, noise }, 25).map(toBytes);
const size = fc.tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 8 }));

function brokenInvariant(screen: Screen): string | undefined {
  const { cols, rows, cursorRow, cursorCol, topRow } = screen;
  if (!(cursorRow >= 0 && cursorRow < rows && cursorCol >= 0 && cursorCol < cols))
    return "the cursor is off the screen";
  if (-topRow > screen.saveLines) return "the history is too long";
  if (new Set(screen.grid.lines).size !== rows) return "rows are shared";
  const cells = new CellRow(cols);
  for (let row = topRow; row < rows; row++) {
    screen.readRow(row, cells);
    if (cells.text() !== screen.lineText(row)) return `row ${row} reads in two ways`;
    for (let col = 0; col < cols; ) {
      const code = cells.codes[col];
      const start = col++;
      while (cells.codes[col] === CONTINUATION) col++;
      const fits = code === TAB || (code >= 0x20 && code !== CONTINUATION && charWidth(code) === col - start);
      if (!fits) return `cell ${row},${start} holds ${code} over ${col - start} cells`;
      if (start >= cells.length && code !== 0x20) return `cell ${row},${start} is past the row's length`;
    }
  }
  return undefined;
}

/** A reset as `reset` sends it. The CANs end a sequence that is under way. */
const RESET = "\x18\x18\x1bc";
const DEICONIFY = "\x1b[1t";
const SESSION = "$ ls\r\n\x1b[1;34mdir\x1b[m\t中 e\u0301\r\nq 0123456789\r\n\n\n\x1b[6n\x1b[c\x1b[1$w";

test(
  "any output, with resizes, keeps the screen's invariants, and a reset restores a working terminal",
  () => {
    const property = fc.property(size, fc.array(fc.tuple(output, size), { maxLength: 5 }), (first, steps) => {
      const term = new TestTerminal(...first, ["-sl", "12"]);
      for (const [bytes, next] of steps) {
        expect(brokenInvariant(term.write(bytes).screen)).toBeUndefined();
        term.emulator.resize(...next);
        expect(brokenInvariant(term.screen)).toBeUndefined();
      }
      for (const reply of term.replies) {
        expect(reply).toMatch(/^(\x1b[[\]P/]|[\x90\x9b\x9d])[ -~]*(\x07|\x1b\\|\x9c)?$/);
        expect(reply).not.toContain(BAIT);
      }
      term.write(RESET).emulator.resize(10, 4);
      const outcome = (t: TestTerminal) => [t.ask(SESSION), t.snapshot().rows, t.emulator.modes];
      expect(outcome(term)).toEqual(outcome(new TestTerminal()));
    });
    fc.assert(property, budget(400));
  },
  TIMEOUT,
);

const place = fc.tuple(fc.integer({ min: -1, max: 9 }), fc.integer({ min: -1, max: 21 }));
const action = fc.oneof(
  { weight: 3, arbitrary: output.map((bytes) => ["output", bytes]) },
  size.map((next) => ["resize", ...next]),
  fc.tuple(
    fc.constant("drag"),
    place,
    place,
    oneOf("S,M").map((modifiers) => ({ modifiers })),
  ),
  fc
    .tuple(place, fc.record({ button: fc.constantFrom(1, 3, 4, 5), count: fc.integer({ min: 1, max: 3 }) }))
    .map(([cell, how]) => ["click", ...cell, how]),
  oneOf("S-Prior,S-Next").map((key) => ["press", key]),
  fc.constant(["advance", 600]),
);

test(
  "nor do selections and scrolling in between trouble the whole terminal",
  async () => {
    const property = fc.asyncProperty(fc.array(action, { maxLength: 25, size: "max" }), async (actions) => {
      const t = await openTerminal({ cols: 12, rows: 5, resources: { saveLines: 12 } });
      for (const [method, ...args] of actions) {
        t[method](...args);
        const { screen, view } = t.terminal;
        expect(brokenInvariant(screen)).toBeUndefined();
        expect(view.start).toBeGreaterThanOrEqual(screen.topRow);
      }
      t.resize(12, 5);
      t.output(`${RESET}${DEICONIFY}working`);
      t.advance(100);
      expect([t.visible(), t.warnings.filter((line) => line.includes("internal error"))]).toEqual([["working"], []]);
      t.close();
    });
    await fc.assert(property, budget(100));
  },
  TIMEOUT,
);
