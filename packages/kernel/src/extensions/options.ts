import type { Image } from "../display/index.ts";
import type { spawnDetached } from "../system/index.ts";

/** What the product knows about extensions that may not be installed. */
export interface Catalog {
  /** What `default` stands for. */
  defaults: readonly string[];
  /** Published extensions: a warning that one is missing says how to install it. */
  known: readonly string[];
  /** The extension to suggest for files and code that are not JavaScript. */
  loader?: string;
}

export interface ExtensionHostOptions {
  /** Packages to supply to every extension besides the API and anyevent, each made on first use. */
  modules: Readonly<Record<string, () => unknown>>;
  /** Installed extensions are sought in the `node_modules` of this folder and of those above it. */
  appDirectory: string;
  /** Where translated TypeScript and ES modules are kept for the next start. */
  cacheDirectory?: string;
  catalog: Catalog;
  spawnDetached: typeof spawnDetached;
  readImage(path: string): Image;
  /** Milliseconds after which an extension counts as stuck. */
  timeLimit?: number;
}
