import { CellRow, rowBefore } from "@urxvt-ts/kernel";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { RenderRequest } from "../src/paint/render.ts";
import { blankFrame, openStudio } from "./studio.ts";

const [COLS, ROWS] = [12, 6];
const imageOf = (width, height, hex) => ({ width, height, data: Buffer.alloc(width * height * 4, hex, "hex") });
const NOISE = { width: 23, height: 19, data: Uint8Array.from({ length: 23 * 19 * 4 }, (_, at) => at * 37) };

function pictureOf(image, area, view = {}) {
  const source = { x: 0, y: 0, width: image.width, height: image.height };
  const layout = { x: 0, y: 0, width: area.cols, height: area.rows, under: false, ...view };
  return { fromRow: 0, fromCol: 0, ...area, view: { image, source, ...layout } };
}

/** Time for a frame's pictures never runs out, or with a step does so at once. */
function setClock(step = 0) {
  let seconds = 0;
  const uptime = vi.spyOn(process, "uptime").mockImplementation(() => (seconds += step));
  onTestFinished(() => uptime.mockRestore());
}

const SERVERS = [
  ["with RENDER", {}, []],
  ["without RENDER", { serverArgs: ["-extension", "RENDER"] }, []],
  ["at depth 32", {}, ["-depth", "32"]],
] as const;

test.each(SERVERS)("%s, pictures blend over and under the text", async (_, options, flags) => {
  const { easel, errors } = await openStudio(options);
  const { painter, picture } = easel(4, 1, [...flags, "-bg", "#0000ff", "-fg", "#00ff00"]);
  setClock();
  const frame = blankFrame(4, 1);
  frame.rows[0].codes.fill(0x2580);
  const half = imageOf(1, 1, "ff000080");
  frame.pictures = [0, 1].map((col) => pictureOf(half, { row: 0, col, rows: 1, cols: 1 }, { under: col === 1 }));
  painter.draw(frame);
  const { width, height } = painter.cell;
  const shown = picture();
  const colors = [0, 1, 2].map((col) => [0, height - 1].map((y) => shown.color(col * width, y)).join());
  expect([colors, errors]).toEqual([["807f00,80007f", "00ff00,80007f", "00ff00,0000ff"], []]);
});

test.each([
  ["on a colour", undefined],
  ["over an image", { image: NOISE, x: 0, y: 0, repeat: true, area: "text" } as const],
])("%s, drawing only what has changed gives the pixels of drawing everything", async (_, background) => {
  const { easel, errors } = await openStudio();
  const [patched, repainted] = [easel(COLS, ROWS), easel(COLS, ROWS, [], 300)];
  for (const { painter } of [patched, repainted]) painter.setBackground(background);
  setClock();
  const place = fc.record({ row: fc.nat(ROWS - 2), col: fc.nat(COLS - 4), under: fc.boolean(), x: fc.nat(1) });
  const step = fc.record({
    scroll: fc.integer({ min: -1, max: 1 }),
    places: fc.option(fc.array(place, { maxLength: 3 }), { freq: 2 }),
    write: fc.record({ row: fc.nat(ROWS - 1), col: fc.nat(COLS - 1) }),
  });
  const property = fc.property(fc.array(step, { minLength: 8 }), (steps) => {
    const frame = blankFrame(COLS, ROWS);
    patched.painter.draw(frame);
    for (const { scroll, places, write } of steps) {
      const move = { top: 0, bottom: ROWS, left: 0, right: COLS, count: scroll, saved: false };
      const sources = Int32Array.from(frame.rows, (_, y) => rowBefore(move, y) ?? -1);
      const rows = Array.from(sources, (source) => frame.rows[source] ?? new CellRow(COLS));
      const changes = { sources, starts: new Int32Array(ROWS), ends: new Int32Array(ROWS) };
      rows[write.row].codes[write.col] = 0x57;
      [changes.starts[write.row], changes.ends[write.row]] = [write.col, write.col + 1];
      const moved = frame.pictures?.map((each) => ({ ...each, row: each.row - scroll }));
      const placed = places?.map(({ row, col, x, under }) =>
        pictureOf(NOISE, { row, col, rows: 2, cols: 4 }, { x: x / 3, under }),
      );
      const pictures = (placed ?? moved)?.filter(({ row }) => row >= 0 && row < ROWS - 1);
      const damaged = Uint8Array.from(sources, (source, y) => Number(source !== y || y === write.row));
      Object.assign(frame, { rows, changes, pictures, damaged });
      patched.painter.draw(frame);
      repainted.painter.refresh();
      repainted.painter.draw({ ...frame, changes: undefined });
      expect(patched.picture().equals(repainted.picture())).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
  expect(errors).toEqual([]);
});

test("when time runs out, rows keep their old picture until their turn comes", async () => {
  const { painter, picture } = (await openStudio()).easel(COLS, ROWS);
  setClock(1);
  const frame = blankFrame(COLS, ROWS);
  const show = (hex) => {
    frame.pictures = [pictureOf(imageOf(1, 1, hex), { row: 0, col: 0, rows: ROWS, cols: COLS })];
    return Array.from({ length: ROWS }, () => {
      painter.draw(frame);
      frame.damaged.fill(0);
      return picture().colors().sort().join();
    });
  };
  expect(show("ff0000ff").at(-1)).toBe("ff0000");
  expect(show("0000ffff")).toEqual([...Array(ROWS - 1).fill("0000ff,ff0000"), "0000ff"]);
});

test("the server holds a bounded amount for a film, and nothing once the window has closed", async () => {
  const { easel, display } = await openStudio();
  const { painter, close } = easel(128, 30);
  setClock();
  const sent = vi.spyOn(display.wire, "send");
  const count = (request) => sent.mock.calls.filter(([opcode, minor]) => opcode > 127 && minor === request).length;
  const heldRows = () => count(RenderRequest.CreatePicture) - count(RenderRequest.FreePicture);
  const { width, height } = painter.cell;
  const image = imageOf(128 * width, 30 * height, "ff0000ff");
  const frame = blankFrame(128, 30);
  for (let index = 0; index < 30; index++) {
    painter.draw({ ...frame, pictures: [pictureOf({ ...image }, { row: 0, col: 0, rows: 30, cols: 128 })] });
  }
  expect(Math.round(((heldRows() - 30) * 128 * width * height * 4) / 2 ** 20)).toBe(32);
  close();
  expect(heldRows()).toBe(0);
});
