/** The text is not in the part of Perl that this package evaluates. It may still be good Perl. */
export class NotUnderstood extends Error {}

const SPACE = /(?:\s|#.*)*/y;
const CLOSING: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };

/** Reads on demand, since what a character means in Perl depends on what the parser expects. */
export class Scanner {
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  get atEnd(): boolean {
    return this.at === this.text.length;
  }

  /** What a sticky pattern matches next, after any space and comments. */
  peek(pattern: RegExp): string | undefined {
    this.takeHere(SPACE);
    return this.matchHere(pattern);
  }

  take(pattern: RegExp): string | undefined {
    this.takeHere(SPACE);
    return this.takeHere(pattern);
  }

  /** Without skipping space, as within a string. */
  takeHere(pattern: RegExp): string | undefined {
    const found = this.matchHere(pattern);
    this.at += found?.length ?? 0;
    return found;
  }

  expect(pattern: RegExp): string {
    return this.take(pattern) ?? this.fail();
  }

  /** The text up to the mate of a quote that was just taken. Brackets nest. */
  quoted(opening: string): string {
    const closing = CLOSING[opening] ?? opening;
    for (let end = this.at, depth = 0; end < this.text.length; end++) {
      const char = this.text[end];
      if (char === "\\") end++;
      else if (char === closing && depth-- === 0) {
        const body = this.text.slice(this.at, end);
        this.at = end + 1;
        return body;
      } else if (char === opening) depth++;
    }
    return this.fail();
  }

  /** `taken` is the part of the trouble that has been read already. */
  fail(taken = ""): never {
    const rest = (taken + this.text.slice(this.at)).trim();
    throw new NotUnderstood(rest ? `at ${JSON.stringify(rest.slice(0, 24))}` : "at its end");
  }

  private matchHere(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }
}
