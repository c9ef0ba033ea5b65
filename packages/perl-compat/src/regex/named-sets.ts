import { invalid, unsupported } from "../error.ts";
import type { Scanner } from "../scanner.ts";
import type { Flags } from "./flags.ts";

/** A set of characters: the inside of a JavaScript class, or all that is not in it. */
export interface CharacterSet {
  members: string;
  negated: boolean;
}

const ASCII_PUNCTUATION = "!-\\/:-@\\[-`\\{-~";
const BLANK = "\\t\\p{Zs}";
export const VERTICAL_SPACE = "\\n-\\r\\x85\\u2028\\u2029";
const GRAPHIC = "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}";

/** POSIX classes, under /a and under Unicode rules. */
const POSIX: ReadonlyMap<string, readonly [ascii: string, unicode: string]> = new Map([
  ["alpha", ["A-Za-z", "\\p{Alphabetic}"]],
  ["alnum", ["A-Za-z0-9", "\\p{Alphabetic}\\p{Nd}"]],
  ["ascii", ["\\x00-\\x7f", "\\x00-\\x7f"]],
  ["blank", [" \\t", BLANK]],
  ["cntrl", ["\\x00-\\x1f\\x7f", "\\p{Cc}"]],
  ["digit", ["0-9", "\\p{Nd}"]],
  ["graph", ["!-~", GRAPHIC]],
  ["lower", ["a-z", "\\p{Lowercase}"]],
  ["print", [" -~", `${GRAPHIC}\\p{Z}`]],
  ["punct", [ASCII_PUNCTUATION, `${ASCII_PUNCTUATION}\\p{P}`]],
  ["space", [" \\t-\\r", "\\p{White_Space}"]],
  ["upper", ["A-Z", "\\p{Uppercase}"]],
  ["word", ["0-9A-Z_a-z", "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}"]],
  ["xdigit", ["0-9A-Fa-f", "\\p{Hex_Digit}"]],
]);

export function posixMembers(name: string, flags: Flags): string {
  if (flags.ignoreCase && (name === "upper" || name === "lower")) return flags.ascii ? "A-Za-z" : "\\p{Cased}";
  return POSIX.get(name)?.[flags.ascii ? 0 : 1] ?? invalid(`unknown POSIX class [:${name}:]`);
}

/** After a backslash: takes `\d`, `\W`, `\p{..}` and their like. */
export function takeNamedSet(scanner: Scanner, flags: Flags): CharacterSet | undefined {
  const letter = scanner.take(/[dswhvp]/iy)?.[0];
  if (!letter) return undefined;
  const kind = letter.toLowerCase();
  const negated = letter !== kind;
  if (kind === "h") return { members: BLANK, negated };
  if (kind === "v") return { members: VERTICAL_SPACE, negated };
  if (kind !== "p") return { members: posixMembers({ d: "digit", s: "space" }[kind] ?? "word", flags), negated };
  const name = scanner.take(/\{ *(\^?)([^}]*)\}|([A-Za-z])/y) ?? invalid(`malformed \\${letter} escape`);
  return { members: propertyMembers((name[2] ?? name[3]).trim(), flags), negated: negated !== (name[1] === "^") };
}

function propertyMembers(written: string, flags: Flags): string {
  const name = written.replace(/^Is/, "");
  const posix = /^(X?Posix)?(.*)$/is.exec(name) ?? [];
  const posixName = posix[2]?.toLowerCase() ?? "";
  // \p{Punct} alone is the general category, which lacks ASCII's symbols.
  if (posixName === "punct" && !posix[1]) return "\\p{P}";
  if (POSIX.has(posixName)) return posixMembers(posixName, { ...flags, ascii: posix[1]?.length === 5 });
  if (name === "L&" || (flags.ignoreCase && /^L[ult]$/.test(name))) return "\\p{LC}";
  const capitalised = name.charAt(0).toUpperCase() + name.slice(1);
  const known = /^[\w=]+$/.test(name) && [name, capitalised, `Script_Extensions=${capitalised}`].find(isProperty);
  return known ? `\\p{${known}}` : unsupported(`the property \\p{${written}}`);
}

function isProperty(name: string): boolean {
  try {
    return new RegExp(`\\p{${name}}`, "u").unicode;
  } catch {
    return false;
  }
}
