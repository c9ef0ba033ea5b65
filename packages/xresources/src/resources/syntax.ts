import type { ResourceEntry } from "./database.ts";
import { decodeText } from "./encoding.ts";

/** Parses `name: value`, with continuations already joined. Undefined if the line is not of that form. */
export function parseEntry(line: string, source: string): ResourceEntry | undefined {
  const colon = line.indexOf(":");
  if (colon < 0) return undefined;
  const components: string[] = [];
  const loose: boolean[] = [];
  let key = "";
  let starred = false;
  for (const part of line.slice(0, colon).replaceAll("*", ".*.").split(".")) {
    const name = part.trim();
    if (name === "*") starred = true;
    else if (name) {
      key += (starred ? "*" : key && ".") + name;
      components.push(name);
      loose.push(starred);
      starred = false;
    }
  }
  if (components.length === 0 || starred) return undefined;
  const written = line.slice(colon + 1).trimStart();
  // To cutchars a quotation mark is one more character.
  const value = unescapeValue(components.at(-1) === "cutchars" ? written : unquote(written));
  return { key, components, loose, value, source };
}

/** Xlib's escapes. Octal ones stand for bytes; before any other character the backslash is dropped. */
export function unescapeValue(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(/((?:\\[0-7]{3})+)|\\(.?)/gs, (_, octal: string | undefined, other: string) => {
    if (octal === undefined) return other === "n" ? "\n" : other;
    const [, ...bytes] = octal.split("\\");
    return decodeText(Buffer.from(bytes.map((digits) => Number.parseInt(digits, 8))));
  });
}

/** Whether the text ends in a backslash that is not itself escaped. */
export function endsInEscape(text: string): boolean {
  let start = text.length;
  while (text[start - 1] === "\\") start--;
  return (text.length - start) % 2 === 1;
}

/** Drops blanks at the end, but not one that is escaped. */
export function trimBlanks(line: string): string {
  const trimmed = line.trimEnd();
  return endsInEscape(trimmed) ? line.slice(0, trimmed.length + 1) : trimmed;
}

function unquote(value: string): string {
  const mark = value[0];
  const quoted = (mark === '"' || mark === "'") && value.indexOf(mark, 1) === value.length - 1;
  return quoted && !endsInEscape(value.slice(0, -1)) ? value.slice(1, -1) : value;
}
