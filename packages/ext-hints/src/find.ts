import type { Extension } from "@urxvt-ts/api";
import { compileNumbered, findTargets, type Target, type TextLine } from "@urxvt-ts/ext-kit";
import { PerlRegex } from "@urxvt-ts/perl-compat";

export type Hint = Target &
  (
    | { kind: "url" | "hash" }
    | { kind: "file"; path: string; line?: string; column?: string }
    | { kind: "pattern"; number: number; groups: readonly (string | undefined)[] }
  );

/** A run of a name's characters. A place may follow, as compilers, tsc and Python write it. Each run is read once. */
const FILE = /([\p{L}\p{N}\p{M}_.~/@+%-]+)(?::(\d+)(?::(\d+))?(?!\w)|\((\d+),(\d+)\)|(?=", line (\d+))|)/gu;
const HAS_SUFFIX = /^(?!e\.g$|i\.e$)(?:[^.](?:.*[^.])?\.[a-z]\w{0,9}|\.[a-z][\w.-]+)$/i;
const HASH = /\b(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{7,128})\b/g;
const MAX_PATH = 4096;

/** Returns a function that finds what can be labelled in a line. Of two that overlap, the earlier kind here wins. */
export function hintFinder(self: Extension): (line: TextLine) => Hint[] {
  const patterns = compileNumbered(self, `${self.name}.pattern.`, (source) => new PerlRegex(source));
  return (line) => {
    const own = patterns.flatMap(({ resource, number, compiled }) =>
      (self.run_guarded(resource, () => [...compiled.matches(line.text)]) ?? []).map(
        ({ start, end, groups }): Hint => ({ kind: "pattern", start, end, text: groups[0] ?? "", number, groups }),
      ),
    );
    const urls = findTargets(self.term, line).map((target): Hint => ({ ...target, kind: "url" }));
    const taken = new Uint8Array(line.text.length);
    return [...own, ...urls, ...findFiles(line.text), ...findHashes(line.text)].filter(
      ({ start, end }) => end > start && !taken.subarray(start, end).includes(1) && taken.fill(1, start, end),
    );
  };
}

function* findFiles(text: string): Generator<Hint> {
  for (const match of text.matchAll(FILE)) {
    const [whole, name, line = match[4] ?? match[6], column = match[5]] = match;
    if (name.length > MAX_PATH) continue;
    // A full stop ends the sentence, not the name.
    const path = line ? name : name.replace(/(?<=[^./])\.+$/, "");
    const isFile = /\p{L}/u.test(path) && (line !== undefined || path.includes("/") || HAS_SUFFIX.test(path));
    const shown = line ? whole : path;
    if (isFile)
      yield { kind: "file", start: match.index, end: match.index + shown.length, text: shown, path, line, column };
  }
}

function findHashes(text: string): Hint[] {
  return Array.from(text.matchAll(HASH), ({ 0: hash, index }) => ({
    kind: "hash",
    start: index,
    end: index + hash.length,
    text: hash,
  }));
}
