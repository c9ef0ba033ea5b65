import { invalid, unsupported } from "../error.ts";
import { Scanner } from "../scanner.ts";
import { takeStringCharacter } from "./replacement.ts";

type Range = readonly [first: number, last: number];

const LAST_CODE_POINT = 0x10ffff;

/** Compiles `tr/from/to/flags`. */
export function compileTransliteration(from: string, to: string, flags: string): (text: string) => string {
  const unknown = /[^cds]/.exec(flags);
  if (unknown) unsupported(`the flag /${unknown[0]} of tr`);
  const deletes = flags.includes("d");
  const squeezes = flags.includes("s");
  const sources = flags.includes("c") ? complement(parseList(from)) : parseList(from);
  const targets = to === "" && !deletes ? sources : parseList(to);

  return (text) => {
    let result = "";
    let previous: number | undefined;
    for (const character of text) {
      const index = indexIn(sources, character.codePointAt(0) ?? 0);
      if (index === undefined) {
        result += character;
        previous = undefined;
        continue;
      }
      const code = codeAt(targets, index) ?? (deletes ? undefined : targets.at(-1)?.[1]);
      if (code === undefined || (squeezes && code === previous)) continue;
      result += String.fromCodePoint(code);
      previous = code;
    }
    return result;
  };
}

function parseList(list: string): Range[] {
  const scanner = new Scanner(list);
  const takeCode = () => takeStringCharacter(scanner).codePointAt(0) ?? 0;
  const ranges: Range[] = [];
  while (!scanner.done) {
    const first = takeCode();
    const last = scanner.take(/-(?!$)/y) ? takeCode() : first;
    if (last < first) invalid(`reversed range ${String.fromCodePoint(first, 0x2d, last)}`);
    ranges.push([first, last]);
  }
  return ranges;
}

function complement(ranges: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    if (first > next) gaps.push([next, first - 1]);
    next = Math.max(next, last + 1);
  }
  return next > LAST_CODE_POINT ? gaps : [...gaps, [next, LAST_CODE_POINT]];
}

function indexIn(ranges: readonly Range[], code: number): number | undefined {
  let passed = 0;
  for (const [first, last] of ranges) {
    if (code >= first && code <= last) return passed + code - first;
    passed += last - first + 1;
  }
  return undefined;
}

function codeAt(ranges: readonly Range[], index: number): number | undefined {
  let left = index;
  for (const [first, last] of ranges) {
    if (first + left <= last) return first + left;
    left -= last - first + 1;
  }
  return undefined;
}
