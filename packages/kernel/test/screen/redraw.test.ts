import { expect, test } from "vitest";
import { TestTerminal } from "../vt/harness.ts";

const [A, B, C] = ["A", "B", "C"].map((letter) => `\x1b]133;${letter}\x07`);
const OUTPUT = "0123456789abcdefg";
const rule = (cols) => "=".repeat(cols - 1);

/** The logical lines after resizes. `redraw` gives what the shell answers to each, if anything. */
function linesAfter(output, widths, redraw) {
  const term = new TestTerminal(20, 6).write(`${OUTPUT}\r\n${output}`);
  for (const cols of widths) {
    term.emulator.resize(cols, 6);
    term.write(redraw(cols) ?? "");
  }
  const { screen } = term;
  let text = "";
  for (let row = screen.topRow; row < screen.rows; row++) {
    text += screen.lineText(row) + (screen.isWrapped(row) ? "" : "\n");
  }
  return text.trimEnd().split("\n");
}

test.each([
  ["CUU and ED", (cols) => `\r\r\x1b[A\x1b[m\x1b[J${rule(cols)}\r\n>`],
  ["RI, and text before ED", (cols) => `\r\x1bM${rule(cols)}\x1b[K\r\n>\x1b[J`],
  ["EL on each row", (cols) => `\r\x1b[K\x1b[A\x1b[K${rule(cols)}\r\n>`],
  ["CPL, only after the last resize", (cols) => (cols === 11 ? `\x1b[F\x1b[J${rule(cols)}\r\n>` : "")],
])("a prompt that is redrawn with %s shows once", (_, redraw) => {
  expect(linesAfter(`${rule(20)}\r\n>`, [15, 4, 30, 11], redraw)).toEqual([OUTPUT, rule(11), ">"]);
});

test("widening joins a typed line, and its redraw erases no output", () => {
  const typed = `> ${"x".repeat(45)}`;
  expect(linesAfter(typed, [60], () => `\r\x1b[2A\x1b[J${typed}`)).toEqual([OUTPUT, typed]);
});

test("a redraw may first go down to the end of a typed line", () => {
  const typed = `> ${"x".repeat(25)}`;
  const redraw = () => `\r\n\x1b[K\x1b[A\x1b[K${typed}`;
  expect(linesAfter(`${typed}\x1b[A`, [7], redraw)).toEqual([OUTPUT, typed]);
});

test("a prompt behind an unfinished line keeps a row of its own", () => {
  expect(linesAfter(`${"cut%".padEnd(20)} \r>`, [40], () => "\r\x1b[J>")).toEqual([OUTPUT, "cut%".padEnd(20), ">"]);
});

test.each([
  ["no", ""],
  ["too few", "\r\x1b[J"],
  ["too many", "\r\x1b[3A\x1b[J"],
])("a marked prompt is redrawn in its place after %s moves", (_, moves) => {
  const prompt = (cols) => `${A}${rule(cols)}\r\n>${B}`;
  expect(linesAfter(prompt(20), [8, 12], (cols) => moves + prompt(cols))).toEqual([OUTPUT, rule(12), ">"]);
});

test.each([
  ["a line end", rule(20), "\r\nnext", [rule(20), "next"]],
  ["more text", rule(20), "next", [`${rule(20)}next`]],
  ["a prompt, where only prompts are marked", `${A}>\r\n${rule(20)}\r\n`, `\r${A}$`, [">", rule(20), "$"]],
  ["a prompt after a command", `${A}>${B}\r\n${C}${rule(20)}\r\n`, `${A}$`, [">", rule(20), "$"]],
  ["a prompt after Return", `${A}>${B}${rule(18)}`, `\r\n${A}$`, [`>${rule(18)}`, "$"]],
])("output that goes on with %s loses nothing", (_, before, after, lines) => {
  expect(linesAfter(before, [7], () => after)).toEqual([OUTPUT, ...lines]);
});
