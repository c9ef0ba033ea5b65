// npm runs this after every install. It acts only in the temporary clone of `npm install -g git+URL`, where it
// builds the app with every extension and dependency into dist/complete, which is all that the root package ships.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { installDependencies } from "./lib/checkout.mjs";
import { ROOT, run } from "./lib/shell.mjs";
import { ensureSystemPackages, PACKAGES } from "./lib/system-packages.mjs";
import { workspaces } from "./lib/workspaces.mjs";
import { recordNode } from "./packaging/node-path.mjs";
import { stageApp } from "./packaging/stage.mjs";

const { env } = process;

/**
 * npm prepares a clone with a nested `npm install`. That inherits -g, so it installs no dependency, and puts a link
 * to the clone where the package is about to be unpacked. The clone is then deleted, and the install with it.
 */
function undoGlobalLink() {
  const slot = `${env.npm_config_global_prefix}/lib/node_modules/${env.npm_package_name}`;
  if (!existsSync(slot) || realpathSync(slot) !== realpathSync(ROOT)) return;
  unlinkSync(slot);
  mkdirSync(slot);
}

function buildComplete() {
  for (const inherited of ["global", "location", "allow_scripts", "install_links"])
    delete env[`npm_config_${inherited}`];
  env.URXVT_PREPARING = "1";
  ensureSystemPackages({ required: PACKAGES.compiler, install: false });
  installDependencies();
  run(["npm", "run", "build"]);
  const extra = workspaces().flatMap(({ manifest }) => (manifest.urxvt ? manifest.name : []));
  stageApp(join(ROOT, "dist/complete"), { extra });
  recordNode(join(ROOT, "dist/complete"));
}

const inTemporaryClone = basename(ROOT).startsWith("git-clone") && ROOT.includes("/_cacache/");
const nested = env._PACOTE_NO_PREPARE_ || env.URXVT_PREPARING;
if (inTemporaryClone && !nested) {
  undoGlobalLink();
  buildComplete();
}
