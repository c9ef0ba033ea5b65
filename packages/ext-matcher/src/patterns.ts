import { type Extension, GET_BASEBG, GET_BASEFG, type Rend, RS_Uline, rend2mask, SET_COLOR } from "@urxvt-ts/api";
import {
  compileNumbered,
  findLinks,
  findTargets,
  firstResource,
  type Target,
  type TextLine,
  URL_SIGNS,
} from "@urxvt-ts/ext-kit";
import { PerlRegex } from "@urxvt-ts/perl-compat";

export interface Match extends Target {
  /** The pattern's number. */
  number: number;
  groups: readonly (string | undefined)[];
  style: (rend: Rend) => Rend;
}

export interface Patterns {
  /** The matches in a line: by falling priority of pattern, then from the left. */
  find(line: TextLine): Match[];
  /** A line with a match holds one of these, or a link. */
  signs: readonly string[];
}

export function loadPatterns(self: Extension): Patterns {
  const patterns = compileNumbered(self, "matcher.pattern.", (source) => new PerlRegex(source, "x"))
    .map((pattern) => ({ ...pattern, style: readStyle(self, pattern.number) }))
    .reverse();
  const replacement = patterns.find(({ number }) => number === 0);
  const findBuiltin = replacement ? findLinks : findTargets;
  const builtinStyle = replacement?.style ?? readStyle(self, 0);

  const find = (line: TextLine) => {
    const found: Match[] = [];
    for (const { resource, number, compiled, style } of patterns) {
      for (const { start, end, groups } of self.run_guarded(resource, () => [...compiled.matches(line.text)]) ?? []) {
        if (end > start) found.push({ start, end, text: line.slice({ start, end }), groups, number, style });
      }
    }
    for (const target of findBuiltin(self.term, line)) {
      found.push({ ...target, groups: [target.text], number: 0, style: builtinStyle });
    }
    return found;
  };
  return { find, signs: patterns.length === 0 ? URL_SIGNS : [""] };
}

/** From the left. Where several patterns match the same text, the one with priority stands for all. */
export function distinct(matches: readonly Match[]): Match[] {
  return matches
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .filter(({ start, end }, nth, all) => start !== all[nth - 1]?.start || end !== all[nth - 1].end);
}

function readStyle(self: Extension, number: number): (rend: Rend) => Rend {
  const resource = `matcher.rend.${number}`;
  const spec = firstResource(self, resource);
  const [mask, fg, bg, unknown] = spec === undefined ? [RS_Uline] : rend2mask(spec);
  if (unknown?.length) self.warn(`${resource}: unknown style ${unknown.join(" ")}`);
  return (rend) => SET_COLOR(rend | mask, fg ?? GET_BASEFG(rend), bg ?? GET_BASEBG(rend));
}
