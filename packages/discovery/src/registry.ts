import { readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import type { Environment } from "@urxvt-ts/settings";
import { type InstalledExtension, readPackage } from "./installed.ts";
import { readMetadata } from "./metadata.ts";

/** Of two files with one name, the earlier suffix wins. */
const SCRIPT_SUFFIXES = [".ts", ".mts", ".js", ".mjs", ".cjs"];
/** Where packages of scripts for urxvt itself put them. */
const SYSTEM_FOLDERS = ["/usr/local/lib/urxvt/perl", "/usr/lib/urxvt/perl", "/usr/lib64/urxvt/perl"];
const NOT_FOREIGN = /^\.|\.(?:[cm]?[jt]s|json|map|md|bak|orig)$|~$/;
const SCOPE = "@urxvt-ts";

/** What the product knows about extensions that may not be installed. */
export interface Catalog {
  /** What `default` stands for. */
  defaults: readonly string[];
  /** Published extensions: a warning that one is missing says how to install it. */
  known: readonly string[];
  /** The extension to suggest for files and code that are not JavaScript. */
  loader?: string;
}

export interface SearchContext {
  env: Environment;
  perlLib: string | undefined;
  /** What a relative folder in `perlLib` starts from. Without it such a folder is not searched. */
  cwd?: string;
}

/** A file or folder on the search path. `rank` is the place of its folder there. */
interface Entry {
  file: string;
  path: string;
  rank: number;
}

/** All extensions that one terminal could load, as the file system has them now. */
export class Registry {
  readonly searchPath: string[] = [];
  /** Folders that were named, and are not searched. */
  readonly ignored: string[] = [];
  private readonly found = new Map<string, InstalledExtension>();
  /** The folders of installed packages whose manifests have not been needed yet, best first. */
  private readonly unread = new Map<string, string[]>();
  private readonly packages = new Map<string, string>();
  private readonly ranks = new Map<string, number>();
  private readonly entries: Entry[];
  private readonly catalog: Catalog;

  constructor(context: SearchContext, appDirectory: string, catalog: Catalog) {
    this.catalog = catalog;
    const { env, perlLib, cwd } = context;
    const home = env.HOME && isAbsolute(env.HOME) ? env.HOME : undefined;
    this.addFolders(perlLib, home, cwd);
    this.addFolders(env.URXVT_PERL_LIB, home);
    if (home) this.searchPath.push(`${home}/.urxvt/ext`);
    this.entries = this.searchPath.flatMap((folder, rank) =>
      list(folder).map((file) => ({ file, path: `${folder}/${file}`, rank })),
    );

    for (const suffix of SCRIPT_SUFFIXES) this.findFiles(suffix, "//");
    this.findFolders();
    if (home) this.findPackages(`${home}/.urxvt/node_modules`);
    for (const folder of ancestors(appDirectory)) this.findPackages(resolve(folder, "node_modules"));
    if (this.entries.every(({ file }) => SCRIPT_SUFFIXES.some((suffix) => file.endsWith(suffix)))) return;
    for (const each of this.loaders) if (each.loader) this.findFiles(each.loader.suffix, each.loader.comment, each);
  }

  get(name: string): InstalledExtension | undefined {
    // An unknown name may be that of a package inside a set.
    return this.read(name) ?? this.all.find((each) => each.name === name) ?? this.findUnlisted(name);
  }

  /** The installed package of that name, which a file on the search path may hide. */
  package(name: string): InstalledExtension | undefined {
    const path = this.packages.get(name);
    const found = path === undefined ? undefined : readPackage(name, path, "package");
    return found?.isLibrary ? undefined : found;
  }

  /** This reads every manifest. */
  get all(): InstalledExtension[] {
    for (const name of this.unread.keys()) this.read(name);
    return [...this.found.values()];
  }

  get loaders(): InstalledExtension[] {
    return this.all.filter(({ loader }) => loader);
  }

  /** Why `get` does not know a name, and what to do about it. */
  explainMissing(name: string): string {
    if (this.catalog.known.includes(name)) return `it is not installed; run: urxvt-ext add ${name}`;
    const foreign = this.entries.find(({ file, path }) => file === name && isFile(path));
    if (foreign) return this.explainForeign(foreign.path);
    const places = this.searchPath.length > 0 ? `in ${this.searchPath.join(", ")} or ` : "";
    return `it was not found ${places}among the installed packages`;
  }

  explainForeign(what: string): string {
    const { loader } = this.catalog;
    return `${what} is not JavaScript, and nothing installed can run it${loader ? `; run: urxvt-ext add ${loader}` : ""}`;
  }

  private read(name: string): InstalledExtension | undefined {
    for (const path of this.unread.get(name) ?? []) {
      const found = this.found.has(name) ? undefined : readPackage(name, path, "package");
      // Our helper packages share the prefix.
      if (!(found?.isLibrary && path.endsWith(`${SCOPE}/ext-${name}`))) this.add(found, Number.POSITIVE_INFINITY);
    }
    this.unread.delete(name);
    return this.found.get(name);
  }

  private addFolders(folders: string | undefined, home: string | undefined, cwd?: string): void {
    for (const item of folders?.split(":") ?? []) {
      const folder = item.trim().replace(/^(?:~|\$HOME|\$\{HOME\})(?=\/|$)/, (word) => home ?? word);
      if (folder === "") continue;
      if (cwd || isAbsolute(folder)) this.searchPath.push(resolve(cwd ?? "/", folder));
      else this.ignored.push(folder);
    }
  }

  private findFiles(suffix: string, comment: string, loadedBy?: InstalledExtension): void {
    for (const { file, path, rank } of this.entries) {
      const name = file.slice(0, file.length - suffix.length);
      // As in urxvt, a name such as `notify.pl` is the whole name of its file.
      const fits = loadedBy ? !NOT_FOREIGN.test(name) : !name.includes(".");
      if (!file.endsWith(suffix) || !fits || !this.isOpen(name, rank) || !isFile(path)) continue;
      // A file cannot take the place of the package that runs it.
      if (name === loadedBy?.name) continue;
      this.add({ name, origin: "file", path, main: path, loadedBy, ...readMetadata(path, comment) }, rank);
    }
  }

  /** A foreign script that is sought only when it is named: in a subfolder, or among the system's. */
  private findUnlisted(name: string): InstalledExtension | undefined {
    const folders = this.catalog.known.includes(name) ? [] : [...this.searchPath, ...SYSTEM_FOLDERS];
    for (const loadedBy of NOT_FOREIGN.test(name) || name.includes("..") ? [] : this.loaders) {
      const { suffix = "", comment = "" } = loadedBy.loader ?? {};
      const path = folders.map((folder) => `${folder}/${name}${suffix}`).find(isFile);
      if (path) return { name, origin: "file", path, main: path, loadedBy, ...readMetadata(path, comment) };
    }
    return undefined;
  }

  private findFolders(): void {
    for (const { file, path, rank } of this.entries) {
      const name = file.replace(/^urxvt-ext-/, "");
      if (!name.includes(".") && this.isOpen(name, rank)) this.add(readPackage(name, path, "folder"), rank);
    }
  }

  private findPackages(modules: string): void {
    const files = list(modules);
    if (files.includes(SCOPE)) this.addPackages(`${modules}/${SCOPE}`, list(`${modules}/${SCOPE}`), "ext-");
    this.addPackages(modules, files, "urxvt-ext-");
  }

  private addPackages(folder: string, files: readonly string[], prefix: string): void {
    for (const file of files) {
      const name = file.slice(prefix.length);
      if (!file.startsWith(prefix)) continue;
      this.unread.set(name, [...(this.unread.get(name) ?? []), `${folder}/${file}`]);
      if (!this.packages.has(name)) this.packages.set(name, `${folder}/${file}`);
    }
  }

  private isOpen(name: string, rank: number): boolean {
    return rank < (this.ranks.get(name) ?? Number.POSITIVE_INFINITY);
  }

  private add(extension: InstalledExtension | undefined, rank: number): void {
    if (!extension) return;
    this.found.set(extension.name, extension);
    this.ranks.set(extension.name, rank);
    // A set's tarball carries its members. Any other copy of one comes first.
    if (extension.members) this.findPackages(`${extension.path}/node_modules`);
  }
}

function list(folder: string): string[] {
  try {
    // Most folders do not exist, and an exception costs more than asking.
    return statSync(folder, { throwIfNoEntry: false }) ? readdirSync(folder) : [];
  } catch {
    return [];
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function* ancestors(folder: string): Generator<string> {
  yield folder;
  if (dirname(folder) !== folder) yield* ancestors(dirname(folder));
}
