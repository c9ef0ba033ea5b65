import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { headersEnvironment } from "../packaging/node-headers.mjs";
import { ROOT, readJson, run } from "./shell.mjs";
import { ensureSystemPackages, PACKAGES } from "./system-packages.mjs";

/**
 * The folder of the package that `name` means to code in the folder `from`.
 * @param {string} name
 */
export function findInstalled(name, from = ROOT) {
  return createRequire(join(from, "package.json"))
    .resolve.paths(`${name}/`)
    ?.map((modules) => join(modules, name))
    .find((folder) => existsSync(join(folder, "package.json")));
}

function matchesLockfile() {
  return Object.entries(readJson(join(ROOT, "package-lock.json")).packages).every(([path, locked]) => {
    const [, from, name] = /^(.*)node_modules\/(.+)$/.exec(path) ?? [];
    if (!name || locked.optional) return true;
    const folder = findInstalled(name, join(ROOT, from));
    return folder && (locked.link || readJson(join(folder, "package.json")).version === locked.version);
  });
}

function isInstalled() {
  const pty = findInstalled("node-pty");
  return matchesLockfile() && pty !== undefined && existsSync(join(pty, "build/Release/pty.node"));
}

export function installDependencies() {
  run(["npm", "ci", "--include=dev", "--no-audit", "--no-fund"], { env: { ...headersEnvironment(), ...process.env } });
}

/**
 * Takes a fresh clone to a built one, skipping what is already done.
 * @param {{ required?: string[], recommended?: string[] }} systemPackages
 */
export function prepareCheckout({ required = [], recommended = [] } = {}) {
  const installed = isInstalled();
  ensureSystemPackages({ required: installed ? required : [...PACKAGES.compiler, ...required], recommended });
  if (!installed) installDependencies();
  run(["npm", "run", "--silent", "build"], { stdio: ["ignore", 2, 2] });
}
