import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { clusterWidth, codePointsOf, extendsCluster } from "../src/index.ts";

const unicodeFile = (name) => readFileSync(`/usr/share/unicode/${name}`, "utf8");
const codesIn = (digits) => digits.match(/\w+/g).map((each) => Number.parseInt(each, 16));

function segment(codes: number[]) {
  const clusters: number[][] = [];
  for (const code of codes) {
    const last = clusters.at(-1);
    if (last && extendsCluster(last, code)) last.push(code);
    else clusters.push([code]);
  }
  return clusters;
}

test("Unicode's GraphemeBreakTest", () => {
  const cases = unicodeFile("auxiliary/GraphemeBreakTest.txt").match(/^÷[^#]+/gm) ?? [];
  // Files older than Unicode 17 take U+2701 for an emoji.
  const current = cases.filter((line) => !line.includes("× 2701"));
  const expected = current.map((line) => line.trim().split("÷").slice(1, -1).map(codesIn));
  expect(expected.length).toBeGreaterThan(500);
  expect(expected.map((clusters) => segment(clusters.flat()))).toEqual(expected);
});

test.runIf(Number.parseFloat(process.versions.unicode ?? "") >= 16)("conjuncts and emoji split as in ICU", () => {
  const text = fc.string({
    unit: fc.constantFrom(..."aकष़्িি\u200c\u200d\u0301\u0600👩🏽\ufe0f🇩\u1100\u1161\u11a8가각\u200b"),
  });
  const icu = new Intl.Segmenter();
  const property = fc.property(text, (text) => {
    expect(segment(codePointsOf(text))).toEqual(Array.from(icu.segment(text), (each) => codePointsOf(each.segment)));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test("each fully-qualified emoji is one cluster of two cells", () => {
  const emoji = (unicodeFile("emoji/emoji-test.txt").match(/^[\w ]+(?=; fully-qualified)/gm) ?? []).map(codesIn);
  expect(emoji.length).toBeGreaterThan(3000);
  expect(emoji.filter((codes) => segment(codes).length !== 1 || clusterWidth(codes) !== 2)).toEqual([]);
});
