import { describe, expect, test } from "vitest";
import { BOLD, PALETTE_BASE, REVERSE, UNDERLINE_SINGLE } from "../../src/screen/index.ts";
import { BOX, FULL, screens } from "./cases.ts";
import { TestTerminal } from "./harness.ts";

const UNCHANGED = "0123456789|abcdefghij|klmnopqrst|ABCDEFGHIJ";
const PROTECTED_B = 'a\x1b[1"qb\x1b[0"qc\r';
const GUARDED_B = "a\x1bVb\x1bWc\r";

describe("erasing", () => {
  screens([
    ["EL 0", "abcde\x1b[3G\x1b[K", "ab", [0, 2]],
    ["EL 1", "abcde\x1b[3G\x1b[1K", "   de"],
    ["EL 2", "abcde\x1b[3G\x1b[2K", "", [0, 2]],
    ["ED 0", `${FULL}\x1b[2;3H\x1b[J`, "0123456789|ab"],
    ["ED 1", `${FULL}\x1b[2;3H\x1b[1J`, "|   defghij|klmnopqrst|ABCDEFGHIJ"],
    ["ED 2 leaves the cursor and ignores margins", `${FULL}${BOX}\x1b[2;3H\x1b[2J`, "", [1, 2]],
    ["ECH", "abcde\x1b[2G\x1b[2X", "a  de", [0, 1]],
    [
      "ECH passes the right margin but not the row's end",
      `${FULL}${BOX}\x1b[2;5H\x1b[99X`,
      "0123456789|abcd|klmnopqrst|ABCDEFGHIJ",
    ],
    ["DECSEL spares protected cells", `${PROTECTED_B}\x1b[?K`, " b"],
    ["so does DECSED", `${PROTECTED_B}\x1b[?2J`, " b"],
    ["so does DECSERA", `${PROTECTED_B}\x1b[\${`, " b"],
    ["EL does not", `${PROTECTED_B}\x1b[K`, ""],
    ["SGR 0 does not end protection", '\x1b[1"q\x1b[ma\x1b[?2K', "a"],
    ["EL, ED and ECH spare guarded cells", `${GUARDED_B}\x1b[K\x1b[2J\x1b[3X`, " b"],
    ["DECERA does not", `${GUARDED_B}\x1b[$z`, ""],
    [
      "DECALN fills the screen and drops the margins",
      `${BOX}\x1b#8\x1b[9B\x1b[9C`,
      Array(4).fill("EEEEEEEEEE").join("|"),
      [3, 9],
    ],
  ]);

  test.each(["K", "2J", "X", "@", "10P", "L", "4M", "4S", "T", "$z"])(
    "CSI %s leaves the pen's background only",
    (op) => {
      const term = new TestTerminal().write(`${FULL}\x1b[1;4;7;31;42m\x1b[${op}`);
      expect(term.style(0, 0)).toEqual({
        attributes: 0,
        foreground: 0,
        background: PALETTE_BASE + 2,
        underlineColor: 0,
      });
    },
  );
});

describe("inserting and deleting", () =>
  screens([
    ["ICH pushes characters off the row", "0123456789\x1b[3G\x1b[2@", "01  234567", [0, 2]],
    ["DCH", "0123456789\x1b[3G\x1b[2P", "01456789", [0, 2]],
    [
      "ICH and DCH end at the right margin",
      `${FULL}${BOX}\x1b[2;4H\x1b[@\x1b[B\x1b[P`,
      "0123456789|abc deghij|klmop qrst|ABCDEFGHIJ",
    ],
    ["and do nothing beside the margins", `${FULL}${BOX}\x1b[2;2H\x1b[@\x1b[2;8H\x1b[P`, UNCHANGED],
    ["insert mode", "0123456789\x1b[2G\x1b[4hab\x1b[4lc", "0abc234567"],
    ["IL returns the carriage", `${FULL}\x1b[2;5H\x1b[2L`, "0123456789|||abcdefghij", [1, 0]],
    ["DL too", `${FULL}\x1b[2;5H\x1b[2M`, "0123456789|ABCDEFGHIJ", [1, 0]],
    ["IL inside margins", `${FULL}${BOX}\x1b[2;4H\x1b[L`, "0123456789|ab    ghij|klcdefqrst|ABCDEFGHIJ", [1, 2]],
    ["IL and DL do nothing outside them", `${FULL}${BOX}\x1b[1;4H\x1b[L\x1b[2;1H\x1b[M`, UNCHANGED],
    ["DECIC", `${FULL}${BOX}\x1b[2;4H\x1b['}`, "0123456789|abc deghij|klm noqrst|ABCDEFGHIJ"],
    ["DECDC", `${FULL}${BOX}\x1b[2;4H\x1b[2'~`, "0123456789|abcf  ghij|klmp  qrst|ABCDEFGHIJ"],
    ["REP repeats the last character", "ab\x1b[10b", "abbbbbbbbb|bb"],
    ["but not after a control", "a\r\x1b[3b", "a"],
  ]));

