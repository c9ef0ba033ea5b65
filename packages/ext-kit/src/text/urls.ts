import type { Span } from "./text-line.ts";

const PREFIX = /(?:https?|ftp|news|file):\/\/|mailto:|\bwww\./gi;
/** Every URL holds one of these. */
export const URL_SIGNS: readonly string[] = ["://", "mailto:", "www."];
const RUN = /[\p{L}\p{N}\p{M}_\-@;/?:&=%$.+!*',~#()[\]]*/uy;
const CLOSING_PUNCTUATION = ".,!'#:;?";

/** The URLs in a string, in linear time. Balanced brackets belong to a URL; punctuation at its end does not. */
export function findUrls(text: string): Span[] {
  const urls: Span[] = [];
  let runEnd = 0;
  let closers: Map<number, number> | undefined;
  for (let from = 0; ; ) {
    PREFIX.lastIndex = from;
    const prefix = PREFIX.exec(text);
    if (!prefix) return urls;
    const start = prefix.index;
    const body = start + prefix[0].length;
    if (!closers || body > runEnd) {
      RUN.lastIndex = body;
      RUN.test(text);
      runEnd = RUN.lastIndex;
      closers = pairBrackets(text, body, runEnd);
    }
    const stops = text[start - 1] === "'" ? "()[]'" : "()[]";
    let end = body;
    while (end < runEnd && (closers.has(end) || !stops.includes(text[end]))) end = (closers.get(end) ?? end) + 1;
    from = end;
    while (end > body && CLOSING_PUNCTUATION.includes(text[end - 1])) end--;
    if (end > body) urls.push({ start, end });
  }
}

/** The index of the closing bracket for each opening one that has one. */
function pairBrackets(text: string, start: number, end: number): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (let index = start; index < end; index++) {
    const character = text[index];
    if (character === "(" || character === "[") open.push(index);
    if (character !== ")" && character !== "]") continue;
    const opener = open.pop();
    if (opener !== undefined && text[opener] === (character === ")" ? "(" : "[")) closers.set(opener, index);
    else open.length = 0;
  }
  return closers;
}
