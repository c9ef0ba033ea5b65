import * as kernel from "@urxvt-ts/kernel";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { GlyphSets } from "../src/paint/glyph-sets.ts";
import { GridPainter } from "../src/paint/grid-painter.ts";
import { blankFrame, openStudio } from "./studio.ts";

const { BOLD, CONTINUATION, CellRow, ITALIC, REVERSE, SELECTED, STRIKE, TRUE_COLOR, UNDERLINE_SHIFT } = kernel;
const [COLS, ROWS] = [20, 8];
const WITHOUT_RENDER = { serverArgs: ["-extension", "RENDER"] };

/** What changes shape with its neighbours. */
const SHAPED = ["==", "=>", "!=", "-", "=", "कि", "स्", "त", "👍", "🏿", "🇩", "🇪", "👩\u200d", "💻"];

const cell = fc.record({
  text: fc.constantFrom(" ", " ", "W", "j", "_", "e\u0301", "─", "█", "①", "❤\ufe0f", "日", "😀", ...SHAPED),
  attributes: fc.constantFrom(0, 0, BOLD | ITALIC, ITALIC, REVERSE, SELECTED, STRIKE, 3 << UNDERLINE_SHIFT),
  foreground: fc.constantFrom(0, 3, TRUE_COLOR | 0x2080c0),
  background: fc.constantFrom(1, 1, 5),
});
const row = fc.nat(ROWS - 1);
const step = fc.record({
  writes: fc.array(fc.record({ row, col: fc.nat(COLS - 2), cell }), { maxLength: 12, size: "max" }),
  scroll: fc.record({
    top: fc.nat(2),
    bottom: fc.integer({ min: 5, max: ROWS }),
    count: fc.integer({ min: -2, max: 2 }),
  }),
  detailed: fc.constantFrom(true, true, true, false),
  erase: fc.option(fc.record({ row, col: fc.nat(COLS - 1), background: fc.constantFrom(1, 5) })),
  size: fc.option(fc.record({ row, size: fc.nat(3) }), { freq: 2 }),
  cursor: fc.record({
    row,
    col: fc.nat(COLS - 1),
    shape: fc.constantFrom("block", "bar", "underline"),
    visible: fc.boolean(),
  }),
  focused: fc.boolean(),
});

function apply(frame, { writes, scroll: { top, bottom, count }, detailed, size, erase, cursor, focused }) {
  const move = { top, bottom, left: 0, right: COLS, count, saved: false };
  const sources = Int32Array.from(frame.rows, (_, y) => kernel.rowBefore(move, y) ?? -1);
  const changes = { sources, starts: new Int32Array(ROWS).fill(COLS), ends: new Int32Array(ROWS) };
  const damage = (y, start, end) => {
    changes.starts[y] = Math.min(changes.starts[y], start);
    changes.ends[y] = Math.max(changes.ends[y], end);
    frame.damaged[y] = 1;
  };
  frame.rows = Array.from(sources, (source) => frame.rows[source] ?? new CellRow(COLS));
  frame.damaged = Uint8Array.from(sources, (source, y) => Number(source !== y));
  frame.changes = detailed ? changes : undefined;
  if (erase && frame.rows[erase.row].codes[erase.col] !== CONTINUATION) {
    const line = frame.rows[erase.row];
    line.codes.fill(0x20, erase.col);
    line.marks.fill("", erase.col);
    line.fillStyle({ attributes: 0, foreground: 0, background: erase.background, underlineColor: 0 }, erase.col);
    damage(erase.row, erase.col, COLS);
  }
  if (size) {
    frame.rows[size.row].size = size.size;
    damage(size.row, 0, COLS);
  }
  for (const { row, col, cell } of writes) {
    const line = frame.rows[row];
    const isMark = (code) => kernel.charWidth(code) === 0;
    const points = kernel.codePointsOf(cell.text);
    const marks = points.filter(isMark).map((code) => String.fromCodePoint(code));
    const codes = points.flatMap((code) => [code, CONTINUATION].slice(0, kernel.charWidth(code)));
    // Half of a wide character is never overwritten alone.
    if (line.codes[col] === CONTINUATION || line.codes[col + codes.length] === CONTINUATION) continue;
    line.codes.set(codes, col);
    line.marks.fill("", col, col + codes.length)[col] = marks.join("");
    for (const field of ["attributes", "foreground", "background"])
      line[field].fill(cell[field], col, col + codes.length);
    damage(row, col, col + codes.length);
  }
  for (const line of frame.rows) {
    const unused = (col) =>
      line.codes[col] === 0x20 &&
      !line.attributes[col] &&
      !line.foreground[col] &&
      line.background[col] === line.background[COLS - 1];
    for (line.blankFrom = COLS; detailed && line.blankFrom > 0 && unused(line.blankFrom - 1); ) line.blankFrom--;
  }
  changes.firstRow = frame.damaged.includes(1) ? frame.damaged.indexOf(1) : ROWS;
  changes.endRow = frame.damaged.lastIndexOf(1) + 1;
  Object.assign(frame, { cursor, focused });
}

