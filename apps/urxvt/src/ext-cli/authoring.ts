import { existsSync, lstatSync, mkdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { UserError } from "@urxvt-ts/kernel";
import AUTHORING_KIT from "./authoring-kit.json" with { type: "json" };
import type { Context } from "./context.ts";
import { scaffold, TSCONFIG } from "./scaffold.ts";

function installedFolder(appFolder: string, name: string): string {
  const places = createRequire(`${appFolder}/package.json`).resolve.paths(name) ?? [];
  const folder = places.map((modules) => join(modules, name)).find(existsSync);
  if (!folder) throw new UserError(`${name} is missing from ${appFolder}; install the terminal again`);
  return realpathSync(folder);
}

/** Links what an editor and a test need. The terminal carries it, so that it need not be on a registry. */
function linkKit({ appFolder }: Context, folder: string): void {
  for (const name of AUTHORING_KIT) {
    const link = join(folder, "node_modules", name);
    // A copy that the author installed stays.
    if (lstatSync(link, { throwIfNoEntry: false })?.isDirectory()) continue;
    mkdirSync(dirname(link), { recursive: true });
    rmSync(link, { force: true });
    symlinkSync(installedFolder(appFolder, name), link);
  }
  if (!existsSync(`${folder}/tsconfig.json`)) writeFileSync(`${folder}/tsconfig.json`, TSCONFIG);
}

export function link(context: Context, folder = `${context.userFolder}/ext`): void {
  linkKit(context, resolve(folder));
  context.print(`The API's types and the test kit are linked into ${join(folder, "node_modules")}.`);
}

export function create(context: Context, given: string): void {
  const name = given.replace(/^urxvt-ext-/, "");
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name)) {
    throw new UserError(`"${given}" cannot be an extension's name: use lower-case letters, digits and dashes`);
  }
  if (["default", "extensions"].includes(name)) throw new UserError(`the name "${name}" is the terminal's own`);
  const folder = `urxvt-ext-${name}`;
  if (existsSync(folder)) throw new UserError(`${folder} exists already`);

  for (const [file, text] of Object.entries(scaffold(name))) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  linkKit(context, resolve(folder));
  context.print(`Made ${folder}. Next:

  urxvt-ext add ./${folder}
  urxvt -pe ${name}
  cd ${folder} && npm install && npm test`);
}
