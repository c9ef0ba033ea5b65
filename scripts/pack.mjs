// npm run pack [-- FOLDER]: writes a tarball of each public package, by default to dist/.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { prepareCheckout } from "./lib/checkout.mjs";
import { output, ROOT } from "./lib/shell.mjs";
import { workspaces } from "./lib/workspaces.mjs";
import { stageApp, stagePackage } from "./packaging/stage.mjs";

const here = process.env.INIT_CWD ?? process.cwd();
const destination = process.argv[2] ? resolve(here, process.argv[2]) : join(ROOT, "dist");
const staging = mkdtempSync(join(tmpdir(), "urxvt-pack-"));
process.on("exit", () => rmSync(staging, { recursive: true }));

prepareCheckout();
const staged = workspaces()
  .filter(({ manifest }) => !manifest.private)
  .map(({ folder, manifest }) => {
    const to = join(staging, folder);
    // koffi stays a registry dependency: npm then picks its binary for the machine that installs it.
    if (manifest.bin) stageApp(to, { external: ["koffi"] });
    else stagePackage(join(ROOT, folder), to);
    return to;
  });

mkdirSync(destination, { recursive: true });
const packed = output(["npm", "pack", "--json", "--pack-destination", destination, ...staged], { cwd: staging });
for (const { filename } of JSON.parse(packed)) console.log(relative(here, join(destination, filename)));
