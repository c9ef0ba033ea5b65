import { defineExtension } from "@urxvt-ts/api";
import { actions, compileNumbered, type Range, rot13, type Span, TextLine } from "@urxvt-ts/ext-kit";
import { PerlRegex } from "@urxvt-ts/perl-compat";
import { builtinCandidates, tidy } from "./candidates.ts";

export default defineExtension((self) => {
  const patterns = compileNumbered(self, "selection.pattern-", (source) => new PerlRegex(source));
  let enabled = true;
  self.option_popup_hook.push(() => ["new selection", enabled, (on) => (enabled = on)]);

  function userCandidates(text: string): Span[] {
    return patterns.flatMap(({ resource, compiled }) => {
      const matches = self.run_guarded(resource, () => [...compiled.matches(text)]) ?? [];
      return matches.flatMap(({ spans }) => {
        const span = spans[Math.min(1, compiled.groupCount)];
        return span ? [{ start: span[0], end: span[1] }] : [];
      });
    });
  }

  function candidatesAt(row: number, col: number): Range[] {
    const line = new TextLine(self.term, row);
    const wholeLine: Range = { beg: [line.beg, 0], end: [line.end, self.ncol] };
    if (col > (self.ROW_l(row) ?? 0)) return [wholeLine];
    const at = line.indexAt(row, col);
    const spans = [...builtinCandidates(line.text, self.resource("cutchars")), ...userCandidates(line.text)];
    const touching = spans.filter(({ start, end }) => start <= at && at <= end);
    return [...touching.map((span) => line.rangeOf(tidy(line.text, span))), wholeLine];
  }

  const cells = ({ beg, end }: Range) => (end[0] - beg[0]) * self.ncol + end[1] - beg[1];

  return {
    ...actions(self, { rot13: () => self.selection(rot13(self.selection() ?? "")) }),

    on_sel_extend() {
      if (!enabled) return false;
      const selected = cells({ beg: self.selection_beg(), end: self.selection_end() });
      const [next] = candidatesAt(...self.selection_mark())
        .filter((range) => cells(range) > selected)
        .sort((a, b) => cells(a) - cells(b) || b.beg[0] - a.beg[0] || b.beg[1] - a.beg[1]);
      if (!next) return false;
      self.selection_beg(...next.beg);
      self.selection_end(...next.end);
      return true;
    },
  };
});
