import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { evaluateCondition } from "../preprocessor/condition.ts";
import { Macros } from "../preprocessor/macros.ts";
import { quote } from "../quote.ts";
import { ResourceDatabase } from "./database.ts";
import { decodeLines } from "./encoding.ts";
import { statements } from "./lines.ts";
import { parseEntry } from "./syntax.ts";

export interface ResourceProblem {
  /** A file and line, a flag, or the name of a server property. */
  source: string;
  message: string;
  /** Not worth a warning at every start: X passes over such lines, and they may be another program's. */
  quiet?: boolean;
}

const MAX_INCLUDE_DEPTH = 32;
const MAX_FILES = 1000;
/** For all files together. */
const MAX_BYTES = 8 << 20;

/** The state of one `#if`: its current branch is read, a later one may be, or none will be. */
type Branch = "reading" | "waiting" | "done";

interface Scope {
  macros: Macros;
  /** The files being read, outermost first. */
  files: readonly string[];
}

/** Merges resource files into one database, doing the work of xrdb's preprocessor on the way. */
export class ResourceReader {
  readonly database = new ResourceDatabase();
  readonly problems: ResourceProblem[] = [];
  /** What was read, in order. */
  readonly sources: string[] = [];
  private readonly home: string | undefined;
  private bytesRead = 0;

  constructor(home: string | undefined) {
    this.home = home;
  }

  /** False if there is no such file. */
  readFile(path: string, scope: Scope = this.newScope()): boolean {
    const source = this.home && path.startsWith(`${this.home}/`) ? `~${path.slice(this.home.length)}` : path;
    let bytes: Buffer;
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats) return false;
      if (path === "/dev/null") return true;
      // Reading a pipe or a device could block every window of the process.
      if (!stats.isFile()) throw new Error("not a regular file");
      if (this.bytesRead + stats.size > MAX_BYTES) throw new Error(`over ${MAX_BYTES >> 20} MB of resource files`);
      bytes = readFileSync(path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOTDIR") return false;
      this.problems.push({ source, message: `not read: ${(error as Error).message}` });
      return true;
    }
    this.bytesRead += bytes.length;
    this.readBytes(bytes, source, { macros: scope.macros, files: [...scope.files, path] });
    return true;
  }

  readBytes(bytes: Uint8Array, origin: string, scope: Scope = this.newScope()): void {
    this.sources.push(origin);
    const branches: Branch[] = [];
    const { macros } = scope;
    for (const { text, lineNumber } of statements(decodeLines(bytes))) {
      const source = scope.files.length > 0 ? `${origin}:${lineNumber}` : origin;
      if (text[0] === "#") this.directive(text, source, branches, scope);
      else if (isReading(branches)) this.readLine(macros.expand(text), source);
    }
    if (macros.overflowed && scope.files.length <= 1) {
      this.problems.push({ source: origin, message: "macros nest or grow too much; some were not expanded" });
    }
    if (branches.length > 0) this.problems.push({ source: origin, message: "an #if has no #endif" });
  }

  /** One entry, with no preprocessing. */
  readLine(line: string, source: string): void {
    const entry = parseEntry(line, source);
    if (entry) this.database.put(entry);
    else this.problems.push({ source, message: `${quote(line)} is not NAME: VALUE`, quiet: source !== "-xrm" });
  }

  private newScope(): Scope {
    return { macros: new Macros(), files: [] };
  }

  /** A line that starts with `#` and is no directive is taken for a comment. */
  private directive(text: string, source: string, branches: Branch[], scope: Scope): void {
    const [start, word] = /^#\s*(\w*)\s*/.exec(text) as RegExpExecArray;
    const rest = text.slice(start.length);
    const [name] = rest.split(/\s/, 1);
    const { macros } = scope;
    // "# if you like..." is prose; a real directive with a blank after the # is only taken when it makes sense.
    const mayBeProse = /^#\s/.test(text);
    const complain = (message: string) => mayBeProse || this.problems.push({ source, message });

    if (word === "if" || word === "ifdef" || word === "ifndef") {
      const holds = word === "if" ? evaluateCondition(rest, macros) : macros.has(name) === (word === "ifdef");
      if (holds === undefined && mayBeProse) return;
      if (holds === undefined) complain(`cannot evaluate #if ${quote(rest)}; taken as false`);
      branches.push(!isReading(branches) ? "done" : holds ? "reading" : "waiting");
    } else if (word === "elif" || word === "else" || word === "endif") {
      const branch = branches.pop();
      if (branch === undefined) complain(`#${word} without #if`);
      else if (word === "endif") return;
      else if (branch !== "waiting") branches.push("done");
      else branches.push(word === "else" || evaluateCondition(rest, macros) ? "reading" : "waiting");
    } else if (!isReading(branches)) return;
    else if (word === "define" && !macros.define(rest)) complain("#define needs a name");
    else if (word === "undef") macros.undefine(name);
    else if (word === "include") {
      const problem = this.include(/^["<]/.test(rest) ? rest : macros.expand(rest), scope);
      if (problem) complain(problem);
    }
  }

  /** Returns what went wrong. */
  private include(argument: string, scope: Scope): string | undefined {
    const name = /^["<]([^">]+)[">]/.exec(argument)?.[1];
    if (name === undefined) return "#include needs a file name in quotation marks";
    if (scope.files.length > MAX_INCLUDE_DEPTH) return `#include nests more than ${MAX_INCLUDE_DEPTH} deep`;
    if (this.sources.length >= MAX_FILES) return `more than ${MAX_FILES} files are included`;
    const includer = scope.files.at(-1);
    // xrdb also looks in its working directory, which at login is the home folder.
    for (const folder of [includer && dirname(includer), this.home]) {
      if (!folder) continue;
      const path = resolve(folder, this.home && name.startsWith("~/") ? this.home + name.slice(1) : name);
      if (scope.files.includes(path)) return `${quote(name)} includes itself`;
      if (this.readFile(path, scope)) return undefined;
    }
    return `cannot find the included file ${quote(name)}`;
  }
}

/** An `#if` inside a skipped branch starts as "done", so the innermost one tells. */
function isReading(branches: readonly Branch[]): boolean {
  return (branches.at(-1) ?? "reading") === "reading";
}
