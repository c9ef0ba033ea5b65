// Bundles each entry of `exports` of the packages in the given folders; by default, of the current one.
// Dependencies and peer dependencies stay imports; a dev dependency that the source imports is inlined.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { ROOT, readJson } from "./lib/shell.mjs";

const SOURCE = "@urxvt-ts/source";
const IMAGES = "@urxvt-ts/images";
const IMAGE_HELPER = resolve(ROOT, "packages/images/src/helper/main.ts");

/** @param {string} folder */
function bundles(folder) {
  const { name, dependencies, devDependencies, peerDependencies, exports, urxvt } = readJson(`${folder}/package.json`);
  // A set has no code.
  if (urxvt?.members) return [];
  /** @type {(source: string, format: "esm" | "cjs", outfile: string) => Promise<unknown>} */
  const bundle = (source, format, outfile) =>
    build({
      absWorkingDir: resolve(folder),
      entryPoints: [source],
      format,
      outfile,
      bundle: true,
      conditions: [SOURCE],
      external: Object.keys({ ...dependencies, ...peerDependencies }),
      define: format === "cjs" ? { "import.meta.url": "__filename" } : {},
      platform: "node",
      target: "node20",
    });
  const entries = Object.values(exports).filter((entry) => entry[SOURCE]);
  return [
    ...entries.map((entry) => bundle(entry[SOURCE], "esm", entry.default)),
    // The terminal loads an extension as CommonJS: that starts faster, and can be reloaded.
    urxvt && bundle("src/index.ts", "cjs", urxvt.main),
    // The program that decodes pictures runs in a process of its own, so it is a file of its own.
    (name === IMAGES || devDependencies?.[IMAGES]) && bundle(IMAGE_HELPER, "cjs", "dist/image-helper.cjs"),
  ];
}

// A switch of branch can leave a folder with nothing but its dist/.
const folders = process.argv.slice(2).filter((folder) => existsSync(`${folder}/package.json`));
const results = await Promise.allSettled((folders.length > 0 ? folders : ["."]).flatMap(bundles));
// esbuild has printed the errors.
if (results.some(({ status }) => status === "rejected")) process.exitCode = 1;
