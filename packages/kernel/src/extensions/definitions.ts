import { existsSync } from "node:fs";
import { type Attach, defineExtension, type ExtensionDefinition, type Loader } from "@urxvt-ts/api";
import { type InstalledExtension, versionProblem } from "@urxvt-ts/discovery";
import type { ModuleLoader } from "@urxvt-ts/module-loader";

type Exports = Record<string, unknown> | undefined;

/** Loads the code of extensions that were found. Each method throws an error that says what is wrong. */
export class Definitions {
  private readonly modules: ModuleLoader;
  /** What loaders made of their files, by path. */
  private readonly foreign = new Map<string, ExtensionDefinition>();

  constructor(modules: ModuleLoader) {
    this.modules = modules;
  }

  of(extension: InstalledExtension): ExtensionDefinition {
    const { name, path, loadedBy } = extension;
    if (loadedBy) {
      const definition = this.foreign.get(path) ?? asDefinition(this.loaderOf(loadedBy).load({ name, path }));
      this.foreign.set(path, definition);
      return definition;
    }
    if (extension.members && !extension.problem) return defineExtension(() => {});
    const exported = this.exportsOf(extension);
    // A loader's package may be listed like any other, and need not do anything then.
    if (extension.loader && !exported?.default) return defineExtension(() => {});
    return asDefinition(exported?.default ?? exported);
  }

  loaderOf(extension: InstalledExtension): Loader {
    const loader = this.exportsOf(extension)?.loader as Loader | undefined;
    if (typeof loader?.load !== "function") throw new Error(`${extension.name} exports no "loader"`);
    return loader;
  }

  /** The next loads give the code as it is on disk. */
  refresh(): void {
    this.modules.forgetChanged();
    this.foreign.clear();
  }

  private exportsOf({ main, problem, origin }: InstalledExtension): Exports {
    if (problem) throw new Error(problem);
    if (origin !== "file" && !existsSync(main)) throw new Error(`${main} does not exist; has the package been built?`);
    return this.modules.load(main) as Exports;
  }
}

/** A bare function serves too, so that a loose file needs no import. */
export function asDefinition(value: unknown): ExtensionDefinition {
  if (typeof value === "function") return defineExtension(value as Attach);
  const definition = value as ExtensionDefinition | undefined;
  if (typeof definition?.attach !== "function") throw new Error("its default export is not made with defineExtension");
  const problem = versionProblem(definition.api);
  if (problem) throw new Error(problem);
  return definition;
}
