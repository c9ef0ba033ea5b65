import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { marked } from "marked";
import { expect, test } from "vitest";
import { output, ROOT } from "../scripts/lib/shell.mjs";
import { read } from "./support/sources.ts";

const filesLike = (pattern: string) =>
  output(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", pattern])
    .split("\0")
    .filter((file) => file && existsSync(join(ROOT, file)));

function tokensOf(page: string, ...types: string[]) {
  const found = [];
  marked.walkTokens(marked.lexer(read(page)), (token) => void (types.includes(token.type) && found.push(token)));
  return found;
}

/** The relative links and images of a page; `file` counts from the repository's root. */
function targetsOf(page: string) {
  return tokensOf(page, "link", "image")
    .filter(({ href }) => !/^\w+:/.test(href))
    .map(({ href }) => {
      const [path, anchor] = decodeURI(href).split("#");
      return { href, anchor, file: path ? join(dirname(page), path) : page };
    });
}

/** As GitHub names them. */
function anchorsOf(page: string): string[] {
  const slug = (text: string) => text.replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-");
  return tokensOf(page, "heading").map(({ text }) => slug(text.toLowerCase()));
}

const pages = filesLike("*.md");

test("every relative link and image leads to a file, and to a heading if it names one", () => {
  const leadsSomewhere = ({ file, anchor }) =>
    existsSync(join(ROOT, file)) && (!anchor || !file.endsWith(".md") || anchorsOf(file).includes(anchor));
  const broken = (page: string) => targetsOf(page).filter((target) => !leadsSomewhere(target));
  expect(pages.flatMap((page) => broken(page).map(({ href }) => `${page}: ${href}`))).toEqual([]);
});

test("every page and picture under docs is linked to", () => {
  const linked = new Set(pages.flatMap(targetsOf).map(({ file }) => file));
  expect(filesLike("docs").filter((file) => !linked.has(file))).toEqual([]);
});
