import { expect, test } from "vitest";
import * as cell from "../../src/screen/index.ts";
import { TestTerminal } from "./harness.ts";

const PLAIN = {
  attributes: 0,
  foreground: cell.DEFAULT_FOREGROUND,
  background: cell.DEFAULT_BACKGROUND,
  underlineColor: 0,
};
const indexed = (index: number) => cell.PALETTE_BASE + index;
const rgb = (value: number) => cell.TRUE_COLOR | value;
const underline = (kind: number) => kind << cell.UNDERLINE_SHIFT;

test.each([
  [1, cell.BOLD, 22],
  [2, cell.DIM, 22],
  [3, cell.ITALIC, 23],
  [4, underline(1), 24],
  [5, cell.BLINK, 25],
  [6, cell.BLINK, 25],
  [7, cell.REVERSE, 27],
  [8, cell.CONCEAL, 28],
  [9, cell.STRIKE, 29],
  [21, underline(2), 24],
  [53, cell.OVERLINE, 55],
  ["4:2", underline(2), "4:0"],
  ["4:3", underline(3), 24],
  ["4:4", underline(4), 0],
  ["4:5", underline(5), ""],
])("SGR %s sets the attributes %i, and SGR %s clears them", (on, attributes, off) => {
  const term = new TestTerminal().write(`\x1b[${on}ma\x1b[${off}mb`);
  expect([term.style(0, 0), term.style(0, 1)]).toEqual([{ ...PLAIN, attributes }, PLAIN]);
});

test.each([
  ["31;42", { foreground: indexed(1), background: indexed(2) }],
  ["97;100", { foreground: indexed(15), background: indexed(8) }],
  ["38;5;255;48;5;0", { foreground: indexed(255), background: indexed(0) }],
  ["38:5:100;1", { foreground: indexed(100), attributes: cell.BOLD }],
  ["38;2;1;2;3;48;2;0;0;0", { foreground: rgb(0x010203), background: rgb(0) }],
  ["38:2::1:2:3;48:2:4:5:6", { foreground: rgb(0x010203), background: rgb(0x040506) }],
  ["58;5;9", { underlineColor: indexed(9) }],
  ["4:3;58:2::255:0:1", { attributes: underline(3), underlineColor: rgb(0xff0001) }],
  ["4:3;4", { attributes: underline(1) }],
  ["31;42;58;5;1;39;49;59", {}],
  ["1;31;;3", { attributes: cell.ITALIC }],
  ["38;5;256;1", { attributes: cell.BOLD }],
  ["38;2;1;2;300;1", { attributes: cell.BOLD }],
  ["38;2;1", {}],
  ["4:9;99;1000", {}],
  [">4;2", {}],
])("SGR %s gives %j", (parameters, style) => {
  expect(new TestTerminal().write(`\x1b[${parameters}mx`).style(0, 0)).toEqual({ ...PLAIN, ...style });
});

test.each([
  ["DECRC restores the pen", "\x1b[1;31m\x1b7\x1b[0;4m\x1b8", "0;1;31"],
  ["XTPOPSGR restores it too", "\x1b[1;31m\x1b[#{\x1b[0;4m\x1b[#}", "0;1;31"],
  ["or the parts that XTPUSHSGR named", "\x1b[1;31;41m\x1b[1;31#p\x1b[0;4;32m\x1b[#q", "0;1;4;32;41"],
  ["with nothing pushed it does nothing", "\x1b[1m\x1b[#}", "0;1"],
  ["DECRQSS tells of every kind of colour", "\x1b[4:3;92;48;5;99;58;2;1;2;3m", "0;4:3;92;48:5:99;58:2::1:2:3"],
])("%s", (_, output, pen) => {
  expect(new TestTerminal().ask(`${output}\x1bP$qm\x1b\\`)).toBe(`\x1bP1$r${pen}m\x1b\\`);
});
