import { invalid, unsupported } from "../error.ts";
import { quotemeta } from "../quotemeta.ts";
import type { PerlMatch, PerlRegex } from "../regex/perl-regex.ts";
import { Scanner } from "../scanner.ts";

/** Gives the text for one match in `subject`. */
export type Replacement = (match: PerlMatch, subject: string) => string;

const MAX_DEPTH = 100;
const CONVERSIONS: Readonly<Record<string, (text: string) => string>> = {
  Q: quotemeta,
  U: (text) => text.toUpperCase(),
  L: lowerCase,
  F: lowerCase,
  u: (text) => text.replace(/^./su, (first) => first.toUpperCase()),
  l: (text) => text.replace(/^./su, lowerCase),
};

/** Compiles the right side of `s///`, which is a double-quoted string. */
export function compileReplacement(source: string, regex: PerlRegex): Replacement {
  const scanner = new Scanner(source.replace(/\\L\\u|\\U\\l|\\./gs, (found) => found.slice(2) + found.slice(0, 2)));
  const open = [{ letter: "", parts: [] as Replacement[] }];
  const add = (part: Replacement) => open[open.length - 1].parts.push(part);
  const close = (): string => {
    const [{ letter, parts }] = open.splice(-1);
    add((match, subject) => CONVERSIONS[letter](join(parts, match, subject)));
    return letter;
  };

  while (!scanner.done) {
    const letter = scanner.take(/\\([QULFulE])/y)?.[1];
    if (!letter) add(takePart(scanner, regex));
    else if (letter === "E") while (open.length > 1 && "ul".includes(close()));
    else if (!scanner.skip("\\E")) {
      // One change of case ends another.
      while ("ULF".includes(letter) && open.some((outer) => /[ULF]/.test(outer.letter))) close();
      if (open.push({ letter, parts: [] }) > MAX_DEPTH) unsupported(`nesting deeper than ${MAX_DEPTH} conversions`);
    }
  }
  while (open.length > 1) close();
  return (match, subject) => join(open[0].parts, match, subject);
}

function takePart(scanner: Scanner, regex: PerlRegex): Replacement {
  const group = scanner.take(/\\([1-9])(?!\d)|\$\{([1-9]\d*)\}|\$([1-9]\d*)(?!\d|\[[-$\d]|\{|->[[{])|\$&|\$\{&\}/y);
  if (group) return (match) => match.groups[Number(group[1] ?? group[2] ?? group[3] ?? 0)] ?? "";
  if (scanner.skip("$`")) return (match, subject) => subject.slice(0, match.start);
  if (scanner.skip("$'")) return (match, subject) => subject.slice(match.end);
  if (scanner.take(/\$_(?![\w[{])/y)) return (_, subject) => subject;
  const named = scanner.take(/\$\+\{(\w+)\}/y);
  if (named) {
    const numbers = regex.groupsNamed(named[1]);
    return (match) => numbers.map((number) => match.groups[number]).find((text) => text !== undefined) ?? "";
  }
  const variable = scanner.take(/(?:\$|@(?=[\w{$:+-]))(?:\w+(?:\{\w*\}|\[)?|\{\w*\}?|.)?/sy);
  if (variable) unsupported(`the variable ${variable[0]}`);
  const text = takeStringCharacter(scanner);
  return () => text;
}

/** One character of a double-quoted string, perhaps escaped. */
export function takeStringCharacter(scanner: Scanner): string {
  if (!scanner.skip("\\")) return scanner.next();
  const code = scanner.skip("b") ? 8 : scanner.characterEscape();
  return code === undefined ? scanner.next() || invalid("trailing \\") : String.fromCodePoint(code);
}

function join(parts: readonly Replacement[], match: PerlMatch, subject: string): string {
  return parts.map((part) => part(match, subject)).join("");
}

/** Perl takes each letter alone, so a final sigma gets no form of its own. */
function lowerCase(text: string): string {
  return text.replaceAll("Σ", "σ").toLowerCase();
}
