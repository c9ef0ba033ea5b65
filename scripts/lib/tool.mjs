import { join } from "node:path";
import { ROOT, run } from "./shell.mjs";

const thirdPartyStaysExternal = {
  name: "third-party",
  setup(build) {
    build.onResolve({ filter: /^[^./]/ }, ({ path }) => (path.startsWith("@urxvt-ts/") ? null : { external: true }));
  },
};

/** Runs tools/NAME, bundled first because Node 20 does not run TypeScript. */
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
