import { CurrentTime, defineExtension } from "@urxvt-ts/api";
import { copyText } from "@urxvt-ts/ext-kit";

/** `scroll_up 1`, `scroll_up(1)` or `paste_primary`. */
const SHORTHAND = /^(\w+)\s*(?:\(\s*(-?[\d.]+)?\s*\)|(-?[\d.]+))?$/;

export default defineExtension((self) => {
  const scroll = (lines: number) => self.view_start(self.view_start() + Math.trunc(lines));
  const shorthands = new Map<string, (count: number) => unknown>([
    ["scroll_up", (lines) => scroll(-lines)],
    ["scroll_down", (lines) => scroll(lines)],
    ["scroll_up_pages", (pages) => scroll(-pages * (self.nrow - 1))],
    ["scroll_down_pages", (pages) => scroll(pages * (self.nrow - 1))],
    ["scroll_to_top", () => self.view_start(self.top_row)],
    ["scroll_to_bottom", () => self.view_start(0)],
    ["selection_to_clipboard", () => self.selection() && copyText(self, self.selection() ?? "", "clipboard")],
    ["paste_primary", () => self.selection_request(CurrentTime, 1)],
    ["paste_clipboard", () => self.selection_request(CurrentTime, 3)],
  ]);

  function asShorthand(statement: string): (() => unknown) | undefined {
    const [, name, inBrackets, bare] = SHORTHAND.exec(statement.trim()) ?? [];
    const run = shorthands.get(name);
    return run && (() => run(Number(inBrackets ?? bare ?? 1)));
  }

  return {
    on_action(code) {
      const statements = code.split(";").filter((statement) => statement.trim() !== "");
      const steps = statements.map(asShorthand);
      if (steps.includes(undefined)) self.evaluate(code, `eval:${code}`);
      else for (const step of steps) step?.();
    },
  };
});
