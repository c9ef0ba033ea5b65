// Bundles the executables into dist/, and compiles the terminal's bundle into a V8 code cache.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
const { version, dependencies } = require("../package.json");

const extensions = readdirSync("../../packages")
  .filter((folder) => existsSync(`../../packages/${folder}/package.json`))
  .filter((folder) => require(`../../../packages/${folder}/package.json`).urxvt)
  .map((folder) => folder.replace(/^ext-/, ""));

/** Only the loader in src/process sees the real koffi. */
const koffiLoader = {
  name: "koffi-loader",
  setup(plugin) {
    plugin.onResolve({ filter: /^koffi$/ }, () => ({ path: require.resolve("../src/process/koffi.ts") }));
  },
};

/** `x11` loads these on demand and we never ask, but they would be half of the bundle that each start reads. */
const unusedX11 = {
  name: "unused-x11",
  setup(plugin) {
    const filter = /\/node_modules\/x11\/lib\/(ext\/|xserver\/|keysyms|gcfunction|fdpass)/;
    plugin.onLoad({ filter }, () => ({ contents: 'throw new Error("this part of x11 is not bundled")' }));
  },
};

function bundle(name, entry, define = {}) {
  return build({
    entryPoints: [entry],
    outfile: `dist/${name}.cjs`,
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20",
    conditions: ["@urxvt-ts/source"],
    external: Object.keys(dependencies),
    // This build of tsyringe lets its decorators be left out.
    alias: { tsyringe: "tsyringe/dist/esm2015/index.js" },
    plugins: [koffiLoader, unusedX11],
    inject: ["src/process/performance.ts"],
    define: {
      "import.meta.url": "__filename",
      VERSION: JSON.stringify(version),
      KNOWN_EXTENSIONS: JSON.stringify(extensions),
      ...define,
    },
    // A script from the code cache cannot call import().
    supported: { "dynamic-import": false },
    // V8 keeps the source in memory.
    minifyWhitespace: name === "terminal",
    lineLimit: 200,
    logLevel: "warning",
  });
}

function writeCodeCache(name) {
  const { CACHE_SUFFIX, compile } = require("../dist/boot.cjs");
  setFlagsFromString("--no-lazy");
  const script = compile(name);
  // A cache is valid only under the flags that were set when it was written.
  setFlagsFromString("--lazy");
  writeFileSync(`dist/${name}${CACHE_SUFFIX}`, script.createCachedData());
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
await Promise.all([
  bundle("terminal", "src/main.ts"),
  bundle("client", "src/client/main.ts"),
  bundle("images", "@urxvt-ts/images"),
  bundle("ext-cli", "src/ext-cli/main.ts"),
]);
const buildId = createHash("sha256").update(readFileSync("dist/terminal.cjs")).digest("hex").slice(0, 16);
await bundle("boot", "src/boot/code-cache.ts", { BUILD_ID: JSON.stringify(buildId) });
writeCodeCache("terminal");
