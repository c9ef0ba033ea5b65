import { endsInEscape, trimBlanks } from "./syntax.ts";

export interface Statement {
  text: string;
  /** Of its first line, from 1. */
  lineNumber: number;
}

/** The entries and directives among a file's lines, with continuations joined and comments taken out. */
export function statements(lines: readonly string[]): Statement[] {
  const found: Statement[] = [];
  const lastCloser = lines.findLastIndex((line) => line.includes("*/"));
  let inComment = false;
  for (let index = 0; index < lines.length; index++) {
    let line = lines[index];
    if (inComment) {
      const end = line.indexOf("*/");
      if (end < 0) continue;
      line = line.slice(end + 2);
      inComment = false;
    }
    line = line.trimStart();
    if (isComment(line)) continue;
    const lineNumber = index + 1;
    let text = "";
    while (continues(line, lines[index + 1])) {
      text += line.trimEnd().slice(0, -1);
      line = lines[++index];
    }
    text += line;
    if (text.includes("/*")) ({ text, inComment } = withoutCComments(text, index < lastCloser));
    if (!isComment(text)) found.push({ text: trimBlanks(text), lineNumber });
  }
  return found;
}

function isComment(line: string): boolean {
  return line === "" || line[0] === "!" || line.startsWith("//");
}

/** A backslash and a blank at the end are an escaped blank, unless the next line cannot stand by itself. */
function continues(line: string, next: string | undefined): boolean {
  if (next === undefined || !endsInEscape(line.trimEnd())) return false;
  return line.endsWith("\\") || !/^\s*(?:$|[!#]|\/[*/]|[\w?-]*[.*][\w?.*-]+\s*:)/.test(next.slice(0, 200));
}

/** A comment opens only beside blanks and only if it is closed, as paths and patterns hold the same two characters. */
function withoutCComments(line: string, closedLater: boolean): { text: string; inComment: boolean } {
  const opener = /(?<!\S)\/\*|\/\*(?=\s[^/]*\s\*\/)/g;
  let text = "";
  let from = 0;
  for (let match = opener.exec(line); match; match = opener.exec(line)) {
    const end = line.indexOf("*/", match.index + 2);
    if (end < 0) {
      const looksLikeProse = match.index === 0 || /^[\s*]?$/.test(line.charAt(match.index + 2));
      if (!closedLater || !looksLikeProse) break;
      return { text: (text + line.slice(from, match.index)).trimStart(), inComment: true };
    }
    text += line.slice(from, match.index);
    from = opener.lastIndex = end + 2;
  }
  return { text: (text + line.slice(from)).trimStart(), inComment: false };
}
