import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Predefined } from "../preprocessor/macros.ts";
import { Preprocessor } from "../preprocessor/preprocessor.ts";
import { type ServerDescription, xrdbSymbols } from "../preprocessor/symbols.ts";
import { quote } from "../quote.ts";
import { ResourceDatabase, type ResourceEntry } from "./database.ts";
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

interface Scope {
  preprocessor: Preprocessor;
  /** The files being read, outermost first. */
  files: readonly string[];
  /** Those that said `#pragma once`. */
  once: Set<string>;
  locate?: Locator;
}

/** Says where an entry was written, if that is known. */
export type Locator = (entry: ResourceEntry) => string | undefined;

/** Merges resource files into one database, doing the work of xrdb's preprocessor on the way. */
export class ResourceReader {
  readonly database = new ResourceDatabase();
  readonly problems: ResourceProblem[] = [];
  /** What was read, in order. */
  readonly sources: string[] = [];
  private readonly home: string | undefined;
  private readonly symbols: Predefined;
  private bytesRead = 0;

  constructor(home: string | undefined, describeServer?: () => ServerDescription) {
    this.home = home;
    this.symbols = xrdbSymbols(describeServer);
  }

  /** False if there is no such file. `forXrdb` says that it is written for xrdb, even if it has no directive. */
  readFile(path: string, { forXrdb = false } = {}): boolean {
    return this.readWithin(this.newScope(forXrdb), path);
  }

  /** Text that is in no file, such as a property of the server. */
  readBytes(bytes: Uint8Array, origin: string, locate?: Locator): void {
    this.preprocess(bytes, origin, { ...this.newScope(false), locate });
  }

  /** One entry, with no preprocessing. */
  readLine(line: string, source: string, locate?: Locator): void {
    const entry = parseEntry(line, source);
    if (entry) this.database.put(locate ? { ...entry, source: locate(entry) ?? source } : entry);
    else this.problems.push({ source, message: `${quote(line)} is not NAME: VALUE`, quiet: source !== "-xrm" });
  }

  private newScope(forXrdb: boolean): Scope {
    return { preprocessor: new Preprocessor(this.symbols, forXrdb), files: [], once: new Set() };
  }

  private readWithin(scope: Scope, path: string): boolean {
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
    this.preprocess(bytes, source, { ...scope, files: [...scope.files, path] });
    return true;
  }

  private preprocess(bytes: Uint8Array, origin: string, scope: Scope): void {
    const { preprocessor, files } = scope;
    const sourceAt = (lineNumber?: number) => (files.length > 0 && lineNumber ? `${origin}:${lineNumber}` : origin);
    this.sources.push(origin);
    preprocessor.run(statements(decodeLines(bytes)), {
      name: files.at(-1) ?? origin,
      entry: (text, lineNumber) => this.readLine(text, sourceAt(lineNumber), scope.locate),
      complain: (message, lineNumber) => this.problems.push({ source: sourceAt(lineNumber), message }),
      include: (name) => this.include(name, scope),
      hasInclude: (name) => this.placesOf(name, scope).some((path) => existsSync(path)),
      includeOnlyOnce: () => scope.once.add(files.at(-1) ?? ""),
    });
    if (preprocessor.macros.overflowed && files.length <= 1) {
      this.problems.push({ source: origin, message: "macros nest or grow too much; some were not expanded" });
    }
  }

  /** Returns what went wrong. */
  private include(name: string, scope: Scope): string | undefined {
    if (scope.files.length > MAX_INCLUDE_DEPTH) return `#include nests more than ${MAX_INCLUDE_DEPTH} deep`;
    if (this.sources.length >= MAX_FILES) return `more than ${MAX_FILES} files are included`;
    for (const path of this.placesOf(name, scope)) {
      if (scope.once.has(path)) return undefined;
      // A file may meet itself once, since that is where its `#ifndef` guard ends the circle.
      if (scope.files.indexOf(path) !== scope.files.lastIndexOf(path)) return `${quote(name)} includes itself`;
      if (this.readWithin(scope, path)) return undefined;
    }
    return `cannot find the included file ${quote(name)}`;
  }

  private placesOf(name: string, { files }: Scope): string[] {
    const includer = files.at(-1);
    const path = this.home && name.startsWith("~/") ? this.home + name.slice(1) : name;
    // xrdb also looks in its working directory, which at login is the home folder.
    return [includer && dirname(includer), this.home].flatMap((folder) => (folder ? resolve(folder, path) : []));
  }
}
