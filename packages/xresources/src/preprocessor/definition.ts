import { closerOf, isBlank, NAME, spell, type Token, tokenize, trim } from "./tokens.ts";

export interface Macro {
  /** Undefined for a macro that is used without parentheses. */
  readonly parameters?: readonly string[];
  /** The last parameter takes all remaining arguments. */
  readonly variadic?: boolean;
  readonly body: readonly Token[];
}

export interface Call {
  readonly values: readonly Token[][];
  /** Expands the macros in an argument. */
  expand(tokens: readonly Token[]): readonly Token[];
  /** Accounts for tokens that were produced. False once there are too many. */
  spend(tokens: readonly Token[]): boolean;
}

const DEFINITION = new RegExp(`^(${NAME.source})(?:\\(([^)]*)\\))?(.*)$`, "s");

/** Reads what follows `#define`. Undefined if that does not start with a name. */
export function parseDefinition(text: string): [name: string, macro: Macro] | undefined {
  const [, name, list, body] = DEFINITION.exec(text) ?? [];
  if (name === undefined) return undefined;
  const parameters = list?.split(",").map((word) => word.replace("...", "").trim() || "__VA_ARGS__");
  const tokens = tokenize(body.trim());
  const isOperatorPadding = (at: number) =>
    isBlank(tokens[at]) &&
    (tokens[at + 1].text === "##" ||
      tokens[at - 1].text === "##" ||
      tokens[at - 1].text === "__VA_OPT__" ||
      (tokens[at - 1].text === "#" && parameters?.includes(tokens[at + 1].text)));
  return [
    name,
    { parameters, variadic: list?.includes("..."), body: tokens.filter((_, at) => !isOperatorPadding(at)) },
  ];
}

/** A macro's body with its arguments in place, and `#`, `##` and `__VA_OPT__` carried out. */
export function substitute({ parameters = [], variadic, body }: Macro, call: Call): Token[] {
  const argument = (token: Token | undefined) => {
    const index = token ? parameters.indexOf(token.text) : -1;
    return index < 0 ? undefined : (call.values[index] ?? []);
  };
  const rest = variadic ? (call.values[parameters.length - 1] ?? []) : [];
  const tokens = variadic ? withOptionalParts(body, rest.length > 0) : body;
  const result: Token[] = [];
  let previousWasEmpty = true;
  for (let at = 0; at < tokens.length; at++) {
    const pasted = tokens[at].text === "##" && at > 0 && at + 1 < tokens.length;
    if (pasted) at++;
    const quoted = tokens[at].text === "#" ? argument(tokens[at + 1]) : undefined;
    const given = argument(tokens[at]);
    let piece: readonly Token[] = given ?? [tokens[at]];
    if (quoted) {
      piece = [stringify(quoted)];
      at++;
    } else if (given && !pasted && tokens[at + 1]?.text !== "##") piece = call.expand(given);
    if (!call.spend(piece)) break;

    const followsComma = pasted && variadic && tokens[at].text === parameters.at(-1) && result.at(-1)?.text === ",";
    // GNU's `, ## __VA_ARGS__` drops the comma when there are none.
    if (followsComma && piece.length === 0) result.pop();
    else if (pasted && !previousWasEmpty && piece.length > 0) {
      piece = [...tokenize(spell(result.splice(-1)) + piece[0].text), ...piece.slice(1)];
    }
    previousWasEmpty = piece.length === 0 && (!pasted || previousWasEmpty);
    for (const token of piece) result.push(token);
  }
  return result;
}

function withOptionalParts(body: readonly Token[], wanted: boolean): Token[] {
  const result: Token[] = [];
  for (let at = 0; at < body.length; at++) {
    if (body[at].text !== "__VA_OPT__" || body[at + 1]?.text !== "(") {
      result.push(body[at]);
      continue;
    }
    const end = closerOf(body, at + 1);
    if (end < 0) break;
    if (wanted) for (const token of trim(body.slice(at + 2, end))) result.push(token);
    at = end;
  }
  return result;
}

function stringify(tokens: readonly Token[]): Token {
  const spelling = (token: Token) =>
    isBlank(token) ? " " : /^["']/.test(token.text) ? token.text.replace(/["\\]/g, "\\$&") : token.text;
  return { text: `"${tokens.map(spelling).join("")}"`, origins: [] };
}
