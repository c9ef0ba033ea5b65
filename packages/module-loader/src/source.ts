import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Transform } from "sucrase";
import { addCheckpoints, mayRepeat } from "./checkpoints.ts";
import { furthestSyntaxError } from "./syntax-error.ts";

const MODULE_SYNTAX = /^\s*(?:import\s*["'{*\w$]|export\s*[{*]|export\s+\w)/m;
/** Raise it when the translation changes. */
const CACHE_FORMAT = 3;

/** The name under which a module's wrapper provides `import.meta`. */
export const IMPORT_META = "__importMeta";

/** Turns TypeScript and ES modules into CommonJS with checkpoints. Every line stays where it was. */
export function toCommonJs(path: string, text: string, cacheFolder: string | undefined): string {
  const source = text.replace(/^\ufeff/, "").replace(/^#!/, "//");
  const typed = /\.[cm]?ts$/.test(path);
  // A `.cjs` file is a build's output, which should load at once.
  if (path.endsWith(".cjs") || !(typed || MODULE_SYNTAX.test(source) || mayRepeat(source))) return source;
  if (!cacheFolder) return translate(path, source, typed);
  // Loading the translator takes longer than the rest of a start, so its results are kept.
  const file = `${cacheFolder}/${encodeURIComponent(path).slice(-200)}.json`;
  const cached = readCache(file);
  if (cached?.format === CACHE_FORMAT && cached.source === source && typeof cached.code === "string")
    return cached.code;
  const code = translate(path, source, typed);
  try {
    mkdirSync(cacheFolder, { recursive: true, mode: 0o700 });
    writeFileSync(`${file}.${process.pid}`, JSON.stringify({ format: CACHE_FORMAT, source, code }), { mode: 0o600 });
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // The next start is slower, and that is all.
  }
  return code;
}

function readCache(file: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}

function translate(path: string, source: string, typed: boolean): string {
  if (!typed && !MODULE_SYNTAX.test(source)) {
    try {
      return addCheckpoints(source);
    } catch {
      // Sloppy code that only V8 reads, or a mistake that V8 will name.
      return source;
    }
  }
  const sucrase: typeof import("sucrase") = createRequire(import.meta.url)("sucrase");
  const transforms: Transform[] = typed ? ["typescript", "imports"] : ["imports"];
  const transform = () => sucrase.transform(source, { transforms, disableESTransforms: true, filePath: path }).code;
  let code: string;
  try {
    code = transform();
  } catch {
    throw furthestSyntaxError(path, source, transform);
  }
  return addCheckpoints(code.replace(/\bimport\.meta(?=\.(?:url|dirname|filename)\b)/g, IMPORT_META));
}
