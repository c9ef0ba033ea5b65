// Bundles the workspace package in the current folder. Other packages stay imports.
import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const shared = {
  entryPoints: ["src/index.ts"],
  bundle: true,
  packages: "external",
  platform: "node",
  target: "node20",
};

buildSync({ ...shared, format: "esm", outfile: "dist/index.js" });
// The terminal loads an extension as CommonJS: that starts faster, and can be reloaded.
if (manifest.urxvt?.main) buildSync({ ...shared, format: "cjs", outfile: manifest.urxvt.main });
