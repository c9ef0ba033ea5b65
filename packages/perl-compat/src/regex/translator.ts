import { invalid, unsupported } from "../error.ts";
import { quotemeta } from "../quotemeta.ts";
import { Scanner } from "../scanner.ts";
import { literal, otherCases, setSource, takeClass } from "./character-class.ts";
import { type Flags, NO_FLAGS, withFlags } from "./flags.ts";
import { posixMembers, takeNamedSet, VERTICAL_SPACE } from "./named-sets.ts";

const MAX_DEPTH = 100;
const MAX_REPEAT = 65534;
const END_OF_TEXT = "(?=\\n?$)";
/** Stands for `\G`. No other part of a translation holds this character unescaped. */
export const START_MARK = "\0";

const REFUSED_GROUPS: readonly (readonly [RegExp, string])[] = [
  [/\?\??\{/y, "embedded code"],
  [/\?\(/y, "the conditional"],
  [/\?\|/y, "the branch reset"],
  [/\?\[/y, "the extended class"],
  [/\?(?:R|[-+]?\d+|&\w*|P>\w*)\)?/y, "the recursion"],
  [/\*[\w:]*\)?/y, "the verb"],
];

/**
 * Turns a Perl pattern into the source of a JavaScript one with the `u` flag. Every group gets a name, so that those
 * added here do not shift the user's: `gN` is Perl's group N, `kN` is a `\K`, `aN` makes something atomic.
 */
export class Translator {
  readonly source: string;
  readonly names = new Map<string, number[]>();
  groupCount = 0;
  keepCount = 0;
  /** Whether some of the pattern ignores case, and whether some does not. */
  readonly caseUse = { ignored: false, exact: false };
  /** A shorter match can be preferred to a longer one. */
  prefersShort = false;
  private readonly scanner: Scanner;
  private readonly foldByHand: boolean;
  private flags: Flags;
  private atomicCount = 0;
  private highestReference = 0;
  private depth = 0;
  private lookbehinds = 0;
  /** Text may have been matched before this point. */
  private consumed = false;

  /** `foldByHand` spells out both cases wherever case is ignored: the `i` flag cannot cover part of a pattern. */
  constructor(pattern: string, flags: Flags, foldByHand: boolean) {
    this.scanner = new Scanner(expandQuotes(pattern));
    this.flags = flags;
    this.foldByHand = foldByHand;
    this.source = this.alternatives();
    if (!this.scanner.done) invalid("unmatched )");
    if (this.highestReference > this.groupCount) invalid(`reference to missing group ${this.highestReference}`);
  }

  private alternatives(): string {
    const branches: string[] = [];
    const before = this.consumed;
    let after = before;
    do {
      this.consumed = before;
      let branch = "";
      while (this.moreInBranch()) branch += this.quantified();
      branches.push(branch);
      after ||= this.consumed;
    } while (this.scanner.skip("|"));
    this.consumed = after;
    this.prefersShort ||= branches.length > 1;
    return branches.join("|");
  }

  private moreInBranch(): boolean {
    this.skipComments();
    return !this.scanner.done && !this.scanner.sees("|") && !this.scanner.sees(")");
  }

  private skipComments(): void {
    const comment = this.flags.freeSpacing ? /\(\?#[^)]*\)|\p{Pattern_White_Space}+|#[^\n]*/uy : /\(\?#[^)]*\)/y;
    while (this.scanner.take(comment));
  }

  private quantified(): string {
    const inline = this.scanner.take(/\(\?(\^?)([a-z]*)(?:-([a-z]*))?\)/y);
    if (inline) {
      this.setFlags(inline);
      return "";
    }
    const atom = this.atom();
    const quantifier = this.quantifier();
    if (!quantifier) return atom;
    if (atom.includes(START_MARK) && quantifier !== "?") unsupported("\\G in a repeated group");
    const repeated = `(?:${atom})${quantifier}`;
    this.skipComments();
    const manner = this.scanner.take(/[?+]?/y)?.[0];
    if (this.quantifier()) invalid("nested quantifiers");
    this.prefersShort ||= manner === "?";
    return manner === "+" ? this.atomic(repeated) : repeated + manner;
  }

  private quantifier(): string | undefined {
    this.skipComments();
    const found = this.scanner.take(/[*+?]|\{ *(?=,? *\d)(\d*) *(?:(,) *(\d*) *)?\}/y);
    if (!found || found[0].length === 1) return found?.[0];
    const [text, min, comma = "", max = ""] = found;
    if (Number(min) > MAX_REPEAT || Number(max) > MAX_REPEAT) invalid(`the count ${text} is above ${MAX_REPEAT}`);
    if (max && Number(max) < Number(min)) invalid(`reversed count ${text}`);
    return `{${Number(min)}${comma}${max}}`;
  }

  private atom(): string {
    const { scanner, flags } = this;
    if (scanner.skip("(")) return this.group();
    if (scanner.skip("^")) return flags.multiline ? "(?:^|(?<=\\n)(?!$))" : "^";
    if (scanner.skip("$")) return flags.multiline ? "(?=\\n|$)" : END_OF_TEXT;
    const assertion = scanner.take(/\\([AzZbBGK])/y);
    if (assertion) return this.assertion(assertion[1]);
    this.consumed = true;
    if (scanner.skip(".")) return flags.dotAll ? "[^]" : "[^\\n]";
    if (scanner.skip("[")) return takeClass(scanner, flags, this.folds());
    if (scanner.skip("\\")) return this.escape();
    const character = scanner.next();
    if ("*+?".includes(character)) invalid(`the quantifier ${character} follows nothing`);
    return this.character(character.codePointAt(0) ?? 0);
  }

  private assertion(letter: string): string {
    if (letter === "A") return "^";
    if (letter === "z") return "$";
    if (letter === "Z") return END_OF_TEXT;
    if (letter === "K") return `(?<k${this.keepCount++}>)`;
    if (letter === "G") return this.consumed ? unsupported("\\G after the start of a pattern") : START_MARK;
    if (this.scanner.sees("{")) unsupported(`the boundary \\${letter}{...}`);
    const word = `[${posixMembers("word", this.flags)}]`;
    const [afterWord, afterOther] = letter === "b" ? "!=" : "=!";
    return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
  }

  private escape(): string {
    const { scanner } = this;
    if (/^[pP]/.test(scanner.rest)) this.folds();
    const set = takeNamedSet(scanner, this.flags);
    if (set) return setSource(set);
    if (scanner.take(/N(?!\{[^\d,])/y)) return "[^\\n]";
    if (scanner.skip("R")) return `(?:\\r\\n|(?!\\r\\n)[${VERTICAL_SPACE}])`;
    const refused = scanner.take(/[XCULFul]/y);
    if (refused) unsupported(`\\${refused[0]} in a pattern`);
    return (
      this.reference() ??
      this.character(scanner.characterEscape() ?? scanner.next().codePointAt(0) ?? invalid("trailing \\"))
    );
  }

  private reference(): string | undefined {
    const { scanner } = this;
    const start = scanner.position;
    const digits = scanner.take(/[1-9]\d*/y)?.[0];
    if (digits && (Number(digits) <= Math.max(9, this.groupCount) || /^[89]/.test(digits))) return this.referTo(digits);
    scanner.position = start;
    const named = scanner.take(/g(-?\d+)|[gk]\{(-?\w+)\}|k<(\w+)>|k'(\w+)'/y);
    if (named) return this.referTo(named[1] ?? named[2] ?? named[3] ?? named[4]);
    const broken = scanner.take(/[gk]/y);
    return broken && invalid(`malformed \\${broken[0]} reference`);
  }

  private referTo(name: string): string {
    const number = Number(name);
    const group = number < 0 ? this.groupCount + 1 + number : number || this.names.get(name)?.[0];
    if (!group || group < 1) invalid(`reference to missing group ${name}`);
    if (this.folds()) unsupported("a back reference that ignores case in a pattern that partly does not");
    this.highestReference = Math.max(this.highestReference, group);
    this.consumed = true;
    return `\\k<g${group}>`;
  }

  private group(): string {
    const { scanner, flags } = this;
    for (const [opening, what] of REFUSED_GROUPS) {
      const found = scanner.take(opening);
      if (found) unsupported(`${what} (${found[0]}`);
    }
    const reference = scanner.take(/\?P=(\w+)\)/y);
    if (reference) return this.referTo(reference[1]);
    const look = scanner.take(/\?<?[=!]/y);
    if (look) return this.lookaround(look[0]);
    if (scanner.skip("?>")) return this.atomic(this.body(flags));
    const scoped = scanner.take(/\?(\^?)([a-z]*)(?:-([a-z]*))?:/y);
    if (scoped) this.setFlags(scoped);
    const named = scoped ? undefined : scanner.take(/\?(?:P?<([A-Za-z_]\w*)>|'([A-Za-z_]\w*)')/y);
    if (!scoped && !named && scanner.sees("?")) invalid(`unknown group (${scanner.rest.slice(0, 2)}`);
    if (scoped || (flags.noCapture && !named)) return `(?:${this.body(flags)})`;
    const number = ++this.groupCount;
    const name = named?.[1] ?? named?.[2];
    if (name) this.names.set(name, [...(this.names.get(name) ?? []), number]);
    return `(?<g${number}>${this.body(flags)})`;
  }

  private lookaround(opening: string): string {
    const { consumed, keepCount } = this;
    const behind = Number(opening.includes("<"));
    this.lookbehinds += behind;
    this.consumed ||= behind > 0;
    const body = this.body(this.flags);
    this.lookbehinds -= behind;
    this.consumed = consumed;
    if (this.keepCount > keepCount) invalid("\\K in a lookaround");
    return `(${opening}${body})`;
  }

  /** The rest of a group. Flags set inside it give way to `outer` at its end. */
  private body(outer: Flags): string {
    if (++this.depth > MAX_DEPTH) unsupported(`nesting deeper than ${MAX_DEPTH} groups`);
    const source = this.alternatives();
    if (!this.scanner.skip(")")) invalid("unmatched (");
    this.depth--;
    this.flags = outer;
    return source;
  }

  /** A lookahead is never backtracked into; the reference then takes the text that it saw. */
  private atomic(source: string): string {
    if (this.lookbehinds > 0) unsupported("an atomic group or possessive quantifier in a lookbehind");
    const name = `a${this.atomicCount++}`;
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  private setFlags([, reset, on, off = ""]: RegExpExecArray): void {
    this.flags = withFlags(withFlags(reset ? NO_FLAGS : this.flags, on), off, false);
  }

  private character(code: number): string {
    const others = otherCases(code, code);
    return others && this.folds() ? `[${literal(code)}${others}]` : literal(code);
  }

  /** Notes that case matters here, and says whether to spell out both. */
  private folds(): boolean {
    this.caseUse[this.flags.ignoreCase ? "ignored" : "exact"] = true;
    return this.foldByHand && this.flags.ignoreCase;
  }
}

/** Perl applies `\Q..\E` before it parses a pattern. */
function expandQuotes(pattern: string): string {
  return pattern.replace(
    /\\Q((?:[^\\]|\\[^E]|\\$)*)|\\E|(\\.)/gs,
    (_, quoted = "", other) => other ?? quotemeta(quoted),
  );
}
