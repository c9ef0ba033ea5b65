import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";

/** A digest of the bundle, set by the build. V8 itself compares only the length of the source. */
declare const BUILD_ID: string;

/** By then start-up has run, and the cache holds the functions that it needs. */
const SAVE_AFTER_MS = 1500;

/** Ends the name of a cache for this build of Node. V8 accepts one from a neighbouring release, and then crashes. */
export const CACHE_SUFFIX = `-${process.version}-${process.arch}-${statSync(process.execPath, { throwIfNoEntry: false })?.size}.cache`;

/** Runs a bundle from this folder, and returns its exports. */
export function load(name: string): unknown {
  let script = compile(name, readIfPresent(`${__dirname}/${name}${CACHE_SUFFIX}`));
  if (script.cachedDataRejected !== false) script = compileForThisNode(name, script);
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, require, `${__dirname}/${name}.cjs`, __dirname);
  return module.exports;
}

export function compile(name: string, cachedData?: Buffer): Script {
  const filename = `${__dirname}/${name}.cjs`;
  const source = `(function (module, exports, require, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  return new Script(source, { filename, cachedData });
}

/** The cache that was shipped fits only the Node that built it. Another Node keeps its own in the user's folder. */
function compileForThisNode(name: string, uncached: Script): Script {
  const { XDG_CACHE_HOME, HOME } = process.env;
  const base = XDG_CACHE_HOME || (HOME && `${HOME}/.cache`);
  if (!base?.startsWith("/")) return uncached;
  const folder = `${base}/urxvt-ts`;
  const file = `${name}-${BUILD_ID}${CACHE_SUFFIX}`;
  const cachedData = readIfPresent(`${folder}/${file}`);
  const script = cachedData ? compile(name, cachedData) : uncached;
  if (script.cachedDataRejected !== false) setTimeout(() => save(script, folder, file), SAVE_AFTER_MS).unref();
  return script;
}

function save(script: Script, folder: string, file: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const old of readdirSync(folder)) if (old.endsWith(CACHE_SUFFIX)) rmSync(`${folder}/${old}`);
    const draft = `${folder}/${process.pid}${CACHE_SUFFIX}`;
    writeFileSync(draft, script.createCachedData(), { flush: true });
    renameSync(draft, `${folder}/${file}`);
  } catch {
    // The next start is slower, and that is all.
  }
}

function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}
