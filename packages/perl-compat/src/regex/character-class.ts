import { invalid } from "../error.ts";
import type { Scanner } from "../scanner.ts";
import type { Flags } from "./flags.ts";
import { type CharacterSet, posixMembers, takeNamedSet } from "./named-sets.ts";

const LAST_CASED_CHARACTER = 0x1e943;

/** One character, safe both inside and outside a class. */
export function literal(code: number): string {
  const character = String.fromCodePoint(code);
  return /[A-Za-z]/.test(character) ? character : `\\u{${code.toString(16)}}`;
}

/** The other cases of the characters `first` to `last`, as class members. */
export function otherCases(first: number, last: number): string {
  let members = "";
  for (let code = first; code <= Math.min(last, LAST_CASED_CHARACTER); code++) {
    const character = String.fromCodePoint(code);
    for (const other of [character.toLowerCase(), character.toUpperCase()]) {
      const otherCode = other.codePointAt(0) ?? code;
      const single = other === String.fromCodePoint(otherCode);
      if (single && (otherCode < first || otherCode > last)) members += literal(otherCode);
    }
  }
  return members;
}

export function setSource({ members, negated }: CharacterSet): string {
  return `[${negated ? "^" : ""}${members}]`;
}

/** After `[`: takes the rest of the class. With `fold`, both cases of each letter are spelt out. */
export function takeClass(scanner: Scanner, flags: Flags, fold: boolean): string {
  const skipBlanks = () => flags.freeSpacing > 1 && scanner.take(/[ \t]*/y);
  skipBlanks();
  const negated = scanner.skip("^");
  let members = "";
  const complements: string[] = [];
  skipBlanks();
  do {
    const first = takeMember(scanner, flags);
    skipBlanks();
    if (typeof first === "number") {
      const last = takeRangeEnd(scanner, flags) ?? first;
      if (last < first) invalid(`reversed range ${String.fromCodePoint(first, 0x2d, last)}`);
      members += last > first ? `${literal(first)}-${literal(last)}` : literal(first);
      if (fold) members += otherCases(first, last);
    } else {
      if (first.negated) complements.push(first.members);
      else members += first.members;
      if (scanner.skip("-")) members += "\\-";
    }
    skipBlanks();
  } while (!scanner.skip("]"));

  if (complements.length === 0) return setSource({ members, negated });
  // A class cannot hold a complement. Lookaheads, unlike alternatives, leave nothing to backtrack into.
  const outside = `(?![${members}])${complements.map((set) => `(?=[${set}])`).join("")}`;
  return negated ? `(?:${outside}[^])` : `(?:(?!${outside})[^])`;
}

/** A dash before the closing bracket or before a set stands for itself. */
function takeRangeEnd(scanner: Scanner, flags: Flags): number | undefined {
  const dash = scanner.position;
  if (!scanner.take(flags.freeSpacing > 1 ? /-[ \t]*(?![\] \t])/y : /-(?!\])/y)) return undefined;
  const last = takeMember(scanner, flags);
  if (typeof last === "number") return last;
  scanner.position = dash;
  return undefined;
}

function takeMember(scanner: Scanner, flags: Flags): number | CharacterSet {
  const posix = scanner.take(/\[:(\^?)([a-z]+):\]/y);
  if (posix) return { members: posixMembers(posix[2], flags), negated: posix[1] === "^" };
  if (scanner.skip("\\")) {
    const escaped = scanner.skip("b") ? 8 : (takeNamedSet(scanner, flags) ?? scanner.characterEscape());
    if (escaped !== undefined) return escaped;
  }
  return scanner.next().codePointAt(0) ?? invalid("unmatched [");
}
