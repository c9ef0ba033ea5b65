// Lays the app out as a package that needs none of ours from a registry.
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findInstalled } from "../lib/checkout.mjs";
import { ROOT, readJson } from "../lib/shell.mjs";
import { AUTHORING_KIT } from "../lib/workspaces.mjs";
import { copyManual, dropDeadLinks } from "./manual.mjs";
import { NODE_PATH_FILE } from "./node-path.mjs";

const APP = join(ROOT, "apps/urxvt");

/** The rest of node-pty is for Windows and macOS, and 50 MB. */
const NODE_PTY_FILES = ["binding.gyp", "lib", "src/unix", "build/Release/pty.node"];

/** @param {string} name */
const isOurs = (name) => name.startsWith("@urxvt-ts/");

/**
 * @param {string} folder
 * @param {object} manifest
 */
function writeManifest(folder, manifest) {
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}

/**
 * @param {string} from
 * @param {string} to
 * @param {string[]} files
 */
function copyFiles(from, to, files) {
  mkdirSync(to, { recursive: true });
  for (const file of new Set([...files, "README.md", "LICENSE"])) {
    if (existsSync(join(from, file))) cpSync(join(from, file), join(to, file), { recursive: true });
  }
}

/**
 * Copies a workspace package as it is published; gives its manifest.
 * @param {string} from
 * @param {string} to
 */
export function stagePackage(from, to) {
  const { scripts, devDependencies, ...manifest } = readJson(join(from, "package.json"));
  rmSync(to, { recursive: true, force: true });
  copyFiles(from, to, manifest.files);
  cpSync(join(ROOT, "LICENSE"), join(to, "LICENSE"));
  dropDeadLinks(join(to, "README.md"));
  writeManifest(to, manifest);
  return manifest;
}

/**
 * @param {string} from
 * @param {string} to
 */
function stageThirdParty(from, to) {
  // `npm pack` would go by `files` again, and leave out what has been built since.
  const { scripts, files, ...manifest } = readJson(join(from, "package.json"));
  const everything = () => readdirSync(from).filter((file) => file !== "node_modules");
  copyFiles(from, to, manifest.name === "node-pty" ? NODE_PTY_FILES : everything());
  // It is built already, so npm has nothing to run.
  return { ...manifest, gypfile: false };
}

/**
 * Copies an installed package, and all that it depends on but `external`, into `modules`; gives its version.
 * @param {string} name
 * @param {string} dependent
 * @param {string} modules
 * @param {string[]} external
 * @returns {string}
 */
function bundle(name, dependent, modules, external) {
  const from = findInstalled(name, dependent);
  if (!from) throw new Error(`${name} is not installed: run npm ci`);
  const { version } = readJson(join(from, "package.json"));
  const to = join(modules, name);
  if (existsSync(to)) {
    if (readJson(join(to, "package.json")).version !== version) throw new Error(`two versions of ${name} are needed`);
    return version;
  }
  const manifest = (isOurs(name) ? stagePackage : stageThirdParty)(from, to);
  // npm takes whatever a bundled package depends on for bundled too, and would not fetch it.
  for (const each of external) delete manifest.dependencies?.[each];
  writeManifest(to, manifest);
  const optional = Object.keys(manifest.optionalDependencies ?? {}).filter((each) => findInstalled(each, from));
  for (const each of [...Object.keys(manifest.dependencies ?? {}), ...optional]) bundle(each, from, modules, external);
  return version;
}

/**
 * Stages a set with its members inside it. What they need from a registry becomes its own optional dependency: npm
 * picks the binaries for the machine that installs it, and without a registry the other members still work.
 * @param {string} from
 * @param {string} to
 */
export function stageSet(from, to) {
  const manifest = stagePackage(from, to);
  const members = Object.keys(manifest.dependencies);
  for (const name of members) {
    const { dependencies = {} } = readJson(join(findInstalled(name, from) ?? name, "package.json"));
    manifest.dependencies[name] = bundle(name, from, join(to, "node_modules"), Object.keys(dependencies));
    manifest.optionalDependencies = { ...manifest.optionalDependencies, ...dependencies };
  }
  writeManifest(to, { ...manifest, bundleDependencies: members });
}

/**
 * Stages the app. Its dependencies, less `external`, travel inside it, and so do `extra` packages. Gives its manifest.
 * @param {string} to
 * @param {{ extra?: string[], external?: string[] }} packages
 */
export function stageApp(to, { extra = [], external = [] }) {
  const manifest = stagePackage(APP, to);
  const wanted = new Set([...Object.keys(manifest.dependencies), ...AUTHORING_KIT, ...extra]);
  const bundled = [...wanted].filter((name) => !external.includes(name));
  for (const name of bundled) manifest.dependencies[name] = bundle(name, APP, join(to, "node_modules"), external);
  rmSync(join(to, NODE_PATH_FILE), { force: true });
  for (const file of ["install.mjs", "node-headers.mjs", "node-path.mjs"]) {
    cpSync(new URL(file, import.meta.url), join(to, "scripts", file));
  }
  writeManifest(to, {
    ...manifest,
    files: [...manifest.files, ...copyManual(to), "scripts"],
    scripts: { install: "node scripts/install.mjs" },
    bundleDependencies: bundled,
  });
  return manifest;
}
