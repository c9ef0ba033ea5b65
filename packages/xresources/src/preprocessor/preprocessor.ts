import { quote } from "../quote.ts";
import type { Statement } from "../resources/lines.ts";
import { evaluateCondition } from "./condition.ts";
import { Macros, type Predefined } from "./macros.ts";
import { cppSymbol } from "./symbols.ts";
import { NAME } from "./tokens.ts";

/** The state of one `#if`: its current branch is read, a later one may be, or none will be. */
type Branch = "reading" | "waiting" | "done";

/** The file whose statements are being preprocessed. */
export interface SourceFile {
  readonly name: string;
  entry(text: string, lineNumber: number): void;
  complain(message: string, lineNumber?: number): void;
  /** Reads another file. Returns what went wrong. */
  include(name: string): string | undefined;
  hasInclude(name: string): boolean;
  includeOnlyOnce(): void;
}

const FIRST_NAME = new RegExp(`^${NAME.source}`);
const MAX_CALL_LINES = 20;

const fileNameIn = (argument: string) => /^["<]([^">]+)[">]/.exec(argument)?.[1];
/** Only after a blank, since addresses and patterns hold the same two characters. */
const withoutLineComment = (text: string) =>
  text.includes("//") ? text.replace(/("(?:\\.|[^"\\])*")|\s\/\/.*/g, "$1").trimEnd() : text;

/** Does the work of cpp under xrdb, for one resource file and those that it includes. */
export class Preprocessor {
  readonly macros = new Macros();
  private readonly symbols: Predefined;
  /**
   * Xlib reads files with no cpp, and there `WIDTH` and `//` are plain text. So they count in a value only once the
   * file has shown that it is written for xrdb.
   */
  private forXrdb: boolean;

  constructor(symbols: Predefined, forXrdb: boolean) {
    this.symbols = symbols;
    this.forXrdb = forXrdb;
  }

  run(statements: readonly Statement[], file: SourceFile): void {
    const branches: Branch[] = [];
    for (let index = 0; index < statements.length; index++) {
      const { text, lineNumber } = statements[index];
      if (text[0] === "#") this.directive(statements[index], branches, file);
      else if (isReading(branches) && this.forXrdb) index = this.entry(statements, index, file);
      else if (isReading(branches)) file.entry(text, lineNumber);
    }
    if (branches.length > 0) file.complain("an #if has no #endif");
  }

  /** Returns the index of its last line: a macro's arguments may go on over several, provided that they end. */
  private entry(statements: readonly Statement[], first: number, file: SourceFile): number {
    const { lineNumber } = statements[first];
    const expandUpTo = (last: number) => {
      const lines = statements.slice(first, last + 1).map(({ text }) => withoutLineComment(text));
      return this.macros.expand(lines.join(" "), this.predefinedAt(file, lineNumber));
    };
    const alone = expandUpTo(first);
    let last = first;
    let joined = alone;
    while (joined.unclosed && last < first + MAX_CALL_LINES && /^[^#]/.test(statements[last + 1]?.text ?? "")) {
      joined = expandUpTo(++last);
    }
    const { text } = joined.unclosed ? alone : joined;
    if (text.trim() !== "") file.entry(text, lineNumber);
    return joined.unclosed ? first : last;
  }

  private predefinedAt(file: SourceFile, lineNumber: number): Predefined {
    return (name) =>
      name === "__LINE__" ? `${lineNumber}` : name === "__FILE__" ? `"${file.name}"` : this.symbols(name);
  }

  /** A line that starts with `#` and is no directive is taken for a comment. */
  private directive({ text, lineNumber }: Statement, branches: Branch[], file: SourceFile): void {
    const [start, word] = /^#\s*(\w*)\s*/.exec(text) as RegExpExecArray;
    const rest = withoutLineComment(text.slice(start.length));
    const predefined = this.predefinedAt(file, lineNumber);
    // "# if you like..." is prose; a real directive with a blank after the # is only taken when it makes sense.
    const mayBeProse = /^#\s/.test(text);
    const complain = (message: string | undefined) => message && !mayBeProse && file.complain(message, lineNumber);
    const branchFor = (holds: boolean | undefined): Branch => {
      if (holds === undefined) complain(`cannot evaluate #${word} ${quote(rest)}; taken as false`);
      return holds ? "reading" : "waiting";
    };

    if (/^if(n?def)?$/.test(word)) {
      const holds = this.test(word, rest, predefined, file);
      if (holds === undefined && mayBeProse) return;
      this.forXrdb = true;
      branches.push(isReading(branches) ? branchFor(holds) : "done");
    } else if (/^(elif(n?def)?|else|endif)$/.test(word)) {
      const branch = branches.pop();
      if (branch === undefined) complain(`#${word} without #if`);
      else if (word === "endif") return;
      else if (branch !== "waiting") branches.push("done");
      else branches.push(branchFor(word === "else" || this.test(word, rest, predefined, file)));
    } else if (!isReading(branches)) return;
    else if (word === "define") {
      if (this.macros.define(rest)) this.forXrdb = true;
      else complain("#define needs a name");
    } else if (word === "undef") this.macros.undefine(FIRST_NAME.exec(rest)?.[0] ?? "");
    else if (word === "error" || word === "warning") complain(`#${word} ${quote(rest)}`);
    else if (word === "pragma" && rest === "once") file.includeOnlyOnce();
    else if (word === "include" || word === "include_next") {
      const name = fileNameIn(rest) ?? fileNameIn(this.macros.expand(rest, predefined).text);
      complain(name === undefined ? "#include needs a file name in quotation marks" : file.include(name));
    }
  }

  private test(word: string, rest: string, inValues: Predefined, file: SourceFile): boolean | undefined {
    const predefined: Predefined = (name) => inValues(name) ?? cppSymbol(name);
    const isDefined = (name: string) => name === "__has_include" || this.macros.has(name, predefined);
    if (word.endsWith("def")) return isDefined(FIRST_NAME.exec(rest)?.[0] ?? "") !== word.endsWith("ndef");
    return evaluateCondition(this.macros.expandCondition(rest, predefined), {
      isDefined,
      hasInclude: (argument) => file.hasInclude(argument.slice(1, -1)),
    });
  }
}

/** An `#if` inside a skipped branch starts as "done", so the innermost one tells. */
function isReading(branches: readonly Branch[]): boolean {
  return (branches.at(-1) ?? "reading") === "reading";
}
