import { invalid, unsupported } from "./error.ts";

const NAMED_CONTROLS: Readonly<Record<string, number>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };

/** A cursor over Perl source. */
export class Scanner {
  position = 0;
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }

  get done(): boolean {
    return this.position >= this.source.length;
  }

  get rest(): string {
    return this.source.slice(this.position);
  }

  /** Takes one code point; "" at the end. */
  next(): string {
    return this.take(/./suy)?.[0] ?? "";
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.position);
  }

  skip(text: string): boolean {
    if (!this.sees(text)) return false;
    this.position += text.length;
    return true;
  }

  /** Takes a match of a sticky pattern. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.source) ?? undefined;
    if (match) this.position = pattern.lastIndex;
    return match;
  }

  /** After a backslash: takes an escape that means the same character in patterns and in strings. */
  characterEscape(): number | undefined {
    const named = this.take(/[atnfre]/y);
    if (named) return NAMED_CONTROLS[named[0]];
    const control = this.take(/c([ -z|-~])/y);
    if (control) return control[1].toUpperCase().charCodeAt(0) ^ 64;
    const hex = this.take(/x\{ *([\da-fA-F_]*) *\}|N\{U\+([\da-fA-F]+)\}|x(?!\{)([\da-fA-F]{0,2})/y);
    if (hex) return codePoint(hex[1] ?? hex[2] ?? hex[3], 16);
    const octal = this.take(/o\{([0-7]+)\}|([0-7]{1,3})/y);
    if (octal) return codePoint(octal[1] ?? octal[2], 8);
    const name = this.take(/N\{[^}]*\}/y);
    if (name) unsupported(`the named character \\${name[0]}`);
    const broken = this.take(/[xocN]/y);
    if (broken) invalid(`malformed \\${broken[0]} escape`);
    return undefined;
  }
}

function codePoint(digits: string, radix: number): number {
  const code = Number.parseInt(`0${digits.replaceAll("_", "")}`, radix);
  return code <= 0x10ffff ? code : unsupported("a character beyond U+10FFFF");
}
