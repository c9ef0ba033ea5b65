import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { marked } from "marked";

function tokensOf(page: string, ...types: string[]) {
  const found = [];
  marked.walkTokens(
    marked.lexer(readFileSync(page, "utf8")),
    (token) => void (types.includes(token.type) && found.push(token)),
  );
  return found;
}

/** The relative links and images of a page; `file` counts from `root`. */
export function targetsOf(root: string, page: string) {
  return tokensOf(join(root, page), "link", "image")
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

/** The relative links and images that lead to no file, or to no heading if they name one. */
export function brokenLinks(root: string, pages: string[]): string[] {
  const leadsSomewhere = ({ file, anchor }) =>
    existsSync(join(root, file)) && (!anchor || !file.endsWith(".md") || anchorsOf(join(root, file)).includes(anchor));
  const broken = (page: string) => targetsOf(root, page).filter((target) => !leadsSomewhere(target));
  return pages.flatMap((page) => broken(page).map(({ href }) => `${page}: ${href}`));
}
