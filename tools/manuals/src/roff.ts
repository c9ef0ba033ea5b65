import { type MarkedToken, marked, type Token, type Tokens } from "marked";

const SPECIAL: Record<string, string> = {
  "\\": "\\e",
  "-": "\\-",
  "'": "\\(aq",
  '"': "\\(dq",
  "`": "\\(ga",
  "^": "\\(ha",
  "~": "\\(ti",
};

/** Text that roff prints as it is, and that can be pasted into a shell. */
export function literal(text: string): string {
  const unicode = (character: string) => character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
  return text
    .replace(/[\\\-'"`^~]|[^\0-\x7f]/gu, (character) => SPECIAL[character] ?? `\\[u${unicode(character)}]`)
    .replace(/^\./gm, "\\&.");
}

export const bold = (roff: string) => `\\fB${roff}\\fR`;
export const italic = (roff: string) => `\\fI${roff}\\fR`;

function inline(tokens: Token[]): string {
  return (tokens as MarkedToken[])
    .map((token) => {
      if (token.type === "codespan") return bold(literal(token.text));
      if (token.type === "strong") return bold(inline(token.tokens));
      if (token.type === "em") return italic(inline(token.tokens));
      if (token.type === "image") return "";
      if ("tokens" in token && token.tokens) return inline(token.tokens);
      return "text" in token ? literal(token.text) : "\n";
    })
    .join("");
}

/** A row becomes a tagged paragraph, which reads better than columns in a narrow terminal. */
function table({ header, rows }: Tokens.Table): string[] {
  return rows.flatMap(([tag, ...cells]) => {
    const lines = cells.flatMap((cell, index) => {
      const label = cells.length > 1 ? `${inline(header[index + 1].tokens)}: ` : "";
      return cell.text ? label + inline(cell.tokens) : [];
    });
    return [".TP", inline(tag.tokens) || "\\&", lines.join("\n.br\n")];
  });
}

function list({ items, ordered }: Tokens.List): string[] {
  return items.flatMap(({ tokens: [first, ...rest] }, index) => [
    ordered ? `.IP ${index + 1}. 4` : ".IP \\(bu 2",
    inline([first]),
    ...(rest.length > 0 ? [".RS", ...blocks(rest), ".RE"] : []),
  ]);
}

function blocks(tokens: Token[]): string[] {
  return (tokens as MarkedToken[]).flatMap((token) => {
    switch (token.type) {
      case "heading":
        return token.depth === 1 ? `.SH ${literal(token.text.toUpperCase())}` : `.SS ${inline(token.tokens)}`;
      case "code":
        return [".PP", ".RS 4", ".nf", literal(token.text), ".fi", ".RE"];
      case "table":
        return table(token);
      case "list":
        return list(token);
      case "blockquote":
        return [".RS", ...blocks(token.tokens), ".RE"];
      case "paragraph":
      case "text":
        return [".PP", inline([token])];
      default:
        return [];
    }
  });
}

/** A page of the docs as one section of a man page. */
export function fromMarkdown(markdown: string): string {
  return blocks(marked.lexer(markdown)).filter(Boolean).join("\n");
}
