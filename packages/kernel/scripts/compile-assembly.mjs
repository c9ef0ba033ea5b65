// Compiles a package's assembly/ into the text of a module.generated.ts.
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
  const files = ["assembly/index.ts", "--baseDir", folder, "-o", "module.wasm"];
  const options = ["--enable", "simd", "--runtime", "stub", "--importMemory", "--noExportMemory", "--noAssert"];
  const { error, stderr } = await asc.main([...files, ...options], { writeFile });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return binary;
}

/**
 * Into one function, since V8 does not inline WebAssembly. asc's own optimiser also takes the first KB for unused.
 * @param {Uint8Array} binary
 */
function optimize(binary) {
  const module = binaryen.readBinary(binary);
  const { SIMD128, SignExt, MutableGlobals } = binaryen.Features;
  module.setFeatures(SIMD128 | SignExt | MutableGlobals);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setLowMemoryUnused(false);
  binaryen.setAlwaysInlineMaxSize(10_000);
  module.optimize();
  return module.emitBinary();
}

/** @param {string} folder */
export async function compileAssembly(folder) {
  const base64 = Buffer.from(optimize(await compile(folder))).toString("base64");
  const lines = base64.match(/.{1,116}/g)?.join("\n");
  return `// Compiled from assembly/ by \`npm run generate\`.\nexport const MODULE = \`\n${lines}\n\`;\n`;
}
