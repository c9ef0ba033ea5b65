import { type Macro, parseDefinition, substitute } from "./definition.ts";
import { isBlank, NAME, spell, type Token, tokenize, trim } from "./tokens.ts";

const MAX_DEPTH = 32;
/** Characters that the macros of one file may produce in all: each level of nesting can double them. */
const MAX_OUTPUT = 1 << 20;
const NAMES = new RegExp(NAME.source, "g");

/** Gives the value of a name that the file has not defined, such as xrdb's `WIDTH`. */
export type Predefined = (name: string) => string | undefined;

interface Expansion {
  readonly predefined: Predefined;
  /** In an `#if`, the name after `defined` stays as it is. */
  readonly isCondition?: boolean;
  /** Set when the text ends inside a macro's arguments. */
  unclosed?: boolean;
}

/** The `#define`s of one resource file and those that it includes. */
export class Macros {
  /** A limit was reached, and some names were left as they stood. */
  overflowed = false;
  /** Undefined for a name that `#undef` has removed, which hides a predefined one too. */
  private readonly byName = new Map<string, Macro | undefined>();
  private output = 0;

  /** Takes what follows `#define`. False if that does not start with a name. */
  define(definition: string): boolean {
    const parsed = parseDefinition(definition);
    if (parsed) this.byName.set(...parsed);
    return parsed !== undefined;
  }

  undefine(name: string): void {
    this.byName.set(name, undefined);
  }

  has(name: string, predefined: Predefined): boolean {
    return this.find(name, predefined) !== undefined;
  }

  expand(text: string, predefined: Predefined): { text: string; unclosed?: boolean } {
    const how: Expansion = { predefined };
    return { text: this.expandText(text, how), unclosed: how.unclosed };
  }

  expandCondition(text: string, predefined: Predefined): string {
    // The name of a file in angle brackets holds no macros.
    const quoted = text.replace(/(__has_include\s*\(\s*)<([^<>]*)>/g, '$1"$2"');
    return this.expandText(quoted, { predefined, isCondition: true });
  }

  private expandText(text: string, how: Expansion): string {
    if (this.overflowed || !text.match(NAMES)?.some((name) => this.has(name, how.predefined))) return text;
    const expanded = spell(this.rescan(tokenize(text), how, 0));
    return this.overflowed ? text : expanded;
  }

  private find(name: string, predefined: Predefined): Macro | undefined {
    if (this.byName.has(name)) return this.byName.get(name);
    const value = predefined(name);
    return value === undefined ? undefined : { body: tokenize(value) };
  }

  private rescan(tokens: readonly Token[], how: Expansion, depth: number): Token[] {
    const pending = tokens.toReversed();
    const result: Token[] = [];
    let protects = false;
    for (let token = pending.pop(); token && !this.overflowed; token = pending.pop()) {
      const { text: name, origins } = token;
      const macro = protects || origins.includes(name) ? undefined : this.find(name, how.predefined);
      if (how.isCondition && !isBlank(token) && name !== "(") protects = name === "defined";
      const values = macro?.parameters ? this.takeArguments(pending, macro, how) : [];
      if (!macro || !values) {
        result.push(token);
        continue;
      }
      this.overflowed ||= depth + origins.length >= MAX_DEPTH;
      const body = substitute(macro, {
        values,
        expand: (value) => this.rescan(value, how, depth + 1),
        spend: (piece) => this.spend(spell(piece).length + 1),
      });
      const inner = [...origins, name];
      for (const { text, origins: own } of body.reverse()) {
        // A name that was left alone inside its own macro stays so for good.
        pending.push({ text, origins: own.includes(text) ? [...inner, text] : inner });
      }
    }
    return result;
  }

  /** Takes a parenthesised list off `pending`, whose next token is its last. Undefined if none is there. */
  private takeArguments(pending: Token[], macro: Macro, how: Expansion): Token[][] | undefined {
    let at = pending.findLastIndex((token) => !isBlank(token));
    if (pending[at]?.text !== "(") return undefined;
    const values: Token[][] = [[]];
    for (let depth = 0; this.spend(1); ) {
      if (at === 0) {
        how.unclosed = true;
        break;
      }
      const token = pending[--at];
      if (depth === 0 && token.text === ")") {
        pending.length = at;
        return values.map(trim);
      }
      if (token.text === "(") depth++;
      else if (token.text === ")") depth--;
      const takesRest = macro.variadic && values.length === macro.parameters?.length;
      if (depth === 0 && token.text === "," && !takesRest) values.push([]);
      else values[values.length - 1].push(token);
    }
    return undefined;
  }

  private spend(characters: number): boolean {
    this.output += characters;
    this.overflowed ||= this.output > MAX_OUTPUT;
    return !this.overflowed;
  }
}
