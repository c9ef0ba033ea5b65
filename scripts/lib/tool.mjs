import { join } from "node:path";
import { ROOT, run } from "./shell.mjs";

/** @type {import("esbuild").Plugin} */
const thirdPartyStaysExternal = {
  name: "third-party",
  setup(build) {
    build.onResolve({ filter: /^[^./]/ }, ({ path }) => (path.startsWith("@urxvt-ts/") ? null : { external: true }));
  },
};

/**
 * Runs tools/NAME, bundled first because Node 20 does not run TypeScript.
 * @param {string} name
 * @param {string[]} args
 */
export async function runTool(name, args) {
  const { build } = await import("esbuild");
  const outfile = join(ROOT, "tools", name, "dist/main.js");
  await build({
    entryPoints: [join(ROOT, "tools", name, "src/main.ts")],
    outfile,
    bundle: true,
    conditions: ["@urxvt-ts/source"],
    plugins: [thirdPartyStaysExternal],
    platform: "node",
    format: "esm",
    target: "node20",
  });
  run([process.execPath, outfile, ...args]);
}
