import { expect, test } from "vitest";
import { TestTerminal } from "../vt/harness.ts";

test("the history holds exactly the last rows, as its pages are reused", () => {
  const line = (at: number) => `${at}${(at % 7 ? "x" : "é中").repeat(at % 23)}`;
  const term = new TestTerminal(80, 1, ["-sl", "5000"]);
  for (let at = 0; at < 30_000; at++) term.write(`\x1b[3${at % 8}m${line(at)}\r\n`);
  const texts = Array.from({ length: 5000 }, (_, at) => term.screen.lineText(at - 5000));
  expect([term.screen.topRow, texts]).toEqual([-5000, texts.map((_, at) => line(25_000 + at))]);
});
