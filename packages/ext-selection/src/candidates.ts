import { findUrls, type Span } from "@urxvt-ts/ext-kit";

/** Group 1 is the candidate. No scan passes the next opening mark, which keeps each of these linear. */
const PATTERNS = [
  /(\S+)/dg,
  // The inside of quotes that stand as a word.
  /(?<!\w)‘([^‘’]+)’(?!\w)/dg,
  /(?<!\w)“([^“”]+)”(?!\w)/dg,
  /(?<!\w)`([^`']+)'(?!\w)/dg,
  /(?<!\w)'([^']+)'(?!\w)/dg,
  // A stretch with its quotes, if at least one of them looks as if it opens or closes.
  /(?<!\w)("[^\s"][^"]*"|'[^\s'][^']*'|`[^\s`'][^`']*')/dg,
  /("[^"]*[^\s"]"|'[^']*[^\s']'|`[^`']*[^\s`']')(?!\w)/dg,
  /\(([^()]+)\)/dg,
  /\[([^[\]]+)\]/dg,
  /\{([^{}]+)\}/dg,
  /<([^<>]+)>/dg,
];

/** Sticky, since quotes can only be paired from the start of the line. */
const SHELL_WORD = /[\s|&;<>()]*((?:[^\s|&;<>()'"\\]|\\.|"(?:[^"\\]|\\.)*"|'[^']*')+)/dgy;

/** Everything in a line that a click could mean. */
export function builtinCandidates(text: string, cutchars: string | undefined): Span[] {
  const word = cutchars === undefined ? [] : [new RegExp(`([^\\s${cutchars.replace(/[\\\]-]/g, "\\$&")}]+)`, "dgu")];
  const urls = findUrls(text);
  // A shell would cut a URL at `&` and at brackets, but nobody wants those pieces.
  const insideUrl = new Uint8Array(text.length + 1);
  for (const { start, end } of urls) insideUrl.fill(1, start + 1, end);
  const shellWords = groupsOf(text, SHELL_WORD).filter(({ start, end }) => !insideUrl[start] && !insideUrl[end]);
  return [...urls, ...shellWords, ...[...PATTERNS, ...word].flatMap((pattern) => groupsOf(text, pattern))];
}

function groupsOf(text: string, pattern: RegExp): Span[] {
  const spans: Span[] = [];
  for (const { indices } of text.matchAll(pattern)) {
    if (indices?.[1]) spans.push({ start: indices[1][0], end: indices[1][1] });
  }
  return spans;
}

/** Drops double quotes that protect nothing, then a final comma or dash. */
export function tidy(text: string, { start, end }: Span): Span {
  const quotes = /^"[^\s"'\\|&;<>()*?]+"$/.test(text.slice(start, end)) ? 1 : 0;
  const separator = end - start > 1 && ",-".includes(text[end - quotes - 1]) ? 1 : 0;
  return { start: start + quotes, end: end - quotes - separator };
}
