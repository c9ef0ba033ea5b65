import { openTerminal } from "@urxvt-ts/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { searchHistory, selectRange, TextLine } from "../src/index.ts";

test("any span of a line maps to the cells that hold exactly its text", async () => {
  const t = await openTerminal({ cols: 7, rows: 12, extensions: { none() {} } });
  const character = fc.constantFrom("a", "é", "日", "😀", "𝐀", "e\u0301", "😀\ufe0f", "語\u0301", "\ue0b0");
  const part = (minLength) => fc.array(character, { minLength, maxLength: 8 }).map((all) => all.join(""));
  const property = fc.property(part(0), part(1), part(0), (before, inside, after) => {
    t.output(`\x1bc${before}${inside}${after}`);
    const line = new TextLine(t.term, 0);
    const range = line.rangeOf({ start: before.length, end: before.length + inside.length });
    selectRange(t.term, range, 0);
    expect(line.text).toBe(before + inside + after);
    expect(t.selection().replace("\n", "")).toBe(inside);
    expect(line.indexAt(...range.beg)).toBe(before.length);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a tab is one character over several cells", async () => {
  const t = await openTerminal({ extensions: { none() {} } });
  t.output("a\tb");
  const line = new TextLine(t.term, 0);
  expect([line.text, line.indexAt(0, 5), line.positionAt(2), line.indexAt(0, 70)]).toEqual(["a\tb", 1, [0, 8], 3]);
});

test("a search keeps its place while output scrolls between its slices", async () => {
  const hits = [];
  const finder = (self) => ({
    on_bell: () =>
      searchHistory(self, {
        from: [self.nrow, 0],
        direction: -1,
        find: ({ text }) => (text.startsWith("needle") ? [{ start: 0, end: text.length }] : []),
        done: (hit) => hits.push(self.ROW_string(hit.range.beg[0])),
      }),
  });
  const t = await openTerminal({ extensions: { finder }, resources: { saveLines: 1_000_000 } });
  t.output(`needle old\r\n${"hay\r\n".repeat(300_000)}\x07`);
  while (hits.length === 0) {
    t.output("\r\nneedle new".repeat(30));
    t.advance(1);
  }
  expect(hits).toEqual(["needle old"]);
});
