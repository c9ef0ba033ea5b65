import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { CHECKPOINT } from "../src/checkpoints.ts";
import { toCommonJs } from "../src/source.ts";

function cache() {
  const folder = mkdtempSync(`${tmpdir()}/urxvt-cache-`);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const translate = (value) => toCommonJs("/ext/a.ts", `export const a: number = ${value};`, folder);
  return { folder, translate, file: () => `${folder}/${readdirSync(folder)[0]}` };
}

test("a translation is reused until its source changes", () => {
  const { translate, file } = cache();
  expect(translate(1)).toContain("const a = 1");
  writeFileSync(file(), readFileSync(file(), "utf8").replace("const a = 1", "from the cache"));
  expect(translate(1)).toContain("from the cache");
  expect(translate(2)).toContain("const a = 2");
});

test("a damaged or unwritable cache costs only time", () => {
  const { translate, file } = cache();
  translate(1);
  writeFileSync(file(), '{"format":');
  expect(translate(1)).toContain("const a = 1");
  expect(toCommonJs("/ext/a.ts", "export const a = 3;", `${file()}/below-a-file`)).toContain("const a = 3");
});

test.each([
  ["for (;;) if (++n > 2) break;", 3],
  ["for (let i = (() => { n; return 0; })(); i < 2; i++) n++;", 3],
  ["while (n < 2) { do n++; while (false); }", 5],
  ["for (const c of [1, 2].map(() => { n; return 12; })) n++;", 0],
  ['const o = { for() {}, while() {}, then() {} }; o.for(); o.while(); "for (;;)"; /while (1)/; // while (1)', 0],
  ["(async () => { await n++; })(); const o = { await: 1 }, p = { await() {} };", 1],
  ["({ then: (...args) => (n = args.length) }).then(1, 2);", 1],
])("checkpoints leave the meaning of %s alone", (body, expected) => {
  const source = `let n = 0; ${body}\nreturn n;`;
  let checks = 0;
  const check = () => ++checks && [];
  const result = new Function(CHECKPOINT, toCommonJs("/ext/a.js", source, undefined))(check);
  expect([result, checks]).toEqual([new Function(source)(), expected]);
});
