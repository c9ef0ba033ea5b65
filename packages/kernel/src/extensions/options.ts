import type { Catalog } from "@urxvt-ts/discovery";
import type { Image } from "../display/index.ts";
import type { spawnDetached } from "../system/index.ts";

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
