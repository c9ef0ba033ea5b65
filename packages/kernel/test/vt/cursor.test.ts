import { describe, expect, test } from "vitest";
import { BOX, FULL, screens } from "./cases.ts";
import { TestTerminal } from "./harness.ts";

describe("moving", () =>
  screens([
    ["CUP counts from 1", "\x1b[2;3H", "", [1, 2]],
    ["CUP takes 0 and nothing as 1", "\x1b[3;3H\x1b[0;H", "", [0, 0]],
    ["CUP and HVP stop at the edges", "\x1b[99;2Hx\x1b[2;99f", "||| x", [1, 9]],
    ["CUU, CUD, CUF and CUB move by one by default", "\x1b[B\x1b[0B\x1b[C\x1b[0C\x1b[A\x1b[D", "", [1, 1]],
    ["they stop at the edges without scrolling", "x\x1b[9A\x1b[99B\x1b[99C", "x", [3, 9]],
    ["CNL and CPL go to the start of a row", "abc\x1b[2Ex\x1b[Fy", "abc|y|x"],
    ["CHA, HPA and VPA set one coordinate", "\x1b[4Ga\x1b[3db\x1b[2`c", "   a|| c  b"],
    ["HPR and VPR are relative", "\x1b[2a\x1b[2e", "", [2, 2]],
    ["BS stops at the first column", "\x1b[2Ha\b\b\bx", "|x"],
    ["LF, VT, FF and IND keep the column", "a\nb\vc\fd\x1bDe", " b|  c|   d|    e"],
    ["NEL returns the carriage", "ab\x1bEc", "ab|c"],
    ["so does LF in newline mode", "\x1b[20hab\nc", "ab|c"],
    ["RI scrolls at the top", "a\x1bMb", " b|a"],
  ]));

describe("margins", () =>
  screens([
    ["DECSTBM homes the cursor", "\x1b[3;3H\x1b[2;3r", "", [0, 0]],
    ["a region of one row is refused", "\x1b[3;3H\x1b[2;2r", "", [2, 2]],
    ["motion from inside stops at them", `${BOX}\x1b[2;4H\x1b[9A\x1b[9Da\x1b[9B\x1b[9Cb`, "|  a|     b"],
    ["motion away from them reaches the edge", `${BOX}\x1b[1;8H\x1b[9C\x1b[4;2H\x1b[9D`, "", [3, 0]],
    ["motion toward them stops at the far one", `${BOX}\x1b[9B\x1b[9C`, "", [2, 5]],
    ["CR goes to the left margin, unless it is left of it", `${BOX}\x1b[1;9H\ra\x1b[2;2H\rb`, "  a|b"],
    [
      "text wraps and scrolls between them",
      `${FULL}${BOX}\x1b[3;5HWXYZ`,
      "0123456789|abmnWXghij|klYZ  qrst|ABCDEFGHIJ",
    ],
    [
      "LF below the region does not scroll",
      `${FULL}\x1b[1;2r\x1b[4H\n`,
      "0123456789|abcdefghij|klmnopqrst|ABCDEFGHIJ",
      [3, 0],
    ],
    ["LF beside the region stays on the bottom margin", `x${BOX}\x1b[3;9H\n`, "x", [2, 8]],
    ["CSI s saves the cursor unless DECLRMM is set", "\x1b[2;2H\x1b[3;6s\x1b[H\x1b[u", "", [1, 1]],
    ["resetting DECLRMM drops the side margins", `${BOX}\x1b[?69l\x1b[1;5Habcd`, "    abcd"],
  ]));

describe("origin mode", () =>
  screens([
    ["homes to the margins", `${BOX}\x1b[?6h`, "", [1, 2]],
    ["counts from them and stays inside", `${BOX}\x1b[?6h\x1b[1;2Ha\x1b[9;9Hb`, "|   a|     b"],
    ["applies to CHA and VPA", `${BOX}\x1b[?6h\x1b[2G\x1b[2d`, "", [2, 3]],
    ["homes when it is reset", `${BOX}\x1b[?6h\x1b[?6l`, "", [0, 0]],
  ]));

describe("wrapping", () =>
  screens([
    ["waits for the next character", "0123456789", "0123456789", [0, 9]],
    ["does not double a line's end", "0123456789\r\nx", "0123456789|x"],
    ["survives SGR and a tab", "0123456789\x1b[m\tx", "0123456789|x"],
    ["is cancelled by motion", "0123456789\x1b[Cx", "012345678x"],
    ["is cancelled by EL", "0123456789\x1b[Kx", "012345678x"],
    ["BS counts from the last column", "0123456789\bx", "01234567x9"],
    ["without DECAWM the last column is overwritten", "\x1b[?7l0123456789abc", "012345678c"],
    ["reverse wrap goes to the row above", "\x1b[?45h\x1b[2H\b", "", [0, 9]],
    ["and from the top to the bottom", "\x1b[?45h\b", "", [3, 9]],
    ["and over several rows", "\x1b[?45h\x1b[3;2H\x1b[14D", "", [0, 7]],
    ["and to the right margin", `${BOX}\x1b[?45h\x1b[3;3H\b`, "", [1, 5]],
    ["but first undoes a pending wrap", "\x1b[?45h0123456789\bx", "012345678x"],
    ["and needs DECAWM", "\x1b[?45h\x1b[?7l\x1b[2H\b", "", [1, 0]],
  ]));