test.each([
  ["with RENDER", {}],
  ["with ligatures", {}, undefined, ["-fn", "xft:Fira Code:pixelsize=14"]],
  ["without RENDER", WITHOUT_RENDER],
  ["over an image", {}, { width: 3, height: 7, data: Uint8Array.from({ length: 84 }, (_, at) => at * 3) }],
])("%s, drawing only the damage gives the pixels of drawing everything", async (_, options, image?, flags = []) => {
  const { easel, errors } = await openStudio(options);
  const [patched, repainted] = [easel(COLS, ROWS, flags), easel(COLS, ROWS, flags, 300)];
  for (const { painter } of image ? [patched, repainted] : [])
    painter.setBackground({ image, x: 0, y: 0, repeat: true, area: "text" });
  const property = fc.property(fc.array(step, { minLength: 8 }), (steps) => {
    const frame = blankFrame(COLS, ROWS);
    patched.painter.draw(frame);
    for (const each of steps) {
      apply(frame, each);
      patched.painter.draw(frame);
      repainted.painter.refresh();
      const rows = frame.rows.map((line) => Object.assign(new CellRow(COLS), line, { blankFrom: COLS }));
      repainted.painter.draw({ ...frame, rows, changes: undefined });
      expect(patched.picture().equals(repainted.picture())).toBe(true);
    }
    patched.painter.expose(0, 0, 1000, 1000);
    expect(patched.picture().equals(repainted.picture())).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
  expect(errors).toEqual([]);
});

test("a typed key repaints its cell and the cursor's, and a scroll only the new row", async () => {
  const { painter } = (await openStudio()).easel(COLS, ROWS);
  const frame = blankFrame(COLS, ROWS);
  const cursor = (col) => ({ row: 7, col, shape: "block", visible: true });
  const cell = { text: "o", attributes: 0, foreground: 0, background: 1 };
  const quiet = { writes: [], scroll: { top: 0, bottom: ROWS, count: 0 }, detailed: true, focused: true };
  const cellsPainted = (step) => {
    apply(frame, { ...quiet, ...step });
    const draw = vi.spyOn(GridPainter.prototype, "draw");
    painter.draw(frame);
    const { value } = draw.mock.results[0];
    draw.mockRestore();
    return value;
  };
  for (const [y, line] of frame.rows.entries()) line.codes.fill(0x6f, 0, 3 + y);
  expect(cellsPainted({ cursor: cursor(10) })).toBe(COLS * ROWS);
  expect(cellsPainted({ writes: [{ row: 7, col: 10, cell }], cursor: cursor(11) })).toBe(2);
  // The old cursor, and the three letters of the row that left, whose strip the new one takes.
  expect(cellsPainted({ scroll: { ...quiet.scroll, count: 1 }, cursor: cursor(0) })).toBe(1 + 3);
});

test("a server without RENDER shows the same picture, but for rounding", async () => {
  const text = "Wj_─█❤é";
  const ours = (await openStudio(WITHOUT_RENDER)).show(text, ["-fg", "#2080c0"], STRIKE);
  const theirs = (await openStudio()).show(text, ["-fg", "#2080c0"], STRIKE);
  expect(ours.colors().length).toBeGreaterThan(20);
  expect(Math.max(...ours.rgba.map((byte, at) => Math.abs(byte - theirs.rgba[at])))).toBeLessThan(3);
});

test("a full glyph cache is emptied, and text looks the same afterwards", async () => {
  const { easel, errors } = await openStudio();
  const cleared = vi.spyOn(GlyphSets.prototype, "clear");
  const { painter, picture } = easel(128, 8);
  const draw = (codeAt, marksAt) => {
    const frame = blankFrame(128, 8);
    for (let at = 0; at < 1024; at++) {
      frame.rows[at >> 7].codes[at & 127] = codeAt(at);
      frame.rows[at >> 7].marks[at & 127] = marksAt(at);
    }
    painter.draw(frame);
  };
  const letters = () =>
    draw(
      (at) => 0x41 + (at % 26),
      () => "",
    );
  letters();
  const before = picture();
  // Invisible marks make ever new clusters that are quick to draw.
  const selector = (index) => String.fromCodePoint(0xe0100 + (index & 63));
  for (let page = 0; page < 33; page++) {
    draw(
      () => 0x2e,
      (at) => selector(page) + selector(at) + selector(at >> 6),
    );
  }
  letters();
  expect(cleared).toHaveBeenCalledTimes(1);
  expect(picture().equals(before)).toBe(true);
  expect(errors).toEqual([]);
});

test("a glyph larger than one request is drawn all the same", async () => {
  const { show, errors } = await openStudio();
  const picture = show("😀 W", ["-fn", "xft:DejaVu Sans Mono:pixelsize=400:rgba=rgb"]);
  expect(picture.colors().length).toBeGreaterThan(1000);
  expect(errors).toEqual([]);
});

test("a window looks the same after it has been far larger, and smaller again", async () => {
  const { easel, errors } = await openStudio();
  const { painter, picture } = easel(COLS, ROWS);
  const show = (cols, rows) => {
    const { width, height } = painter.cell;
    painter.resize({ width: cols * width, height: rows * height, textX: 0, textY: 0, cols, rows });
    const frame = blankFrame(cols, rows);
    for (const [y, line] of frame.rows.entries()) line.codes.fill(0x41 + (y % 26), 0, 10);
    painter.draw(frame);
    return picture();
  };
  const first = show(COLS, ROWS);
  expect([show(600, 200).equals(first), show(COLS, ROWS).equals(first), errors]).toEqual([true, true, []]);
  expect(first.colors().length).toBeGreaterThan(20);
});

test("a frame with a colour for each cell spans many requests", async () => {
  const { easel, errors } = await openStudio();
  const { painter, picture } = easel(200, 60, ["-fn", "fixed"]);
  const frame = blankFrame(200, 60);
  for (const [y, line] of frame.rows.entries()) {
    line.codes.fill(0x2588);
    for (let col = 0; col < 200; col++) line.foreground[col] = TRUE_COLOR | (y << 8) | col;
  }
  painter.draw(frame);
  const shown = picture();
  expect([shown.colors().length, shown.color(1199, 779), errors]).toEqual([12_000, "003bc7", []]);
});

test("an image of many requests arrives whole, and one past the limit is refused", async () => {
  const { easel, errors } = await openStudio();
  const { painter, picture } = easel(10, 2);
  const [width, height] = [16384, 100];
  const data = new Uint8Array(width * height * 4).fill(255);
  data.set([1, 2, 3], data.length - 4);
  const place = { x: 1 - width, y: 1 - height, repeat: false, area: "window" } as const;
  painter.setBackground({ image: { width, height, data }, ...place });
  painter.draw(blankFrame(10, 2));
  expect([picture().color(0, 0), errors]).toEqual(["010203", []]);
  expect(() => painter.setBackground({ image: { width: width + 1, height: 1, data }, ...place })).toThrow("16385x1");
});
