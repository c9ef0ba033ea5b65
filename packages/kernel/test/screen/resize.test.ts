import { expect, test } from "vitest";
import { TestTerminal } from "../vt/harness.ts";

test.each([
  ["narrowing wraps lines", "abcdefgh\r\n$ ", [5, 4], "", "abcde|fgh|$|", [2, 2]],
  ["widening joins them", "0123456789abc\r\n$ ", [20, 4], "", "0123456789abc|$||", [1, 2]],
  ["a full screen gives rows to the history", "a\r\nb\r\nc\r\nd", [10, 2], "a|b", "c|d", [1, 1]],
  ["and takes them back", "a\r\nb\r\nc\r\nd\r\ne", [10, 5], "", "a|b|c|d|e", [4, 1]],
  ["empty rows go first", "a\r\nb", [10, 2], "", "a|b", [1, 1]],
  ["a cleared screen keeps its prompt at the top", "a\r\n\n\n\n\x1b[H\x1b[2J$", [10, 5], "a", "$||||", [0, 1]],
  ["the cursor stays on its character", "0123456789abc\x1b[1;8H", [5, 4], "", "01234|56789|abc|", [1, 2]],
  ["a wide character moves whole", "abc中d", [4, 4], "", "abc|中d||", [1, 3]],
  ["the alternate screen is cut", "\x1b[?1049habcdefgh", [5, 4], "", "abcde|||", [0, 4]],
])("%s", (_, output, [cols, rows], history, screen, cursor) => {
  const term = new TestTerminal().write(output);
  term.emulator.resize(cols, rows);
  expect([term.history().join("|"), term.rows().join("|"), term.cursor]).toEqual([history, screen, cursor]);
});

test("the primary screen and its cursor are rewrapped behind the alternate one", () => {
  const term = new TestTerminal().write("abcdefgh\x1b[?1049h");
  term.emulator.resize(5, 4);
  expect(term.write("\x1b[?1049lx").rows()).toEqual(["abcde", "fghx", "", ""]);
});

test("rewrapMode never cuts rows", () => {
  const term = new TestTerminal(10, 2, ["-rm", "never"]).write("abcdefgh\r\n");
  term.emulator.resize(5, 2);
  expect(term.rows()).toEqual(["abcde", ""]);
});

test("a prompt's marks move with its text", () => {
  const term = new TestTerminal().write("prompt$ \x1b]133;B\x07");
  term.emulator.resize(5, 4);
  expect([term.screen.marksAt(0), term.screen.marksAt(1)]).toEqual([[], [{ kind: "command", col: 3 }]]);
});

/** Lines of many lengths, more than a resize rewraps at once. */
function longHistory(saveLines) {
  const lines = Array.from({ length: 6000 }, (_, n) => `${n}${"中x".repeat(n % 9)}`);
  const term = new TestTerminal(20, 4, ["-sl", `${saveLines}`]).write(`${lines.join("\r\n")}\r\n`);
  const logicalLines = () => {
    const { screen } = term;
    let text = "";
    for (let row = screen.topRow; row < screen.rows; row++) {
      text += screen.lineText(row) + (screen.isWrapped(row) ? "" : "\n");
    }
    return text.trimEnd().split("\n");
  };
  return { term, lines, logicalLines };
}

test("old rows are rewrapped later, through further output and resizes, and none is lost", () => {
  const { term, lines, logicalLines } = longHistory(100_000);
  for (const cols of [7, 31, 12]) {
    term.emulator.resize(cols, 5);
    expect(term.screen.catchUp(100)).toBe(true);
    lines.push(`at ${cols}`);
    term.write(`at ${cols}\r\n`);
  }
  expect(logicalLines()).toEqual(lines);
  expect(term.screen.catchUp(0)).toBe(false);
});

test("rows that are put off expire and are erased like any others", () => {
  const { term, lines, logicalLines } = longHistory(5000);
  term.emulator.resize(30, 4);
  const more = Array.from({ length: 2500 }, (_, n) => `new ${n}`);
  term.write(`${more.join("\r\n")}\r\n`);
  expect(logicalLines()).toEqual([...lines, ...more].slice(-5003));
  term.emulator.resize(25, 4);
  expect(term.write("\x1b[3J").screen.topRow).toBe(0);
});
