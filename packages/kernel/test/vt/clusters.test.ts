import { expect, test } from "vitest";
import { CONTINUATION } from "../../src/screen/index.ts";
import { openProbe } from "../extensions/open.ts";
import { TestTerminal } from "./harness.ts";

const ON = "\x1b[?2027h";
const FAMILY = "👨\u200d👩\u200d👧";
const HEART = "❤\ufe0f";
const clustering = (cols = 10, rows = 4) => new TestTerminal(cols, rows).write(ON);

test.each([
  [FAMILY, 6, 2],
  ["👍🏿", 4, 2],
  ["☝🏽", 3, 2],
  ["🇩🇪", 2, 2],
  ["🇩🇪🇯", 3, 4],
  [HEART, 1, 2],
  ["1\ufe0f\u20e3", 1, 2],
  ["a\ufe0f", 1, 1],
  ["⌚\ufe0e", 2, 1],
  ["😀\ufe0e", 2, 2],
  ["क्षि", 3, 1],
  ["\u1100\u1161\u11a8", 2, 2],
  ["\u06001", 2, 1],
  ["e\u0301x", 2, 2],
])("%s takes %i cells, and %i in mode 2027, however it is cut", (text, plain, clustered) => {
  expect(new TestTerminal().write(text).cursor).toEqual([0, plain]);
  const inPieces = clustering();
  for (const byte of Buffer.from(text)) inPieces.write(Buffer.of(byte));
  for (const term of [inPieces, clustering().write(text)]) {
    expect([term.cursor, term.rows()[0]]).toEqual([[0, clustered], text]);
  }
});

test("the mode is reported, and a reset goes back to the resource", () => {
  const states = (term, ...steps) => steps.map((step) => term.ask(`${step}\x1b[?2027$p`).at(-3)).join("");
  expect(states(new TestTerminal(), "", ON, "\x1b[!p", ON, "\x1bc")).toBe("21212");
  expect(states(new TestTerminal(9, 2, ["-graphemeClusters"]), "", "\x1b[?2027l", "\x1bc")).toBe("121");
});

test("at the right margin a cluster is joined, and wraps if it grows", () => {
  expect(clustering(4).write(`ab${FAMILY}x`).rows(0, 2)).toEqual([`ab${FAMILY}`, "x"]);
  const grown = clustering(4).write(`abc${HEART}x`);
  expect([grown.rows(0, 2), grown.cursor, grown.screen.lineText(0)]).toEqual([["abc", `${HEART}x`], [1, 3], "abc"]);
  expect(clustering(4).write("ab⌚\ufe0ex").rows(0, 2)).toEqual(["ab⌚\ufe0ex", ""]);
  expect(clustering(4).write(`\x1b[?7labc${HEART}`).rows(0, 2)).toEqual([`abc${HEART}`, ""]);
  expect(clustering(1).write(HEART).rows(0, 2)).toEqual([HEART, ""]);
});

test("in insert mode a cluster that grows pushes the text along", () => {
  expect(clustering().write(`ab\r\x1b[4h${HEART}`).rows()[0]).toBe(`${HEART}ab`);
});

test("erasing, rewrapping and the history take a cluster whole", () => {
  expect(clustering().write(`a${FAMILY}b\x1b[3G\x1b[X`).rows()[0]).toBe("a  b");
  const term = clustering(6, 2).write(`abc${HEART}${FAMILY}\r\n\r\n\r\n`);
  term.emulator.resize(4, 2);
  expect(term.history().slice(0, 2)).toEqual(["abc", HEART + FAMILY]);
  expect(term.cells(term.screen.topRow + 1).codes[1]).toBe(CONTINUATION);
});

test("a cluster past the limit goes on in the next cell", () => {
  const chain = "क्".repeat(20);
  const term = clustering().write(`${chain}क`);
  expect([term.cursor, term.rows()[0].match(/क/g)?.length]).toEqual([[0, 3], 21]);
});

test("a flood of ever-new clusters leaves the tables level", () => {
  const term = clustering(80, 4);
  const emoji = (index) => String.fromCodePoint(0x1f400 + (index % 250));
  term.write(Array.from({ length: 60_000 }, (_, n) => `${emoji(n)}\u200d${emoji(Math.floor(n / 250))}`).join(""));
  expect(term.screen.tables.size).toBeLessThan(10_000);
});

test("the API's cell text has a cluster as one character", async () => {
  const { t, self } = await openProbe();
  expect(self.strwidth(FAMILY + HEART)).toBe(7);
  t.output(`${ON}${FAMILY}${HEART}x`);
  const cells = self.ROW_t(0).slice(0, 5);
  expect([self.strwidth(FAMILY + HEART), self.special_encode(`${FAMILY}${HEART}x`)]).toEqual([4, cells]);
  expect(self.special_decode(cells)).toBe(`${FAMILY}${HEART}x`);
});

test("text is measured before the window exists", async () => {
  const answers = [];
  await openProbe((self) => ({
    on_init() {
      answers.push(self.strwidth("日本é"), self.special_encode("日").length);
    },
  }));
  expect(answers).toEqual([5, 2]);
});

test("strwidth needs no object", async () => {
  const { self } = await openProbe();
  expect(["日本é", "a"].map(self.strwidth)).toEqual([5, 1]);
});