describe("tabs", () =>
  screens([
    ["stop at every eighth column, then the last", "\ta\t\t", "        a", [0, 9]],
    ["do not erase", "abcdefghi\r\tx", "abcdefghx"],
    ["HTS sets a stop and TBC clears it", "\x1b[3G\x1bH\x1b[5G\x1bH\x1b[g\r\ta\tb", "  a     b"],
    ["TBC 3 clears all", "\x1b[3g\t", "", [0, 9]],
    ["DECST8C brings them back", "\x1b[3g\x1b[?5W\t", "", [0, 8]],
    ["CHT and CBT count stops", "\x1b[3G\x1bH\x1b[5G\x1bH\r\x1b[3Ia\x1b[3Zb", "  b     a"],
    ["stop at the right margin", `${BOX}\x1b[2;3H\t`, "", [1, 5]],
    ["wrap in more(1) mode", "\x1b[?41h0123456789\tx", "0123456789|        x"],
    ["CHT wraps in that mode too, and ends there", "\x1b[?41h0123456789\x1b[3Ix", "0123456789|        x"],
    ["DECRSPS sets them all", "\x1bP2$t3/7\x1b\\\ta\tb", "  a   b"],
  ]));

describe("saving", () =>
  screens([
    ["DECRC without DECSC homes", "\x1b[3;3H\x1b8", "", [0, 0]],
    ["keeps the position for more than one restore", "\x1b[2;3H\x1b7\x1b[H\x1b8\x1b[H\x1b8", "", [1, 2]],
    ["keeps a pending wrap", "0123456789\x1b7\x1b[H\x1b8x", "0123456789|x"],
    ["keeps the character set", "\x1b(0\x1b7\x1b(B\x1b8q", "─"],
    ["keeps origin mode", "\x1b[2;3r\x1b[?6h\x1b7\x1b[?6l\x1b8\x1b[H", "", [1, 0]],
    ["does not keep DECAWM", "\x1b7\x1b[?7l\x1b80123456789x", "012345678x"],
    ["is separate for each screen", "\x1b[2;2H\x1b7\x1b[?47h\x1b[3;3H\x1b7\x1b[?47l\x1b8", "", [1, 1]],
    ["is also mode 1048", "\x1b[2;2H\x1b[?1048h\x1b[H\x1b[?1048l", "", [1, 1]],
    ["is forgotten by DECSTR", "\x1b[2;2H\x1b7\x1b[!p\x1b8", "", [0, 0]],
  ]));

describe("a row of double size", () =>
  screens([
    ["wraps at half the width", "\x1b#6abcdefg", "abcde|fg"],
    ["stops CUF and tabs there", "\x1b#3\x1b[9Ca\r\n\x1b#4\tb", "    a|    b"],
    ["pulls the cursor into its half", "\x1b[9G\x1b#6", "", [0, 4]],
    ["prints inside it", "\x1b#6\x1b[9Gx", "    x"],
    ["stays so through EL", "\x1b#6\x1b[2K\x1b[9C", "", [0, 4]],
    ["is single again after DECSWL", "\x1b#6\x1b#5\x1b[9C", "", [0, 9]],
    ["or ED", "\x1b#6\x1b[J\x1b[9C", "", [0, 9]],
    ["or DECLRMM", "\x1b#6\x1b[?69h\x1b#6\x1b[9C", "", [0, 9]],
  ]));

const rubOut = (count) => "\b \b".repeat(count);

test.each([
  ["rubbing out crosses a wrap", `0123456789ab${rubOut(4)}x`, ["01234567x", "", "", ""]],
  ["and starts at a pending one", `0123456789${rubOut(2)}x`, ["01234567x", "", "", ""]],
  ["and takes a line of many rows", `$ ${"x".repeat(28)}${rubOut(28)}ok`, ["$ ok", "", "", ""]],
  ["and wraps again", `0123456789a${rubOut(2)}xy`, ["012345678x", "y", "", ""]],
  ["it stops at a line's start", `ab\r\nc${rubOut(3)}x`, ["ab", "x", "", ""]],
  ["a run of BS moves as in xterm", "0123456789\b\bx\x1b[2H0123456789a\b\b\by", ["0123456x89", "0123456789", "y", ""]],
  ["and so do BS and a space alone", "0123456789\b \r", ["01234567 9", "", "", ""]],
  ["after DECSCL all does", `\x1b[64;1"p0123456789a${rubOut(2)}x`, ["0123456789", "x", "", ""]],
])("BS: %s", (_, output, rows) => {
  for (const bulk of [true, false]) expect(new TestTerminal().useBulk(bulk).write(output).rows()).toEqual(rows);
});
