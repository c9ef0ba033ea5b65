import type { Term } from "@urxvt-ts/api";
import type { Span, TextLine } from "./text-line.ts";
import { findUrls } from "./urls.ts";

/** Something on the screen that can be opened. */
export interface Target extends Span {
  /** What to open or copy. For a link it differs from the text shown. */
  text: string;
}

/** A link's address is hidden and chosen by the program, so it may not start any handler that the desktop knows. */
const OPENABLE_LINK = /^(?:(?:https?|ftp|news|file):\/\/|mailto:)\P{Cc}+$/iu;

/** The OSC 8 links of a line, then the URLs in its text that no link covers. */
export function findTargets(term: Term, line: TextLine): Target[] {
  const links = findLinks(term, line);
  const urls = findUrls(line.text).map((url) => ({ ...url, text: line.slice(url) }));
  if (links.length === 0) return urls;
  const linked = new Uint8Array(line.text.length);
  for (const { start, end } of links) linked.fill(1, start, end);
  return [...links, ...urls.filter(({ start, end }) => !linked.subarray(start, end).includes(1))];
}

/** The OSC 8 links of a line that are safe to open. */
export function findLinks(term: Term, line: TextLine): Target[] {
  const links: Target[] = [];
  for (let row = line.beg; row <= line.end; row++) {
    if (!term.has_links(row)) continue;
    for (let col = 0; col < term.ncol; col++) {
      const uri = term.link_at(row, col)?.uri;
      if (uri === undefined) continue;
      const [start, end] = [line.indexAt(row, col), line.indexAt(row, col + 1)];
      const last = links.at(-1);
      if (last?.text === uri && last.end >= start) last.end = end;
      else links.push({ start, end, text: uri });
    }
  }
  return links.filter(({ start, end, text }) => end > start && OPENABLE_LINK.test(text));
}
