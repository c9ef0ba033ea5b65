import { BOLD, headlessEmulator, RIGHT_TO_LEFT, SELECTED } from "@urxvt-ts/kernel";
import { expect, test, vi } from "vitest";
import * as harfBuzz from "../src/fonts/native/harfbuzz.ts";
import { blankFrame, openStudio } from "./studio.ts";

const FIRA = "xft:Fira Code:pixelsize=20";
const CLUSTERS = "\x1b[?2027h";
const COLS = 8;
const isColorful = (picture) => picture.colors().filter((color) => !/^(..)\1\1$/.test(color)).length > 20;

/** `draw` gives the picture of some cells of a row of output; `edit` may change the frame first. */
async function openTypist() {
  const { easel } = await openStudio();
  return (output: string, { font = "xft:DejaVu Sans Mono:pixelsize=20", flags = [], edit = (_frame) => {} } = {}) => {
    const emulator = headlessEmulator({ cols: COLS, rows: 1 });
    emulator.write(Buffer.from(output));
    const frame = blankFrame(COLS, 1);
    emulator.screen.readRow(0, frame.rows[0]);
    edit(frame);
    const { painter, picture, close } = easel(COLS, 1, ["-fn", font, ...flags]);
    painter.draw(frame);
    const whole = picture();
    const { width, height } = painter.cell;
    close();
    const cells = (start = 0, end = COLS) =>
      whole.crop({ x: start * width, y: 0, width: (end - start) * width, height });
    return Object.assign(cells, { same: (other, ...span) => cells(...span).equals(other(...span)) });
  };
}

test("a ligature is drawn unless it is turned off, or broken by the cursor, the selection or a style", async () => {
  const draw = await openTypist();
  const plain = draw("! ", { font: FIRA });
  const cursorAt = (col, more) => (frame) => Object.assign(frame.cursor, { col, shape: "bar", visible: true, ...more });
  const joins = (output, options = {}) => !draw(output, { font: FIRA, ...options }).same(plain, 0, 1);
  expect([joins("!="), joins("!=", { edit: cursorAt(2) })]).toEqual([true, true]);
  expect([
    joins("!=", { flags: ["+ligatures"] }),
    joins("!=", { font: `${FIRA}:fontfeatures=-calt` }),
    joins("!=", { edit: cursorAt(1) }),
    joins("!=", { edit: cursorAt(1, { visible: false, blinkedOff: true }) }),
    joins("!=", { edit: (frame) => frame.rows[0].attributes.fill(SELECTED, 1, 2) }),
    joins("!=", { edit: (frame) => frame.rows[0].attributes.fill(BOLD, 1, 2) }),
    joins("!\x1b[31m="),
  ]).toEqual(Array(7).fill(false));
});

test.each(["-2", "0", "3"])("with a letterSpace of %s a long arrow has no seams", async (space) => {
  const arrow = (await openTypist())("------->", { font: FIRA, flags: ["-letsp", space] })(1, 6);
  const columns = Array.from({ length: arrow.width }, (_, x) =>
    arrow.crop({ x, y: 0, width: 1, height: arrow.height }),
  );
  const darkest = columns.map(({ rgba }) => Math.min(...rgba));
  expect(Math.max(...darkest)).toBeLessThan(160);
});

test("fontfeatures picks alternates, also without ligatures and in a list", async () => {
  const draw = await openTypist();
  const plain = draw("0 r", { font: FIRA });
  const changed = (features, flags = []) => {
    const picture = draw("0 r", { font: `${FIRA}:fontfeatures=${features}`, flags });
    return [0, 2].map((col) => !picture.same(plain, col, col + 1));
  };
  expect(changed("zero", ["+ligatures"])).toEqual([true, false]);
  for (const both of ["zero,ss01", "zero:fontfeatures=ss01", "+zero ss01"]) expect(changed(both)).toEqual([true, true]);
});

test("HarfBuzz is loaded only for text that needs it, and without it characters are drawn singly", async () => {
  const load = vi.spyOn(harfBuzz, "loadHarfBuzz").mockReturnValueOnce(undefined);
  const draw = await openTypist();
  draw("!= é日😀");
  expect(load).not.toHaveBeenCalled();
  expect(draw("!=", { font: FIRA }).same(draw("! ", { font: FIRA }), 0, 1)).toBe(true);
  expect(draw("👍🏿").same(draw("👍"), 0, 2)).toBe(true);
  expect(draw(`${CLUSTERS}👍🏿`).same(draw("👍"))).toBe(true);
  expect(draw("1\ufe0f\u20e3").same(draw("1"))).toBe(true);
  load.mockRestore();
});

test.each(["👍🏿", "👩\u200d💻", "🇩🇪", "🏳\ufe0f\u200d🌈", "☝🏽", "#\ufe0f\u20e3", "❤\ufe0f"])(
  "%s is one colour glyph, with or without mode 2027",
  async (emoji) => {
    const draw = await openTypist();
    const whole = draw(CLUSTERS + emoji);
    expect([isColorful(whole(0, 1)), isColorful(whole(1, 2)), whole(2).colors()]).toEqual([true, true, ["ffffff"]]);
    expect(draw(emoji).same(whole)).toBe(true);
    expect(draw([...emoji][0]).same(whole)).toBe(false);
  },
);

test("an emoji is in colour though the text font has it, unless U+FE0E follows", async () => {
  const draw = await openTypist();
  expect(["⚡", "⚡\ufe0e", "⌚\ufe0e", "❤"].map((text) => isColorful(draw(text)()))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test("Devanagari hangs from one line, and its short i goes before the consonant", async () => {
  const draw = await openTypist();
  const word = draw("कमरनकम")(1, 5);
  const rows = Array.from({ length: word.height }, (_, y) => word.crop({ x: 0, y, width: word.width, height: 1 }));
  expect(rows.some(({ rgba }) => rgba.every((byte, at) => at % 4 === 3 || byte < 200))).toBe(true);
  // So it is the second cell that tells two consonants apart.
  expect([draw("कि").same(draw("क"), 0, 1), draw("कि").same(draw("खि"), 1, 2)]).toEqual([false, false]);
});

test("a Thai tone mark rises above a vowel", async () => {
  const draw = await openTypist();
  const top = (text) => {
    const { rgba, width } = draw(text)();
    return Math.floor(rgba.findIndex((byte) => byte < 128) / (4 * width));
  };
  expect(top("ที่")).toBeLessThan(Math.min(top("ที"), top("ท่")));
});

test("Arabic letters join where they have been reordered, and only there", async () => {
  const draw = await openTypist();
  const edit = (frame) => frame.rows[0].attributes.fill(RIGHT_TO_LEFT);
  const heh = "\u0647";
  const forms = draw("\ufeea\ufeec\ufeeb");
  const middle = (picture) => picture(1, 2).crop({ x: 3, y: 0, width: 6, height: 24 });
  const distance = (picture) =>
    middle(picture).rgba.reduce((sum, byte, at) => sum + Math.abs(byte - middle(forms).rgba[at]), 0);
  expect(distance(draw(heh.repeat(3), { edit }))).toBeLessThan(distance(draw(heh.repeat(3))) / 3);
  expect(draw(heh.repeat(3)).same(draw(` ${heh}`), 1, 2)).toBe(true);
});
