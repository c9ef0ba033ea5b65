import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { toCommonJs } from "../../src/extensions/modules/source.ts";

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
