import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";

/** As Perl's: patterns are separated by spaces unless quoted, and know `~`, `*`, `?`, `[...]` and `{A,B}`. */
export function glob(patterns: string, folder: string, home: string): string[] {
  return (patterns.match(/"[^"]*"|'[^']*'|(\\.|\S)+/g) ?? [])
    .map((pattern) => pattern.replace(/^(["'])(.*)\1$/s, "$2").replace(/\\(?= )/g, ""))
    .flatMap(alternatives)
    .flatMap((pattern) =>
      matches(
        pattern.replace(/^~(?=\/|$)/, () => home),
        folder,
      ),
    );
}

function alternatives(pattern: string): string[] {
  const [, before, choices, after] = /^(.*?)\{([^{}]*)\}(.*)$/s.exec(pattern) ?? [];
  return choices === undefined
    ? [pattern]
    : choices.split(",").flatMap((choice) => alternatives(before + choice + after));
}

function matches(pattern: string, folder: string): string[] {
  const isWild = (text: string): boolean => /[*?[]/.test(text);
  if (!isWild(pattern)) return [pattern];
  let found = [""];
  for (const part of pattern.split("/")) {
    const shape = isWild(part) ? shapeOf(part) : undefined;
    found = found.flatMap((parent) => {
      const names = shape ? namesIn(resolve(folder, parent)).filter((name) => shape.test(name)) : [part];
      return names.map((name) => `${parent}${name}/`);
    });
  }
  return found
    .map((path) => path.slice(0, -1))
    .filter((path) => existsSync(resolve(folder, path)))
    .sort((first, second) => (first.toLowerCase() < second.toLowerCase() ? -1 : 1));
}

function shapeOf(part: string): RegExp {
  const source = part.replace(/\[[^\]]+\]|\W/g, (piece) => {
    if (piece.length > 1) return piece.replace(/^\[!/, "[^");
    return piece === "*" ? ".*" : piece === "?" ? "." : `\\${piece}`;
  });
  return new RegExp(`^${part.startsWith(".") ? "" : "(?!\\.)"}${source}$`, "s");
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
