import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { messageOf, UserError } from "@urxvt-ts/kernel";
import { type Context, extensionNameOf, findExtension, requireExtension } from "./context.ts";
import { enablingAdvice, originOf } from "./describe.ts";

/** An extension's name or its package's, with a version or not. */
const NAMED = /^((?:@urxvt-ts\/)?\w[\w-]*)(@[^/:]+)?$/;

/** Something that npm can install. */
interface Source {
  packageName: string;
  spec: string;
}

/** npm's progress and errors go to the user; gives its standard output. */
function npm({ userFolder }: Context, args: string[], failure: string): string {
  mkdirSync(userFolder, { recursive: true });
  const options = ["--prefix", userFolder, "--global=false", "--no-audit", "--no-fund", "--no-update-notifier"];
  const { error, status, stdout } = spawnSync("npm", [...options, ...args], {
    cwd: userFolder,
    // The Node that installed us need not be on PATH, and npm is beside it.
    env: { ...process.env, PATH: `${dirname(process.execPath)}:${process.env.PATH}` },
    stdio: ["inherit", "pipe", "inherit"],
    encoding: "utf8",
  });
  if (error) throw new UserError(`cannot run npm, which this command needs: ${error.message}`);
  if (status !== 0) throw new UserError(failure);
  return stdout;
}

function nameOf(packageName: string): string {
  const name = extensionNameOf(packageName);
  if (!name) throw new UserError(`the package "${packageName}" is not named urxvt-ext-NAME, so it would not be found`);
  return name;
}

function fromFolder(folder: string): Source {
  try {
    return { packageName: JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).name, spec: resolve(folder) };
  } catch (error) {
    throw new UserError(`cannot read ${folder}/package.json: ${messageOf(error)}`);
  }
}

/** Keeps a copy of a tarball or a git checkout, since npm goes back to its sources at later installs. */
function fromArchive(context: Context, where: string): Source {
  const archives = join(context.userFolder, "archives");
  mkdirSync(archives, { recursive: true });
  const args = ["pack", "--json", "--foreground-scripts=false", "--pack-destination", archives, "--", where];
  const [{ name, filename, shasum }] = JSON.parse(npm(context, args, `could not fetch a package from ${where}`));
  // Named by its content, so that a new build with the old version number is still an update.
  const spec = `${archives}/${shasum}.tgz`;
  renameSync(join(archives, filename), spec);
  return { packageName: name, spec };
}

/** Where each added package came from, by its name. */
function addedPackages({ userFolder }: Context): Record<string, string> {
  const manifest = join(userFolder, "package.json");
  return (existsSync(manifest) && JSON.parse(readFileSync(manifest, "utf8")).dependencies) || {};
}

function dropUnusedArchives(context: Context): void {
  const archives = join(context.userFolder, "archives");
  const used = Object.values(addedPackages(context));
  for (const file of existsSync(archives) ? readdirSync(archives) : []) {
    if (/^[\da-f]{40}\.tgz$/.test(file) && !used.some((spec) => spec.endsWith(file))) rmSync(join(archives, file));
  }
}

function locate(context: Context, what: string): Source {
  const [, name, version = ""] = NAMED.exec(what) ?? [];
  const isFolder = existsSync(`${what}/package.json`);
  if (name && !isFolder) {
    const prefix = context.published.includes(name) ? "@urxvt-ts/ext-" : "urxvt-ext-";
    const packageName = extensionNameOf(name) ? name : prefix + name;
    const carried = `${context.appFolder}/dist/extensions/${extensionNameOf(packageName)}.tgz`;
    if (packageName.startsWith("@") && !version && existsSync(carried)) return fromArchive(context, carried);
    return { packageName, spec: packageName + version };
  }
  if (isFolder) return fromFolder(what);
  if (/^(\w[\w+]*:|git@)/.test(what)) return fromArchive(context, what);
  if (!existsSync(what)) throw new UserError(`there is no file or folder ${what}`);
  if (/\.(tgz|tar|tar\.gz)$/.test(what)) return fromArchive(context, resolve(what));
  throw new UserError(`${what} is not a package; a single file needs only copying to ${context.userFolder}/ext`);
}

function uninstall(context: Context, packageName: string): void {
  npm(context, ["uninstall", "--", packageName], `npm could not remove ${packageName}`);
}

/** Gives the extension's name and its package's folder. One that cannot load is undone. */
function install(context: Context, { packageName, spec }: Source): { name: string; path: string } {
  const name = nameOf(packageName);
  const path = join(context.userFolder, "node_modules", packageName);
  const previous = addedPackages(context)[packageName];
  const failure = `npm could not install ${packageName}; a tarball, a folder or a git URL can stand in for a name`;
  context.print(`Installing ${packageName} into ${context.userFolder}...`);
  npm(context, ["install", "--save", "--", spec], failure);

  const found = findExtension(context, name);
  if (found && !(found.path === path && found.problem)) return { name, path };
  if (previous) npm(context, ["install", "--save", "--", `${packageName}@${previous}`], failure);
  else uninstall(context, packageName);
  throw new UserError(`${packageName} was not added: ${found?.problem ?? "it is not an extension"}`);
}

export function add(context: Context, what: string): void {
  const present = findExtension(context, what);
  if (present?.origin === "package" && originOf(context, present) !== "user") {
    context.print(`${what} is installed already, in ${present.path}.\n${enablingAdvice(context, what)}`);
    return;
  }
  context.print(`Fetching ${what}...`);
  try {
    const { name, path } = install(context, locate(context, what));
    const found = requireExtension(context, name);
    context.print(found.path === path ? `Added ${name} ${found.version}.` : `Added, but ${found.path} comes first.`);
    context.print(enablingAdvice(context, name));
  } finally {
    dropUnusedArchives(context);
  }
}

export function remove(context: Context, name: string): void {
  const packageName = Object.keys(addedPackages(context)).find((each) => extensionNameOf(each) === name);
  if (!packageName) throw new UserError(whyNotRemovable(context, name));
  uninstall(context, packageName);
  dropUnusedArchives(context);
  context.print(`Removed ${name}.`);
  if (context.survey().enabled.includes(name) && !findExtension(context, name)) {
    context.print("Your resources still enable it: take it out of perl-ext-common or perl-ext.");
  }
}

function whyNotRemovable(context: Context, name: string): string {
  const found = requireExtension(context, name);
  const origin = originOf(context, found);
  if (origin === "bundled") return `${name} is part of the terminal; to turn it off, add -${name} to perl-ext-common`;
  const prefix = /^(.+)\/lib\/node_modules\//.exec(found.path)?.[1];
  if (origin === "global" && prefix) {
    const quoted = /^[\w./-]+$/.test(prefix) ? prefix : `'${prefix.replaceAll("'", "'\\''")}'`;
    return `${name} is not in your folder; run: npm uninstall -g --prefix ${quoted} ${found.packageName}`;
  }
  const set = context.survey().installed.find(({ members, path }) => members && found.path.startsWith(`${path}/`));
  if (set) return `${name} came with ${set.name}; to turn it off, add -${name} after that in perl-ext-common`;
  return `${name} was not added by urxvt-ext; to remove it, delete ${found.path}`;
}
