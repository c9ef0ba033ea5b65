import {
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { Script } from "node:vm";

/** A digest of the bundle, set by the build. V8 itself compares only the length of the source. */
declare const BUILD_ID: string;

/** By then start-up has run, and the cache holds the functions that it needs. */
const SAVE_AFTER_MS = 1500;

/** Ends the name of a cache for this build of Node. V8 accepts one from a neighbouring release, and then crashes. */
const CACHE_SUFFIX = `-${process.version}-${process.arch}-${sizeOf(process.execPath)}.cache`;

export const shippedCache = (name: string) => `${__dirname}/${name}${CACHE_SUFFIX}`;

/** Runs a bundle from this folder, and returns its exports. */
export function load(name: string): unknown {
  const script = compile(name, shippedCache(name));
  return run(name, script.cachedDataRejected === false ? script : compileForThisNode(name, script));
}

export function compile(name: string, cachePath?: string): Script {
  const filename = `${__dirname}/${name}.cjs`;
  // Both files pass through one buffer, since touching new memory is most of the cost of reading.
  const buffer = Buffer.allocUnsafeSlow(Math.max(sizeOf(filename), cachePath ? sizeOf(cachePath) : 0));
  const source = readInto(buffer, filename).toString("latin1");
  return new Script(source, { filename, cachedData: cachePath ? readIfPresent(buffer, cachePath) : undefined });
}

export function run(name: string, script: Script): unknown {
  const module = { exports: {} };
  script.runInThisContext()(module, module.exports, require, `${__dirname}/${name}.cjs`, __dirname);
  return module.exports;
}

/** The cache that was shipped fits only the Node that built it. Another Node keeps its own in the user's folder. */
function compileForThisNode(name: string, uncached: Script): Script {
  const { XDG_CACHE_HOME, HOME } = process.env;
  const base = XDG_CACHE_HOME || (HOME && `${HOME}/.cache`);
  if (!base?.startsWith("/")) return uncached;
  const folder = `${base}/urxvt-ts`;
  const file = `${name}-${BUILD_ID}${CACHE_SUFFIX}`;
  const script = sizeOf(`${folder}/${file}`) > 0 ? compile(name, `${folder}/${file}`) : uncached;
  if (script.cachedDataRejected !== false) setTimeout(() => save(script, folder, file), SAVE_AFTER_MS).unref();
  return script;
}

function save(script: Script, folder: string, file: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const isOutdated = (old: string) => old.endsWith(CACHE_SUFFIX) && !old.includes(BUILD_ID);
    for (const old of readdirSync(folder)) if (isOutdated(old)) rmSync(`${folder}/${old}`);
    const draft = `${folder}/${process.pid}${CACHE_SUFFIX}`;
    writeFileSync(draft, script.createCachedData(), { flush: true });
    renameSync(draft, `${folder}/${file}`);
  } catch {
    // The next start is slower, and that is all.
  }
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

function readInto(buffer: Buffer, path: string): Buffer {
  const fd = openSync(path, "r");
  try {
    let length = 0;
    for (let count = 1; count > 0 && length < buffer.length; length += count) {
      count = readSync(fd, buffer, length, buffer.length - length, length);
    }
    return buffer.subarray(0, length);
  } finally {
    closeSync(fd);
  }
}

function readIfPresent(buffer: Buffer, path: string): Buffer | undefined {
  try {
    return readInto(buffer, path);
  } catch {
    return undefined;
  }
}
