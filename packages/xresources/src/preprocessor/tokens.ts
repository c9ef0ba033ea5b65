export interface Token {
  readonly text: string;
  /** The macros that produced it. As in C, it is not expanded as one of them again. */
  readonly origins: readonly string[];
}

/** As in GNU cpp, a name may hold `$` and anything beyond ASCII. */
export const NAME = /[A-Za-z_$\xa1-\uffff][\w$\xa1-\uffff]*/;
const WHOLE_NAME = new RegExp(`^${NAME.source}$`);
const NUMBER = /\.?\d(?:[eEpP][+-]|[\w$.])*/;
/** A quotation mark that is not closed takes the rest of the line. */
const QUOTED = /"(?:\\.|[^"])*"?|'(?:\\.|[^'])*'?/;
const TOKEN = new RegExp(`\\s+|${NAME.source}|${NUMBER.source}|${QUOTED.source}|##|&&|\\|\\||<<|>>|[=!<>]=|.`, "gs");

/** C's preprocessing tokens, and the blanks between them. */
export function tokenize(text: string, origins: readonly string[] = []): Token[] {
  return (text.match(TOKEN) ?? []).map((each) => ({ text: each, origins }));
}

export const spell = (tokens: readonly Token[]): string => tokens.map(({ text }) => text).join("");

export const isName = (text: string): boolean => WHOLE_NAME.test(text);

export const isBlank = (token: Token | undefined): boolean => token !== undefined && token.text.trim() === "";

export function trim(tokens: readonly Token[]): Token[] {
  const isInk = (token: Token) => !isBlank(token);
  return tokens.slice(Math.max(0, tokens.findIndex(isInk)), tokens.findLastIndex(isInk) + 1);
}

/** The index of the parenthesis that closes the one at `open`, or -1. */
export function closerOf(tokens: readonly Token[], open: number): number {
  for (let at = open, depth = 0; at < tokens.length; at++) {
    if (tokens[at].text === "(") depth++;
    else if (tokens[at].text === ")" && --depth === 0) return at;
  }
  return -1;
}
