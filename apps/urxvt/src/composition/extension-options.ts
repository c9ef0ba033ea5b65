import { dirname } from "node:path";
import { type ExtensionHostOptions, spawnDetached } from "@urxvt-ts/kernel";
import type { Heritage } from "@urxvt-ts/libc";
import { CATALOG } from "./catalog.ts";

/** A bundle of its own, since few terminals need the decoders. */
function images(): typeof import("@urxvt-ts/images") {
  const bundle = `${__dirname}/images.cjs`;
  return require(bundle);
}

export const readImage = (path: string) => images().readImage(path);

/** How extensions are found in this installation, and what they can import without installing it. */
export function extensionOptions(heritage?: Heritage): ExtensionHostOptions {
  return {
    modules: {
      "@urxvt-ts/ext-kit": () => require("@urxvt-ts/ext-kit"),
      "@urxvt-ts/perl-compat": () => require("@urxvt-ts/perl-compat"),
      "@urxvt-ts/images": images,
    },
    appDirectory: dirname(__dirname),
    cacheDirectory: scriptCache(process.env),
    catalog: CATALOG,
    spawnDetached: (argv, options) => spawnDetached(argv, { ...options, heritage }),
    readImage,
  };
}

function scriptCache({ XDG_CACHE_HOME, HOME }: NodeJS.ProcessEnv): string | undefined {
  const base = XDG_CACHE_HOME || (HOME && `${HOME}/.cache`);
  return base?.startsWith("/") ? `${base}/urxvt-ts/scripts` : undefined;
}
