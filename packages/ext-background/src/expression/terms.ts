import type { Scanner } from "./scanner.ts";
import { binary, constant, type Node, type Variable } from "./syntax.ts";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t" };

/** What variables and strings need of the parser. */
export interface Grammar {
  readonly scanner: Scanner;
  find(name: string): Variable | undefined;
  expression(): Node;
  /** The same grammar and variables, on the text of a string. */
  within(text: string): Grammar;
}

/** `$name`, `${name}`, `@name`, `$name[INDEX]`, `$#name` or `$ENV{NAME}`, after its sigil. */
export function variable(grammar: Grammar, sigil: string): Node {
  const { scanner } = grammar;
  const written = scanner.takeHere(/[a-z_]\w*(?![\w:]:)|\{\w+\}/iy) ?? scanner.fail(sigil);
  const name = written.replace(/[{}]/g, "");
  const named = (kind: string): Node => ({
    kind: "variable",
    variable: grammar.find(kind + name) ?? scanner.fail(sigil + written),
  });
  if (sigil === "@") return named("@");
  if (sigil === "$#") return binary("-", named("@"), constant(1));
  if (written === "ENV" && scanner.takeHere(/\{/y)) {
    const word = scanner.take(/\w+(?=\s*\})/y);
    const key = word ? constant(word) : grammar.expression();
    scanner.expect(/\}/y);
    return { kind: "environment", name: key };
  }
  if (written === name && scanner.takeHere(/\[/y)) return element(grammar, named("@"));
  if (written === name && scanner.takeHere(/\{/y)) scanner.fail(`$${name}{`);
  return name === "HOME" && !grammar.find("$HOME") ? { kind: "environment", name: constant(name) } : named("$");
}

/** One item of a list, after the opening bracket. */
export function element(grammar: Grammar, list: Node): Node {
  // The sum puts the index in scalar context.
  const indices = binary("+", grammar.expression(), constant(0));
  grammar.scanner.expect(/\]/y);
  return { kind: "slice", list, indices };
}

/** The body of a string in double quotes. */
export function interpolated(outer: Grammar, body: string): Node {
  const grammar = outer.within(body);
  const { scanner } = grammar;
  const items: Node[] = [];
  while (!scanner.atEnd) {
    const part = scanner.takeHere(/[^\\$@]+|\\[\Wnt_]|\$|@(?![\w{$])/y) ?? scanner.fail();
    if (part === "$") {
      items.push(variable(grammar, part));
      if (scanner.takeHere(/->[[{]/y)) scanner.fail("->");
    } else items.push(constant(part[0] === "\\" ? (ESCAPES[part[1]] ?? part[1]) : part));
  }
  return { kind: "text", items };
}

export const literal = (body: string): Node => constant(body.replace(/\\([\\'])/g, "$1"));

export function number(text: string): Node {
  const digits = text.replaceAll("_", "");
  return constant(/^0[0-7]+$/.test(digits) ? Number.parseInt(digits, 8) : Number(digits));
}
