// npm run pack [-- FOLDER]: writes a tarball of each public package, by default to dist/.
import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { prepareCheckout } from "./lib/checkout.mjs";
import { output, ROOT } from "./lib/shell.mjs";
import { workspaces } from "./lib/workspaces.mjs";
import { stageApp, stagePackage, stageSet } from "./packaging/stage.mjs";

const here = process.env.INIT_CWD ?? process.cwd();
const destination = process.argv[2] ? resolve(here, process.argv[2]) : join(ROOT, "dist");
const staging = mkdtempSync(join(tmpdir(), "urxvt-pack-"));
process.on("exit", () => rmSync(staging, { recursive: true }));

/** @param {string[]} folders */
function pack(folders) {
  /** @type {{ name: string, filename: string }[]} */
  const packed = JSON.parse(
    output(["npm", "pack", "--json", "--pack-destination", destination, ...folders], { cwd: staging }),
  );
  for (const { filename } of packed) console.log(relative(here, join(destination, filename)));
  return packed;
}

prepareCheckout();
mkdirSync(destination, { recursive: true });
const packages = workspaces().filter(({ manifest }) => !manifest.private && !manifest.bin);
for (const { folder, manifest } of packages) {
  (manifest.urxvt?.members ? stageSet : stagePackage)(join(ROOT, folder), join(staging, folder));
}
const tarballs = pack(packages.map(({ folder }) => join(staging, folder)));

const app = join(staging, "app");
// koffi stays a registry dependency: npm then picks its binary for the machine that installs it.
const { dependencies } = stageApp(app, { external: ["koffi"] });
// None of our packages is on a registry, so `urxvt-ext add NAME` takes an extension from here.
for (const { name, filename } of tarballs) {
  if (name in dependencies || !packages.some(({ manifest }) => manifest.name === name && manifest.urxvt)) continue;
  cpSync(join(destination, filename), join(app, "dist/extensions", `${name.replace("@urxvt-ts/ext-", "")}.tgz`));
}
pack([app]);
