import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, readJson } from "./shell.mjs";

/**
 * The packages that extension authors build on.
 * @type {string[]}
 */
export const AUTHORING_KIT = readJson(join(ROOT, "apps/urxvt/src/ext-cli/authoring-kit.json"));

/** Every package of the monorepo; `folder` is relative to its root. */
export function workspaces() {
  return ["apps", "packages", "tools"]
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => `${group}/${name}`))
    .filter((folder) => existsSync(join(ROOT, folder, "package.json")))
    .map((folder) => ({ folder, manifest: readJson(join(ROOT, folder, "package.json")) }));
}
