import type { FontStyle } from "./font.ts";

export interface FontEntry {
  /** As the user wrote it, for messages. */
  readonly text: string;
  /** `either` is a bare name: an X core font if the server has one, otherwise a fontconfig pattern. */
  readonly source: "xft" | "core" | "either";
  readonly name: string;
  readonly codeset?: string;
  /** To be derived from the font that is named. */
  readonly style?: FontStyle;
}

const MAX_ENTRIES = 32;
const MAX_NAME_LENGTH = 1024;
/** In `fontfeatures=ss01,zero` the comma starts no new entry. */
const FEATURE_LIST = /:fontfeatures=[^:,\\]*(?:\\?,[+-]?[a-z][a-z\d]{3}(?:=\d+)?(?=[:,\\]|$))+/g;

/** Splits a value of `font`, `boldFont` and the like. */
export function parseFontList(list: string): FontEntry[] {
  return list
    .replace(/^\s*"(.*)"\s*$/s, "$1")
    .replace(FEATURE_LIST, (features) => features.replace(/\\?,/g, ":fontfeatures="))
    .split(/(?<!\\),/, MAX_ENTRIES)
    .map((text) => text.slice(0, MAX_NAME_LENGTH).trim())
    .filter((text) => text !== "")
    .map(parseEntry);
}

function parseEntry(text: string): FontEntry {
  const [, codeset, prefix, name] = /^(?:\[(?:codeset=)?([^\]]*)\])?\s*(?:(xft|x):)?\s*(.*)$/is.exec(text) ?? [];
  if (prefix) return { text, name, codeset, source: prefix.length === 1 ? "core" : "xft" };
  return { text, name, codeset, source: /^[-*]/.test(name) ? "core" : "either" };
}
