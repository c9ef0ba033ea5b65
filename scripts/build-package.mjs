// Bundles each entry of `exports` of the package in the current folder.
// Dependencies and peer dependencies stay imports; a dev dependency that the source imports is inlined.
import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";

const SOURCE = "@urxvt-ts/source";
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const shared = {
  bundle: true,
  conditions: [SOURCE],
  external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
  platform: "node",
  target: "node20",
};

for (const entry of Object.values(manifest.exports)) {
  if (entry[SOURCE]) buildSync({ ...shared, entryPoints: [entry[SOURCE]], format: "esm", outfile: entry.default });
}
// The terminal loads an extension as CommonJS: that starts faster, and can be reloaded.
if (manifest.urxvt?.main) {
  buildSync({ ...shared, entryPoints: ["src/index.ts"], format: "cjs", outfile: manifest.urxvt.main });
}
