import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { output, ROOT } from "../scripts/lib/shell.mjs";
import { brokenLinks, targetsOf } from "./support/links.ts";

const filesLike = (pattern: string) =>
  output(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", pattern])
    .split("\0")
    .filter((file) => file && existsSync(join(ROOT, file)));

const pages = filesLike("*.md");

test("every relative link and image leads to a file, and to a heading if it names one", () => {
  expect(brokenLinks(ROOT, pages)).toEqual([]);
});

test("every page and picture under docs is linked to", () => {
  const linked = new Set(pages.flatMap((page) => targetsOf(ROOT, page)).map(({ file }) => file));
  expect(filesLike("docs").filter((file) => !linked.has(file))).toEqual([]);
});
