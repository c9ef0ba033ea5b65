import { readFileSync } from "node:fs";
import { API_VERSION, type Manifest, type ResourceDeclaration, type SetManifest } from "@urxvt-ts/api";
import type { DeclaredResource } from "@urxvt-ts/settings";
import { messageOf } from "@urxvt-ts/settings";

export type Declarations = Required<Pick<Manifest, "resources" | "actions" | "osc" | "osc777" | "bindings">> &
  Pick<Manifest, "late" | "lazy" | "beforeChild" | "loader" | "sequences" | "modes" | "attributes"> &
  Partial<Pick<SetManifest, "members">>;

/** An extension that was found. None of its code has run. */
export interface InstalledExtension extends Declarations {
  name: string;
  /** A loose file or a package folder on the search path, or an installed package. */
  origin: "file" | "folder" | "package";
  /** The loose file, or the package's folder. */
  path: string;
  /** The file to load. */
  main: string;
  packageName?: string;
  version?: string;
  description?: string;
  /** For a file that is not JavaScript: the extension that runs it. */
  loadedBy?: InstalledExtension;
  /** Why it cannot be loaded. */
  problem?: string;
  /** Its package.json has no `urxvt` field. */
  isLibrary?: boolean;
}

const RESOURCE_NAME = /^%?[\w.-]*$/;

export function noDeclarations(): Declarations {
  return { resources: [], actions: [], osc: [], osc777: [], bindings: [] };
}

/** Undefined if the folder has no package.json. */
export function readPackage(name: string, path: string, origin: "folder" | "package"): InstalledExtension | undefined {
  const found: InstalledExtension = { name, origin, path, main: path, ...noDeclarations() };
  let text: string;
  try {
    text = readFileSync(`${path}/package.json`, "utf8");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code === "ENOENT" || code === "ENOTDIR" ? undefined : { ...found, problem: messageOf(error) };
  }
  try {
    const { name: packageName, version, description, urxvt } = JSON.parse(text.replace(/^\ufeff/, ""));
    Object.assign(found, { packageName, version, description, isLibrary: urxvt === undefined });
    const { api, main, ...declarations } = checkManifest(urxvt);
    return { ...found, ...declarations, main: `${path}/${main}`, problem: versionProblem(api) };
  } catch (error) {
    return { ...found, problem: `${path}/package.json: ${messageOf(error)}` };
  }
}

export function versionProblem(api: unknown): string | undefined {
  if (api === API_VERSION) return undefined;
  return `it is written for version ${api} of the extension API, and this terminal has version ${API_VERSION}`;
}

/** An extension's resources, with its name in place of `%`. */
export function resourcesOf({
  name: extension,
  resources,
}: InstalledExtension): (DeclaredResource & ResourceDeclaration)[] {
  return resources.map((resource) => ({
    ...resource,
    name: resource.name[0] === "%" ? extension + resource.name.slice(1) : resource.name,
    type: resource.type === "boolean" ? "boolean" : "string",
    description: resource.description ?? "",
    extension,
  }));
}

/** Every installed manifest is read at every start, so a malformed one must not get further than this. */
function checkManifest(manifest: Partial<Manifest & SetManifest> | undefined): Manifest & Declarations {
  if (typeof manifest !== "object" || !manifest) throw new Error('it has no "urxvt" field');
  const { late, lazy, beforeChild, members, sequences, modes, attributes } = manifest;
  const { api, main, loader, resources = [], actions = [], osc = [], osc777 = [], bindings = [] } = manifest;
  expect("api", typeof api === "number", "a number");
  if (members !== undefined) {
    expect("members", isListOf(members, isName), "a list of extensions' names");
    return { api, main: "package.json", members, lazy: true, ...noDeclarations() };
  }
  expect("main", isText(main), "a file name");
  expect("resources", isListOf(resources, isResource), "a list of objects with a resource name");
  expect(
    "actions",
    isListOf(actions, (action) => isText(action?.name) && isText(action.key ?? "")),
    "a list of objects with a name",
  );
  expect("osc", isListOf(osc, Number.isInteger), "a list of numbers");
  expect("sequences", isListOf(sequences ?? [], isSequenceName), 'a list of names such as "DCS q"');
  expect("attributes", isListOf(attributes ?? [], Number.isInteger), "a list of numbers");
  const isMode = ([mode, on]: [string, unknown]) => /^\d+$/.test(mode) && typeof on === "boolean";
  expect("modes", Object.entries(modes ?? {}).every(isMode), "an object of numbers, each with true or false");
  expect("osc777", isListOf(osc777, isText), "a list of strings");
  expect(
    "bindings",
    isListOf(bindings, (each) => isText(each) && RegExp(each) !== undefined),
    "a list of patterns",
  );
  for (const [field, value] of Object.entries({ late, lazy, beforeChild })) {
    expect(field, value === undefined || typeof value === "boolean", "true or false");
  }
  const isLoader = !loader || [loader.language, loader.suffix, loader.comment].every(isText);
  expect("loader", isLoader, "an object with a language, a suffix and a comment");
  const claims = { osc, osc777, sequences, modes, attributes, bindings };
  return { api, main, late, lazy, beforeChild, loader, resources, actions, ...claims };
}

function expect(field: string, holds: boolean, what: string): asserts holds {
  if (!holds) throw new Error(`urxvt.${field} must be ${what}`);
}

export function isResource(resource: ResourceDeclaration | undefined): boolean {
  if (!resource?.name || !isText(resource.name)) return false;
  return RESOURCE_NAME.test(resource.name) && isListOf(resource.flags ?? [], isText);
}

/** A CSI needs a private prefix or an intermediate; the others are the standard's. */
export function isSequenceName(name: unknown): boolean {
  return isText(name) && /^(CSI (?=..)[<-?]?[ -/]?[@-~]|DCS [<-?]?[ -/]?[@-~]|(OSC|APC) [ -~]{1,32})$/.test(name);
}

function isName(value: unknown): boolean {
  return isText(value) && /^\w[\w-]*$/.test(value);
}

function isText(value: unknown): value is string {
  return typeof value === "string";
}

function isListOf<Item>(list: Item[], fits: (item: Item) => boolean): boolean {
  return Array.isArray(list) && list.every(fits);
}
