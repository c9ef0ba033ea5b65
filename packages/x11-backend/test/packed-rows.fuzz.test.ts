import { openTerminal } from "@urxvt-ts/testing";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { CoreRunner } from "../src/paint/core-runner.ts";
import { GridPainter } from "../src/paint/grid-painter.ts";
import { openStudio } from "./studio.ts";

const [COLS, ROWS] = [16, 6];
const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const BUDGET = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  ...(SECONDS ? { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: SECONDS * 1000 } : { numRuns: 12 }),
};
const csi = (...bodies) => fc.constantFrom(...bodies.map((body) => `\x1b[${body}`));
const place = fc.tuple(fc.nat(ROWS - 1), fc.nat(COLS - 1));
const piece = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom("Wj_", "f f", " ", "\t", "=>", "é", "─█", "①", "① ", "日本", "Ж") },
  { weight: 1, arbitrary: fc.constantFrom("e\u0301", "😀", "❤\ufe0f", "कि", "👍🏿", "\x1b#6", "\x1b#5") },
  { weight: 3, arbitrary: fc.constantFrom("\r\n", "\r\n", "\n\n", "\r", "\b", "\x1bM") },
  {
    weight: 3,
    arbitrary: csi("m", "m", "1;3m", "7m", "4:3m", "9m", "8m", "31m", "44m", "38;2;1;99;200m", "48;2;9;9;70m"),
  },
  { weight: 2, arbitrary: csi("K", "1K", "J", "2X", "2P", "@", "L", "M", "2S", "T", "2;5r", "r") },
  { weight: 2, arbitrary: place.map(([row, col]) => `\x1b[${row + 1};${col + 1}H`) },
  { weight: 1, arbitrary: csi("?25l", "?25h", "?25h", "2 q", "4 q", "6 q", "?5h", "?5l", "?1049h", "?1049l") },
);
const LINES = [
  "one",
  "\x1b[31mtwo\x1b[m",
  "",
  "日本 f",
  "one",
  "\x1b[44mtwo\x1b[K\x1b[m",
  "\x1b[3mWj\x1b[m",
  "",
  "x",
  "e\u0301",
];
/** As an editor scrolls that writes every row again. */
const page = (top) => LINES.slice(top, top + ROWS).map((line, y) => `\x1b[${y + 1}H\x1b[K${line}`);
const step = fc.oneof(
  { weight: 8, arbitrary: fc.record({ output: fc.nat(4).map(page) }) },
  { weight: 30, arbitrary: fc.record({ output: fc.array(piece, { minLength: 1, maxLength: 8 }) }) },
  { weight: 2, arbitrary: fc.record({ view: fc.constantFrom(0, 0, 2) }) },
  { weight: 3, arbitrary: fc.record({ drag: fc.tuple(place, place) }) },
  { weight: 2, arbitrary: fc.record({ overlay: fc.option(place, { freq: 2 }) }) },
  { weight: 1, arbitrary: fc.record({ focused: fc.boolean() }) },
);

/** Two terminals on the same output: one drawn by its changes from packed rows, and one whole from unpacked rows. */
async function openPair(easel, flags = []) {
  const options = { cols: COLS, rows: ROWS, resources: { saveLines: 6 } };
  const terminals = [await openTerminal(options), await openTerminal(options)];
  const easels = [easel(COLS, ROWS, flags), easel(COLS, ROWS, flags, 300)];
  const pair = { terminals, packedFrames: 0, pictures: () => easels.map(({ picture }) => picture()) };
  terminals[0].window.readsPackedRows = true;
  terminals[0].window.draw = (frame) => {
    if (frame.packed) pair.packedFrames++;
    easels[0].painter.draw(frame);
  };
  terminals[1].window.draw = (frame) => {
    easels[1].painter.refresh();
    easels[1].painter.draw({ ...frame, changes: undefined });
  };
  const each = (work) => {
    for (const t of terminals) {
      work(t);
      t.advance(20);
    }
  };
  const close = () => {
    for (const part of [...terminals.reverse(), ...easels]) part.close();
  };
  each((t) => t.terminal.frames.invalidate());
  return Object.assign(pair, { each, [Symbol.dispose]: close });
}

