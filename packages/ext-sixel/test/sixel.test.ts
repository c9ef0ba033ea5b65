import { expect, test } from "vitest";
import { dcs, open } from "./open.ts";

const [RED, GREEN, BLUE, BLACK] = ["ff0000ff", "00ff00ff", "0000ffff", "000000ff"];
const IN_RED = "#1;2;100;0;0#1";
const block = (width, bands) => IN_RED + Array(bands).fill(`!${width}~`).join("-");

async function shown(output) {
  const t = await open();
  await t.outputAndWait(output);
  return t;
}

test("each bit of a sixel is a pixel, `$` draws over the band, and `-` starts the next", async () => {
  const t = await shown(dcs(`${IN_RED}T$#2;2;0;100;0 ?!2A\n-#1@`, "0;1"));
  const column = (x) => Array.from({ length: 7 }, (_, y) => t.pictureColor(x, y)?.slice(0, 4) ?? "").join();
  expect([0, 2, 3].map(column)).toEqual(["ff00,,ff00,,ff00,,ff00", ",00ff,,,,,", ",,,,,,"]);
});

test.each([
  ["#1;1;0;50;100", BLUE],
  ["#1;1;120;50;100", RED],
  ["#1;1;240;50;100", GREEN],
  ["#1;1;180;25;100", "808000ff"],
  ["#1;1;77;100;30", "ffffffff"],
  ["#700;2;50;999;0", "80ff00ff"],
  ["#2", "cc2121ff"],
  ["", "33cc33ff"],
])("%j draws in %s", async (color, expected) => {
  expect((await shown(dcs(`${color}~`))).pictureColor(0, 0)).toBe(expected);
});

test.each([
  ["register 0 fills the raster", "", '"1;1;9;9', BLACK],
  ["as it is defined", "0;2", '"1;1;9;9#0;2;0;0;100', BLUE],
  ["but not with transparency", "0;1", '"1;1;9;9', undefined],
  ["and nothing beyond it", "", '"1;1;5;5', undefined],
])("%s", async (_, params, start, expected) => {
  expect((await shown(dcs(`${start}${IN_RED}~-!9?_`, params))).pictureColor(8, 8)).toBe(expected);
});

test.each([
  ["that fills a row", `"1;1;5;20${block(5, 1)}`, "", [1, 2]],
  ["one pixel higher", `"1;1;5;21${block(5, 1)}`, "", [2, 2]],
  ["that ends with a new line", `${block(5, 3)}-`, "", [1, 2]],
  ["that draws beyond its raster", `"1;1;5;5${block(5, 4)}`, "", [2, 2]],
  ["in mode 8452", block(25, 4), "\x1b[?8452h", [2, 5]],
  ["in mode 8452, at the margin", block(180, 1), "\x1b[?8452h", [2, 0]],
  ["that is empty", "", "", [1, 2]],
])("the cursor after a picture %s is where xterm has it", async (_, body, mode, cursor) => {
  expect((await shown(`${mode}\x1b[2;3H${dcs(body)}`)).term.screen_cur()).toEqual(cursor);
});

test("a picture scrolls the screen, but with DECSDM is clipped at the top left", async () => {
  const t = await shown(`top\x1b[5;3H${dcs(block(10, 10))}`);
  expect([t.pictures(), t.screen()]).toEqual([[{ row: 3, col: 2, rows: 3, cols: 1 }], []]);
  await t.outputAndWait(`\x1b[2J\x1b[?80h${dcs(block(10, 50))}`);
  expect([t.pictures(), t.term.screen_cur(), t.term.top_row]).toEqual([
    [{ row: 0, col: 0, rows: 6, cols: 1 }],
    [5, 2],
    -1,
  ]);
});

test("text erases its cell, and the text behind a picture waits for it", async () => {
  const t = await shown(`${dcs(block(20, 3))}x`);
  expect([t.pictureColor(0, 0), t.pictureColor(10, 0), t.screen()]).toEqual([undefined, RED, ["x"]]);
});

test("registers are a picture's own unless mode 1070 is reset", async () => {
  const pair = `${dcs(block(1, 1))} ${dcs("#1~")}`;
  expect((await shown(pair)).pictureColor(10, 0)).toBe("3333ccff");
  expect((await shown(`\x1b[?1070l${pair}`)).pictureColor(10, 0)).toBe(RED);
});

test("frames that hold only their changes become one picture", async () => {
  const frame = (body) => dcs(`"1;1;3;6${body}`, "0;1");
  const t = await shown(frame(`${IN_RED}~~`) + frame("#1;2;0;0;100?~") + frame(""));
  expect([t.pictures().length, ...[0, 1, 2].map((x) => t.pictureColor(x, 0))]).toEqual([1, RED, BLUE, undefined]);
});

test.each([
  ["\x1b[c", "\x1b[?62;4;22c"],
  ["\x1b[?80$p\x1b[?1070$p", "\x1b[?80;2$y\x1b[?1070;1$y"],
  ["\x1b[?1;1;0S", "\x1b[?1;0;1024S"],
  ["\x1b[?1;3;16S\x1b[?1;1S\x1b[?1;4;0S\x1b[?1;2;0S", "\x1b[?1;0;16S\x1b[?1;0;16S\x1b[?1;0;1024S\x1b[?1;0;1024S"],
  ["\x1b[?2;1;0S\x1b[?2;4;0S", "\x1b[?2;0;200;120S\x1b[?2;0;6324;6324S"],
  ["\x1b[?1;3;9999S\x1b[?1;9;0S\x1b[?3;1;0S\x1b[?4;1;0S", "\x1b[?1;3S\x1b[?1;2S\x1b[?3;3S\x1b[?4;1S"],
  ["\x1b[?1;3S\x1b[?1;2S\x1b[?3;3S\x1b[?4;1S", ""],
])("%j is answered with %j", async (query, answer) => {
  expect((await shown(query)).sent()).toBe(answer);
});

test.each([
  ["too wide", "!99999999999~"],
  ["announced too large", '"1;1;9000;9000~'],
  ["too high", `${"-".repeat(3000)}~`],
])("a picture that is %s costs only itself", async (_, body) => {
  const t = await shown(`${dcs(block(1, 1))}\x1b[C${dcs(body)}after`);
  expect([t.pictures().length, t.screen()]).toEqual([1, [" after"]]);
  expect(t.warnings).toEqual([expect.stringContaining("over the limit of 16384 pixels a side")]);
});

test("a picture that is broken off is not shown", async () => {
  const t = await shown(`\x1bPq${block(9, 1)}\x18after`);
  expect([t.pictures(), t.screen(), t.warnings]).toEqual([[], ["after"], []]);
});
