// Bundles the executables into dist/, and compiles the terminal's bundle into a V8 code cache.
import { isAscii } from "node:buffer";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { writeCodeCache } from "./code-cache.mjs";

const require = createRequire(import.meta.url);
const { version, dependencies } = require("../package.json");

const extensions = readdirSync("../../packages")
  .filter((folder) => existsSync(`../../packages/${folder}/package.json`))
  .filter((folder) => require(`../../../packages/${folder}/package.json`).urxvt)
  .map((folder) => folder.replace(/^ext-/, ""));

/**
 * Only the stand-ins in src/process see the real koffi and `node:module`.
 * @type {import("esbuild").Plugin}
 */
const standIns = {
  name: "stand-ins",
  setup(plugin) {
    plugin.onResolve({ filter: /^koffi$/ }, () => ({ path: require.resolve("../src/process/koffi.ts") }));
    plugin.onResolve({ filter: /^node:module$/ }, () => ({ path: require.resolve("../src/process/module.ts") }));
  },
};

/**
 * `x11` loads these on demand and we never ask, but they would be half of the bundle that each start reads.
 * @type {import("esbuild").Plugin}
 */
const unusedX11 = {
  name: "unused-x11",
  setup(plugin) {
    const filter = /\/node_modules\/x11\/lib\/(ext\/|xserver\/|keysyms|gcfunction|fdpass)/;
    plugin.onLoad({ filter }, () => ({ contents: 'throw new Error("this part of x11 is not bundled")' }));
  },
};

/** The bundles that get a code cache. */
const CACHED = ["terminal", "kept"];

/** What src/boot runs is a function, so that it need not copy the source to wrap it. V8 keeps that in memory. */
const FOR_BOOT = {
  banner: { js: "(function (module, exports, require, __filename, __dirname) {" },
  footer: { js: "})" },
  minifyWhitespace: true,
  minifySyntax: true,
};

/**
 * @param {string} name
 * @param {string} entry
 */
function bundle(name, entry, define = {}, alias = {}) {
  return build({
    entryPoints: [entry],
    outfile: `dist/${name}.cjs`,
    bundle: true,
    format: "cjs",
    platform: "node",
    target: name === "boot" ? "es2015" : "node20",
    conditions: ["@urxvt-ts/source"],
    external: Object.keys(dependencies),
    // This build of tsyringe lets its decorators be left out.
    alias: { tsyringe: "tsyringe/dist/esm2015/index.js", ...alias },
    plugins: [standIns, unusedX11],
    inject: ["src/process/performance.ts"],
    define: {
      "import.meta.url": "__filename",
      VERSION: JSON.stringify(version),
      KNOWN_EXTENSIONS: JSON.stringify(extensions),
      ...define,
    },
    // A script from the code cache cannot call import(). One of our own files would also wrap all that it imports in
    // functions, which slows the start.
    supported: { "dynamic-import": false, ...(name === "boot" && { "node-colon-prefix-require": false }) },
    ...(CACHED.includes(name) && FOR_BOOT),
    lineLimit: 200,
    logLevel: "warning",
  });
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
await Promise.all([
  bundle("terminal", "src/main.ts"),
  bundle("kept", "src/keep/windows/main.ts"),
  bundle("keeper", "src/keep/keeper/main.ts", {}, { "@urxvt-ts/kernel": "../../packages/settings/src/user-error.ts" }),
  bundle("client", "src/client/main.ts"),
  bundle("images", "@urxvt-ts/images"),
  bundle("ext-cli", "src/ext-cli/main.ts"),
]);
const source = Buffer.concat(CACHED.map((name) => readFileSync(`dist/${name}.cjs`)));
if (!isAscii(source)) throw new Error("src/boot reads the bundle as ASCII: escape the other characters in patterns");
const buildId = createHash("sha256").update(source).digest("hex").slice(0, 16);
await bundle("boot", "src/boot/start.ts", { BUILD_ID: JSON.stringify(buildId) });
await writeCodeCache();
