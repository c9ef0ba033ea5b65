import { invalid, unsupported } from "../error.ts";
import { PerlRegex } from "../regex/perl-regex.ts";
import { Scanner } from "../scanner.ts";
import { compileReplacement, type Replacement } from "./replacement.ts";
import { compileTransliteration } from "./transliteration.ts";

/** Returns what the rule would leave in `$_`. */
export type Rule = (text: string) => string;

interface Quoted {
  delimiter: string;
  body: string;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const BLANKS_AND_COMMENTS = /(?:\s+(?:#[^\n]*)?)*/y;

/** Compiles `s///`, `tr///` and `y///` statements with `;` between them. Throws `PerlError`. */
export function compileRule(source: string): Rule {
  const scanner = new Scanner(source);
  const statements: Rule[] = [];
  while (scanner.take(/(?:[\s;]|#[^\n]*)*/y) && !scanner.done) {
    statements.push(takeStatement(scanner));
    if (!scanner.take(/\s*(?=[;#]|$)/y)) refuseCode(scanner);
  }
  return (text) => statements.reduce((result, statement) => statement(result), text);
}

function refuseCode(scanner: Scanner): never {
  return unsupported(`Perl code other than s/// and tr/// (${scanner.rest.trim().slice(0, 30)})`);
}

function takeStatement(scanner: Scanner): Rule {
  const operator = scanner.take(/(?:\$_\s*=~\s*)?(s|tr|y)\b/y)?.[1] ?? refuseCode(scanner);
  const left = takeQuoted(scanner);
  const right = takeQuoted(scanner, left.delimiter in CLOSERS ? undefined : left.delimiter);
  const flags = scanner.take(/[a-z]*/y)?.[0] ?? "";
  return operator === "s" ? substitution(left, right, flags) : compileTransliteration(left.body, right.body, flags);
}

/** Takes a delimited part. `opened` is a delimiter that has been read already. */
function takeQuoted(scanner: Scanner, opened?: string): Quoted {
  if (!opened) scanner.take(BLANKS_AND_COMMENTS);
  const delimiter = opened ?? scanner.next();
  const closer = CLOSERS[delimiter] ?? delimiter;
  let body = "";
  for (let depth = 0; !scanner.done; ) {
    const character = scanner.next();
    if (character === closer && depth-- === 0) return { delimiter, body };
    if (character === delimiter) depth++;
    if (character !== "\\") body += character;
    // Perl drops the backslash before a delimiter, which then has its meaning in the pattern.
    else if (closer === delimiter && scanner.skip(delimiter)) body += delimiter;
    else body += character + scanner.next();
  }
  return invalid(`missing closing ${closer || "delimiter"}`);
}

function substitution(pattern: Quoted, replacement: Quoted, flags: string): Rule {
  if (flags.includes("e")) unsupported("the flag /e (Perl code as the replacement)");
  if (pattern.delimiter !== "'") refuseVariables(pattern.body);
  const regex = new PerlRegex(pattern.body, flags.replaceAll("g", ""));
  const verbatim = replacement.body.replaceAll("\\\\", "\\");
  const replace: Replacement =
    replacement.delimiter === "'" ? () => verbatim : compileReplacement(replacement.body, regex);

  return (text) => {
    let result = "";
    let copied = 0;
    for (const match of regex.matches(text)) {
      result += text.slice(copied, match.start) + replace(match, text);
      copied = match.end;
      if (!flags.includes("g")) break;
    }
    return result + text.slice(copied);
  };
}

function refuseVariables(pattern: string): void {
  for (const [found] of pattern.matchAll(/\\.|\$(?:\w+|[^()|\s])|@(?:\w+|[{$:])/gs)) {
    if (!found.startsWith("\\")) unsupported(`the variable ${found}`);
  }
}
