import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { IMPORT_META, toCommonJs } from "./source.ts";

const IMPLIED_SUFFIXES = ["", ".ts", ".js", ".mjs", ".cjs", ".json", "/index.ts", "/index.js"];

interface Module {
  path: string;
  source: string;
  exports: unknown;
  imports: Module[];
  /** False while it runs, and for good if it failed. */
  finished: boolean;
}

export interface ModuleOptions {
  /** Packages that every file can import, by name. */
  supplied: Readonly<Record<string, unknown>>;
  /** They take the place of Node's globals of those names. */
  globals: Readonly<Record<string, unknown>>;
  /** Runs a file's top level. */
  guard(work: () => void): void;
  cacheDirectory: string | undefined;
}

/**
 * Runs extensions' own files, each once. Node's loader will not do: it cannot forget an ES module for a reload, read
 * TypeScript, or find our packages from a loose file. Their third-party dependencies are left to Node.
 */
export class ModuleLoader {
  private readonly modules = new Map<string, Module>();
  /** Files that have begun to run: importing one of them closes a cycle. */
  private readonly running = new Set<string>();
  private readonly options: ModuleOptions;

  constructor(options: ModuleOptions) {
    this.options = options;
  }

  /** A file's exports. It runs again only if `forgetChanged` has dropped it. */
  load(path: string): unknown {
    // The watchdog may have stopped an earlier load halfway.
    this.running.clear();
    return this.moduleAt(path).exports;
  }

  /** Drops each file that was edited since it ran, and all that import it. */
  forgetChanged(): void {
    const stale = new Set([...this.modules.values()].filter(hasChanged));
    for (const module of stale) {
      this.modules.delete(module.path);
      for (const other of this.modules.values()) if (other.imports.includes(module)) stale.add(other);
    }
  }

  /** The `require` of a file. */
  requireFrom(path: string, imports: Module[] = []): (specifier: string) => unknown {
    return (specifier) => {
      if (Object.hasOwn(this.options.supplied, specifier)) return this.options.supplied[specifier];
      if (!/^\.{0,2}\//.test(specifier) || specifier.endsWith(".node")) return createRequire(path)(specifier);
      const module = this.moduleAt(findFile(resolve(dirname(path), specifier)));
      imports.push(module);
      return module.exports;
    };
  }

  private moduleAt(given: string): Module {
    const path = realpathSync.native(given);
    const known = this.modules.get(path);
    if (known?.finished || this.running.has(path)) return known as Module;
    return this.run({ path, source: readFileSync(path, "utf8"), exports: {}, imports: [], finished: false });
  }

  private run(module: Module): Module {
    const { path, source } = module;
    this.modules.set(path, module);
    if (path.endsWith(".json")) module.exports = JSON.parse(source);
    else {
      const scope = {
        ...this.options.globals,
        exports: module.exports,
        require: this.requireFrom(path, module.imports),
        module,
        __filename: path,
        __dirname: dirname(path),
        [IMPORT_META]: importMeta(path),
      };
      // The inner function lets a module declare any of these names itself.
      const code = `return function () {${toCommonJs(path, source, this.options.cacheDirectory)}\n}`;
      const wrapper = compileFunction(code, Object.keys(scope), { filename: path });
      this.running.add(path);
      try {
        this.options.guard(() => wrapper(...Object.values(scope)).call(module.exports));
      } finally {
        this.running.delete(path);
      }
    }
    module.finished = true;
    return module;
  }
}

function importMeta(path: string): object {
  return {
    filename: path,
    dirname: dirname(path),
    get url() {
      return pathToFileURL(path).href;
    },
  };
}

function findFile(path: string): string {
  // TypeScript lets an import name the file that it would emit.
  const candidates = [...IMPLIED_SUFFIXES.map((suffix) => path + suffix), path.replace(/js$/, "ts")];
  const found = candidates.find((candidate) => existsSync(candidate) && statSync(candidate).isFile());
  if (!found) throw new Error(`cannot find the imported file ${path}`);
  return found;
}

function hasChanged({ path, source }: Module): boolean {
  try {
    return readFileSync(path, "utf8") !== source;
  } catch {
    return true;
  }
}
