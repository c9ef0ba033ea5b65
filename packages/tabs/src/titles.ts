import type { Term } from "@urxvt-ts/api";
import { printable } from "@urxvt-ts/ext-kit";

/** Combining marks take no cells, so the characters that are looked at need a limit of their own. */
const MAX_CHARACTERS = 1000;

/** Fits a title into some cells by dropping its start: `user@host: ~/src/app` differs from others at the end. */
export function keepEnd(term: Term, title: string, cells: number): string {
  const characters = Array.from(title.slice(-MAX_CHARACTERS), (each) => each.replace(/\p{Cc}/u, "·"));
  const whole = printable(characters.join(""));
  if (term.strwidth(whole) <= cells) return whole;
  let from = characters.length;
  for (let used = 1; from > 0 && used + term.strwidth(characters[from - 1]) <= cells; from--) {
    used += term.strwidth(characters[from - 1]);
  }
  return cells < 1 ? "" : printable(`…${characters.slice(from).join("")}`);
}
