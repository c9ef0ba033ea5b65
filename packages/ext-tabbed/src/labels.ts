import type { Term } from "@urxvt-ts/api";
import { keepEnd } from "@urxvt-ts/tabs";

const MAX_TITLE_CELLS = 30;
/** Less than this says nothing. */
const MIN_TITLE_CELLS = 4;
/** What the current tab keeps when there is no room for the others' titles. */
const LONE_TITLE_CELLS = 12;

/** Each tab's number and title, in `cells` altogether if they can be. Short titles leave their share to long ones. */
export function labelsOf(term: Term, titles: readonly string[], current: number, cells: number): string[] {
  const wanted = titles.map((title) => term.strwidth(keepEnd(term, title, MAX_TITLE_CELLS)));
  // A label also has a separator, two edges, and a blank before its title.
  const needs = (limit: number) =>
    wanted.reduce((sum, width, index) => sum + `${index + 1}`.length + 4 + Math.min(width, limit), 0);
  let limit = MAX_TITLE_CELLS;
  while (limit >= MIN_TITLE_CELLS && needs(limit) > cells) limit--;
  return titles.map((title, index) => {
    const room = limit >= MIN_TITLE_CELLS ? limit : index === current ? LONE_TITLE_CELLS : 0;
    return `${index + 1} ${keepEnd(term, title, room)}`.trimEnd();
  });
}