describe("scrolling", () => {
  screens([
    ["SU", `${FULL}\x1b[2;3r\x1b[S`, "0123456789|klmnopqrst||ABCDEFGHIJ", [0, 0]],
    ["SD", `${FULL}\x1b[2;3r\x1b[T`, "0123456789||abcdefghij|ABCDEFGHIJ"],
    ["SL", `${FULL}\x1b[8 @`, "89|ij|st|IJ"],
    ["SR", `${FULL}${BOX}\x1b[2;3H\x1b[ A`, "0123456789|ab cdeghij|kl mnoqrst|ABCDEFGHIJ"],
    ["DECBI scrolls at the left margin", "ab\x1b6\x1b6\x1b6", " ab", [0, 0]],
    ["DECFI at the right one", "ab\x1b[9G\x1b9\x1b9", "b", [0, 9]],
  ]);

  test.each([
    ["LF", "\x1b[4H\n", ["0123456789"]],
    ["SU", "\x1b[2S", ["0123456789", "abcdefghij"]],
    ["a region at the top", "\x1b[1;2r\x1b[2H\n", ["0123456789"]],
    ["a lower region", "\x1b[2;3r\x1b[3H\n", []],
    ["side margins", "\x1b[?69h\x1b[1;5s\x1b[S", []],
    ["DL", "\x1b[M", []],
    ["ED 3", "\x1b[S\x1b[3J", []],
    ["OSC 721 with 0", "\x1b[S\x1b]721;0\x07", []],
  ])("the history after %s", (_, output, history) => {
    expect(new TestTerminal().write(FULL + output).history()).toEqual(history);
  });

  test("the history keeps the last saveLines rows", () => {
    expect(new TestTerminal(10, 1, ["-sl", "2"]).write("a\r\nb\r\nc\r\nd").history()).toEqual(["b", "c"]);
  });
});

describe("rectangles", () => {
  screens([
    ["DECFRA", "\x1b[88;2;3;3;4$x", "|  XX|  XX", [0, 0]],
    ["DECFRA refuses a control", "\x1b[10$x", ""],
    ["DECERA is cut to the screen", `${FULL}\x1b[3;9;99;99$z`, "0123456789|abcdefghij|klmnopqr|ABCDEFGH"],
    ["an inverted rectangle is empty", `${FULL}\x1b[3;3;2;2$z`, UNCHANGED],
    ["they ignore margins", `${BOX}\x1b[88;1;1;1;2$x`, "XX"],
    ["but not in origin mode", `${BOX}\x1b[?6h\x1b[88;1;2;9;9$x`, "|   XXX|   XXX"],
    ["DECCRA onto itself", `${FULL}\x1b[1;1;2;3;1;2;2$v`, "0123456789|a012efghij|kabcopqrst|ABCDEFGHIJ"],
    ["DECCRA is cut to the screen", `${FULL}\x1b[1;1;2;3;1;4;9$v`, "0123456789|abcdefghij|klmnopqrst|ABCDEFGH01"],
    ["they need level 4", '\x1b[63;1"p\x1b[88$x', ""],
  ]);

  const having = (term, attributes) =>
    [0, 1].map((row) => Array.from(term.cells(row).attributes, (bits) => (bits === attributes ? "#" : ".")).join(""));

  test("DECCARA covers a run of text, or a rectangle after DECSACE", () => {
    const change = "\x1b[1;3;2;5;1;4$r";
    expect(having(new TestTerminal().write(FULL + change), BOLD | UNDERLINE_SINGLE)).toEqual([
      "..########",
      "#####.....",
    ]);
    expect(having(new TestTerminal().write(`${FULL}\x1b[2*x${change}`), BOLD | UNDERLINE_SINGLE)).toEqual([
      "..###.....",
      "..###.....",
    ]);
  });

  test("DECRARA toggles", () => {
    const term = new TestTerminal().write("a\x1b[7mb\x1b[mc\x1b[1;1;1;3;7$t");
    expect(having(term, REVERSE)).toEqual(["#.#.......", ".........."]);
  });
});