test.each([
  ["as WebAssembly", true, {}, []],
  ["as JavaScript", false, {}, []],
  ["with ligatures", true, {}, ["-fn", "xft:Fira Code:pixelsize=14"]],
  ["without RENDER", true, { serverArgs: ["-extension", "RENDER"] }, []],
])(
  "%s, the changes of packed rows give the pixels of drawing all rows unpacked",
  async (_, hasWebAssembly, server, flags) => {
    const { easel, errors } = await openStudio(server);
    if (!hasWebAssembly) vi.stubGlobal("WebAssembly", undefined);
    onTestFinished(() => vi.unstubAllGlobals());
    const draws = vi.spyOn(CoreRunner.prototype, "flush");
    onTestFinished(() => draws.mockRestore());
    let packedFrames = 0;
    const property = fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 60 }), async (steps) => {
      using pair = await openPair(easel, flags);
      for (const { output, view, drag, overlay, focused } of steps) {
        pair.each((t) => {
          if (output) t.output(output.join(""));
          else if (view !== undefined) t.terminal.view.start = -view;
          else if (overlay) t.terminal.overlays.openMessage(overlay[1], overlay[0], ["ab"]);
          else if (overlay === null) t.terminal.overlays.shown[0]?.hide();
          else if (!drag) t.focus(focused);
          else {
            t.mouseDown(...drag[0]);
            t.mouseMove(...drag[1]);
            t.mouseUp(...drag[1]);
          }
        });
        const [packed, whole] = pair.pictures();
        expect([packed.equals(whole), pair.terminals[0].warnings]).toEqual([true, []]);
      }
      packedFrames += pair.packedFrames;
    });
    await fc.assert(property, { ...BUDGET, endOnFailure: true });
    expect([errors, draws.mock.contexts[0].memory !== undefined]).toEqual([[], hasWebAssembly]);
    expect(packedFrames).toBeGreaterThan(200);
  },
  120_000 + SECONDS * 1000,
);

test("rows that are written again at another height are not painted again", async () => {
  const { easel } = await openStudio();
  using pair = await openPair(easel);
  const show = (top) => Array.from({ length: ROWS }, (_, y) => `\x1b[${y + 1}H${`${top + y}`.repeat(5)}`).join("");
  pair.each((t) => t.output(`\x1b[?25l${show(0)}`));
  const draw = vi.spyOn(GridPainter.prototype, "draw");
  onTestFinished(() => draw.mockRestore());
  pair.each((t) => t.output(show(2)));
  const [packed, whole] = pair.pictures();
  expect([draw.mock.results[0].value, packed.equals(whole)]).toEqual([2 * 5, true]);
});

test("text blinks though it came in a packed row, also for a second time", async () => {
  const { easel } = await openStudio();
  using pair = await openPair(easel);
  const [t] = pair.terminals;
  for (let round = 0; round < 2; round++) {
    t.output("\x1b[?25l\x1b[5mWWW\x1b[m");
    t.advance(20);
    const lit = pair.pictures()[0].colors().length;
    t.advance(500);
    expect([lit > 10, pair.pictures()[0].colors().length]).toEqual([true, 1]);
    for (const output of ["\r\x1b[K", "\r"]) {
      t.output(output);
      t.advance(600);
    }
  }
  expect(pair.packedFrames).toBeGreaterThan(3);
});

test("colours stay right when the screen renumbers its styles", async () => {
  const { easel } = await openStudio();
  using pair = await openPair(easel);
  const cells = (page) => Array.from({ length: 90 }, (_, at) => `\x1b[48;2;${page};${at};9m `).join("");
  pair.each((t) => t.output(cells(0)));
  // No cell gets these colours, so the painter never sees them, and the next page's get the numbers of the first.
  pair.each((t) => {
    t.output("\x1b[m\x1b[H\x1b[2J");
    const { tables } = t.terminal.screen;
    for (let blue = 0; tables.collections === 0; blue++)
      t.terminal.emulator.write(Buffer.from(`\x1b[48;2;1;${blue >> 8};${blue & 255}m`));
    t.output(cells(200));
  });
  const [packed, whole] = pair.pictures();
  expect([packed.equals(whole), packed.color(1, 1)]).toEqual([true, "c80009"]);
});

test("styles are not renumbered in the middle of a frame", async () => {
  const { easel } = await openStudio();
  using pair = await openPair(easel);
  const color = (red) => `\x1b[48;2;${red};0;9m`;
  pair.each((t) => t.output(`${color(1)} ${color(2)} \x1b[m`));
  pair.each((t) => {
    const { emulator, screen } = t.terminal;
    // Unpacking the row with the mark would collect the garbage, and give the last colour the first one's number.
    emulator.write(Buffer.from(`\x1b[H\x1b[Ke\u0301\r\n${color(200)} \x1b[m`));
    for (let mark = 0; !screen.tables.needsCollecting; mark++) screen.tables.combine(0x4e00 + mark, 0x301);
    t.terminal.frames.request();
  });
  const [packed] = pair.pictures();
  expect(packed.color(1, Math.floor(packed.height / ROWS) + 1)).toBe("c80009");
});
