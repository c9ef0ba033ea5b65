import { unsupported } from "../error.ts";
import { NO_FLAGS, withFlags } from "./flags.ts";
import { START_MARK, Translator } from "./translator.ts";

/** Offsets are indices into the string; ends are exclusive. */
export interface PerlMatch {
  start: number;
  end: number;
  /** `$&`, `$1`, `$2`...; undefined for a group that took no part. */
  groups: (string | undefined)[];
  /** Where each of `groups` lies. */
  spans: (readonly [start: number, end: number] | undefined)[];
}

const MAX_LENGTH = 10_000;
const NEVER = "(?!)";

/** A Perl pattern under Unicode rules. It keeps no state between calls. */
export class PerlRegex {
  private readonly translation: Translator;
  private readonly jsFlags: string;
  /** Searches onward, in places where `\G` does not hold. */
  private readonly search: RegExp;
  /** Tries the first place only, where `\G` holds. */
  private readonly anchored: RegExp | undefined;
  private nonEmpty: RegExp | undefined;

  /** `flags` are Perl's, such as "ix". Throws `PerlError`. */
  constructor(pattern: string, flags = "") {
    if (pattern.length > MAX_LENGTH) unsupported(`a pattern of more than ${MAX_LENGTH} characters`);
    const initial = withFlags(NO_FLAGS, flags);
    const plain = new Translator(pattern, initial, false);
    const { ignored, exact } = plain.caseUse;
    this.translation = ignored && exact ? new Translator(pattern, initial, true) : plain;
    this.jsFlags = ignored && !exact ? "dui" : "du";
    const { source } = this.translation;
    this.search = this.compile(source.replaceAll(START_MARK, NEVER), "g");
    if (source.includes(START_MARK)) this.anchored = this.compile(source, "y");
  }

  get groupCount(): number {
    return this.translation.groupCount;
  }

  /** The numbers of the groups with a name. */
  groupsNamed(name: string): readonly number[] {
    return this.translation.names.get(name) ?? [];
  }

  /** The first match from an index on. `\G` holds at that index. */
  exec(text: string, from = 0): PerlMatch | undefined {
    if (!this.anchored) return this.run(this.search, text, from);
    return this.run(this.anchored, text, from) ?? this.run(this.search, text, nextIndex(text, from));
  }

  /** The matches of `m//g`: one that follows an empty match must get further. */
  *matches(text: string): Generator<PerlMatch, void> {
    let match = this.exec(text);
    while (match) {
      yield match;
      const { start, end } = match;
      match = end > start ? this.exec(text, end) : this.execPast(text, end);
    }
  }

  private execPast(text: string, index: number): PerlMatch | undefined {
    const { source, prefersShort, keepCount } = this.translation;
    let match: PerlMatch | undefined;
    if (prefersShort || keepCount > 0) {
      this.nonEmpty ??= this.compile(`(?=(?<rest>[^]*))(?:${source})(?!\\k<rest>)`, "y");
      match = this.run(this.nonEmpty, text, index);
    }
    return match ?? this.run(this.search, text, nextIndex(text, index));
  }

  private run(regex: RegExp, text: string, from: number): PerlMatch | undefined {
    regex.lastIndex = from;
    const found = regex.exec(text);
    if (!found) return undefined;
    const end = found.index + found[0].length;
    // V8 lets a pattern made of assertions match between the halves of a surrogate pair.
    if (nextIndex(text, found.index - 1) > found.index) return this.run(regex, text, found.index + 1);
    const named = found.indices?.groups ?? {};
    let start = found.index;
    for (let keep = 0; keep < this.translation.keepCount; keep++) start = Math.max(start, named[`k${keep}`]?.[0] ?? 0);
    const spans: PerlMatch["spans"] = [[start, end]];
    for (let group = 1; group <= this.groupCount; group++) spans.push(named[`g${group}`]);
    return { start, end, spans, groups: spans.map((span) => span && text.slice(...span)) };
  }

  private compile(source: string, mode: string): RegExp {
    try {
      const regex = new RegExp(source.replaceAll(START_MARK, "(?:)"), this.jsFlags + mode);
      // Some limits of the engine show only on the first run.
      regex.test("");
      return regex;
    } catch (error) {
      return unsupported(`this pattern (${String(error).replace(/.*: /s, "").toLowerCase()})`);
    }
  }
}

function nextIndex(text: string, index: number): number {
  return index + ((text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1);
}
