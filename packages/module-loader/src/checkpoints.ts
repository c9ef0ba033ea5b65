import { createRequire } from "node:module";

/** The name under which a module's wrapper provides the check. It throws, or gives an empty list. */
export const CHECKPOINT = "__checkpoint";

/** Methods through which code can repeat without a loop, and without a turn of the event loop. */
const REQUEUES = ["then", "nextTick"];
const MAY_REPEAT = /\b(?:for|while|then|nextTick)\s*\(|\bawait\b/;

interface Token {
  type: number;
  start: number;
  end: number;
}

export function mayRepeat(code: string): boolean {
  return MAY_REPEAT.test(code);
}

/**
 * Puts a check into each loop's condition, each call that queues a microtask, and each statement that begins with
 * `await`. The watchdog cannot reach code that Node resumes or calls back, so that has to ask whether its time is up.
 */
export function addCheckpoints(code: string): string {
  if (!mayRepeat(code)) return code;
  const require = createRequire(import.meta.url);
  const { TokenType } = require("sucrase/dist/parser/tokenizer/types") as { TokenType: Record<string, number> };
  const { tokens }: { tokens: Token[] } = require("sucrase/dist/parser").parse(code, false, false, false);
  const is = (index: number, ...types: string[]) => types.some((type) => tokens[index]?.type === TokenType[type]);

  /** The token before the condition of the `for` whose parenthesis is at `open`. A `for...of` has none. */
  const firstSemicolon = (open: number): number | undefined => {
    for (let index = open + 1, depth = 0; depth >= 0 && index < tokens.length; index++) {
      if (depth === 0 && is(index, "semi")) return index;
      if (is(index, "parenL", "braceL", "dollarBraceL")) depth++;
      else if (is(index, "parenR", "braceR")) depth--;
    }
    return undefined;
  };
  const textOf = (index: number) => code.slice(tokens[index].start, tokens[index].end);
  /** What follows tells the operator from a member of that name. */
  const beginsWithAwait = (index: number): boolean =>
    is(index - 1, "semi", "braceL") && textOf(index) === "await" && is(index + 1, "name", "_new", "_null", "num");
  const requeues = (index: number): boolean => is(index - 1, "dot", "questionDot") && REQUEUES.includes(textOf(index));

  const insertions: [at: number, text: string][] = [];
  for (let index = 0; index < tokens.length; index++) {
    if (beginsWithAwait(index)) insertions.push([tokens[index].start, `${CHECKPOINT}(),`]);
    const open = index + 1;
    if (!is(open, "parenL")) continue;
    const condition = is(index, "_while") ? open : is(index, "_for") ? firstSemicolon(open) : undefined;
    if (condition !== undefined) {
      insertions.push([tokens[condition].end, `${CHECKPOINT}()${is(condition + 1, "semi") ? "" : ","}`]);
    } else if (requeues(index)) insertions.push([tokens[open].end, `...${CHECKPOINT}(),`]);
  }
  insertions.sort(([a], [b]) => a - b).push([code.length, ""]);
  return insertions.map(([at, text], nth) => code.slice(insertions[nth - 1]?.[0] ?? 0, at) + text).join("");
}
