import { hostname } from "node:os";

interface Macro {
  /** Undefined for a macro that is used without parentheses. */
  parameters: string[] | undefined;
  body: string;
}

const MAX_DEPTH = 32;
/** Characters that the macros of one file may produce in all: each level of nesting can double them. */
const MAX_OUTPUT = 1 << 20;
const DEFINITION = /^([A-Za-z_]\w*)(?:\(([^)]*)\))?(.*)$/s;

/** The `#define`s of one resource file and those that it includes. */
export class Macros {
  /** A limit was reached, and some names were left as they stood. */
  overflowed = false;
  private readonly byName = new Map<string, Macro>();
  private output = 0;

  /** Takes what follows `#define`. False if that does not start with a name. */
  define(definition: string): boolean {
    const [, name, list, body] = DEFINITION.exec(definition) ?? [];
    if (name) this.byName.set(name, { parameters: list?.split(",").map((word) => word.trim()), body: body.trim() });
    return name !== undefined;
  }

  undefine(name: string): void {
    this.byName.delete(name);
  }

  has(name: string): boolean {
    return this.byName.has(name) || setByXrdb(name);
  }

  /** As in C, a macro is not expanded inside itself (`active`) or inside a string. */
  expand(text: string, active: readonly string[] = []): string {
    if (this.byName.size === 0) return text;
    const token = /"[^"]*"|\\(?:[0-7]{3}|.)|\w+/g;
    let result = "";
    let from = 0;
    for (let match = token.exec(text); match; match = token.exec(text)) {
      const [name] = match;
      const macro = this.byName.get(name);
      if (!macro || active.includes(name)) continue;
      this.overflowed ||= active.length >= MAX_DEPTH || this.output > MAX_OUTPUT;
      if (this.overflowed) break;
      let { body } = macro;
      if (macro.parameters) {
        if (text[token.lastIndex] !== "(") continue;
        const call = readArguments(text, token.lastIndex + 1);
        if (!call) break;
        const values = call.values.map((value) => this.expand(value, [...active, ""]));
        body = this.substitute(body, macro.parameters, values);
        token.lastIndex = call.end;
      }
      this.output += body.length + 1;
      result += text.slice(from, match.index) + this.expand(body, [...active, name]);
      from = token.lastIndex;
    }
    return result + text.slice(from);
  }

  private substitute(body: string, parameters: string[], values: string[]): string {
    return body.replace(/ ?## ?|\w+/g, (word) => {
      const value = word.includes("##") ? "" : (values[parameters.indexOf(word)] ?? word);
      this.output += value.length;
      return this.output > MAX_OUTPUT ? word : value;
    });
  }
}

function readArguments(text: string, start: number): { values: string[]; end: number } | undefined {
  const values: string[] = [];
  let depth = 0;
  for (let from = start, at = start; at < text.length; at++) {
    if (depth === 0 && (text[at] === "," || text[at] === ")")) {
      values.push(text.slice(from, at).trim());
      if (text[at] === ")") return { values, end: at + 1 };
      from = at + 1;
    } else if (text[at] === "(") depth++;
    else if (text[at] === ")") depth--;
  }
  return undefined;
}

/** Those of xrdb's own symbols that can be known without asking the server. */
function setByXrdb(name: string): boolean {
  if (name === "COLOR") return true;
  return /^(SRVR|CLNT)_/.test(name) && name.slice(5) === hostname().replace(/\W/g, "_");
}
