// Keeps the links of the pages that are installed alive.
import { cpSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../lib/shell.mjs";

/** A link or a picture with a relative path. Code is matched too, so that it can be passed over. */
const LINK = /```.*?```|`[^`\n]*`|(!?)\[((?:`[^`\n]*`|[^\]`])*)\]\((?!\w+:|#)([^)#\s]+)[^)\s]*\)(\n*)/gs;

/**
 * Copies the README and every file that it leads to, each to its place in the repository. Gives the top-level names.
 * @param {string} to
 */
export function copyManual(to) {
  const files = new Set(["README.md"]);
  for (const file of files) {
    cpSync(join(ROOT, file), join(to, file));
    if (!file.endsWith(".md")) continue;
    for (const [, , , path] of readFileSync(join(ROOT, file), "utf8").matchAll(LINK)) {
      if (!path) continue;
      const target = join(dirname(file), decodeURI(path));
      files.add(statSync(join(ROOT, target)).isDirectory() ? join(target, "README.md") : target);
    }
  }
  return [...new Set([...files].map((file) => file.split("/")[0]))];
}

/**
 * A package's README travels without the repository. Its links to there become plain text, and such pictures go.
 * @param {string} readme
 */
export function dropDeadLinks(readme) {
  if (!existsSync(readme)) return;
  const text = readFileSync(readme, "utf8").replace(LINK, (whole, picture, label, path, newlines) => {
    if (!path || (!path.startsWith("../") && existsSync(join(dirname(readme), path)))) return whole;
    return picture ? "" : label + newlines;
  });
  writeFileSync(readme, text);
}
