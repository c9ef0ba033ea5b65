// Bundles each entry of `exports` of the packages in the given folders; by default, of the current one.
// Dependencies and peer dependencies stay imports; a dev dependency that the source imports is inlined.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { readJson } from "./lib/shell.mjs";

const SOURCE = "@urxvt-ts/source";

function bundles(folder) {
  const { dependencies, peerDependencies, exports, urxvt } = readJson(`${folder}/package.json`);
  const bundle = (source, format, outfile) =>
    build({
      absWorkingDir: resolve(folder),
      entryPoints: [source],
      format,
      outfile,
      bundle: true,
      conditions: [SOURCE],
      external: Object.keys({ ...dependencies, ...peerDependencies }),
      platform: "node",
      target: "node20",
    });
  const entries = Object.values(exports).filter((entry) => entry[SOURCE]);
  return [
    ...entries.map((entry) => bundle(entry[SOURCE], "esm", entry.default)),
    // The terminal loads an extension as CommonJS: that starts faster, and can be reloaded.
    urxvt && bundle("src/index.ts", "cjs", urxvt.main),
  ];
}

// A switch of branch can leave a folder with nothing but its dist/.
const folders = process.argv.slice(2).filter((folder) => existsSync(`${folder}/package.json`));
const results = await Promise.allSettled((folders.length > 0 ? folders : ["."]).flatMap(bundles));
// esbuild has printed the errors.
if (results.some(({ status }) => status === "rejected")) process.exitCode = 1;
