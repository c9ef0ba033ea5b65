// Compiles a package's assembly/ into the text of a module.generated.ts.
import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

/** @param {string} folder */
async function compile(folder) {
  /** @type {Uint8Array} */
  let binary = new Uint8Array();
  /** @type {(name: string, contents: Uint8Array | string) => void} */
  const writeFile = (_, contents) => {
    binary = Buffer.from(contents);
  };
  // Code that also runs as TypeScript names its imports in full and marks those of types. Its machine.ts is replaced.
  /** @type {(name: string, base: string) => string | null} */
  const readFile = (name, base) => {
    const path = resolve(base, name);
    if (!existsSync(path)) return null;
    const text = readFileSync(basename(path) === "machine.ts" ? join(folder, "assembly/machine.ts") : path, "utf8");
    return text.replace(/^(?:import|export) \{[^;]+;|^import \* [^;]+;/gm, (line) =>
      line.replaceAll(/\btype |\.ts(?=")/g, ""),
    );
  };
  const files = ["assembly/index.ts", "--baseDir", folder, "-o", "module.wasm"];
  const options = ["--enable", "simd", "--runtime", "stub", "--importMemory", "--noExportMemory", "--noAssert"];
  const { error, stderr } = await asc.main([...files, ...options], { readFile, writeFile });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return binary;
}

/**
 * Inlines, which V8 does not do for WebAssembly. asc's own optimiser also takes the first KB for unused.
 * @param {Uint8Array} binary
 * @param {number} inlinedSize
 */
function optimize(binary, inlinedSize) {
  const module = binaryen.readBinary(binary);
  const { SIMD128, SignExt, MutableGlobals } = binaryen.Features;
  module.setFeatures(SIMD128 | SignExt | MutableGlobals);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setLowMemoryUnused(false);
  binaryen.setAlwaysInlineMaxSize(inlinedSize);
  module.optimize();
  return module.emitBinary();
}

/**
 * @param {string} folder
 * @param {number} inlinedSize Functions up to this size are always inlined. By default, all.
 */
export async function compileAssembly(folder, inlinedSize = 10_000) {
  const base64 = Buffer.from(optimize(await compile(folder), inlinedSize)).toString("base64");
  const lines = base64.match(/.{1,116}/g)?.join("\n");
  return `// Compiled from assembly/ by \`npm run generate\`.\nexport const MODULE = \`\n${lines}\n\`;\n`;
}
