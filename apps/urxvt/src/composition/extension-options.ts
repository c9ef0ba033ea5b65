import { dirname } from "node:path";
import { type ExtensionHostOptions, spawnDetached } from "@urxvt-ts/kernel";
import { CATALOG } from "./catalog.ts";

/** How extensions are found in this installation, and what they can import without installing it. */
export function extensionOptions(): ExtensionHostOptions {
  // A bundle of its own, since few terminals need the decoders.
  const imagesBundle = `${__dirname}/images.cjs`;
  const images = (): typeof import("@urxvt-ts/images") => require(imagesBundle);
  return {
    modules: {
      "@urxvt-ts/ext-kit": () => require("@urxvt-ts/ext-kit"),
      "@urxvt-ts/perl-compat": () => require("@urxvt-ts/perl-compat"),
      "@urxvt-ts/images": images,
    },
    appDirectory: dirname(__dirname),
    cacheDirectory: scriptCache(process.env),
    catalog: CATALOG,
    spawnDetached,
    readImage: (path) => images().readImage(path),
  };
}

function scriptCache({ XDG_CACHE_HOME, HOME }: NodeJS.ProcessEnv): string | undefined {
  const base = XDG_CACHE_HOME || (HOME && `${HOME}/.cache`);
  return base?.startsWith("/") ? `${base}/urxvt-ts/scripts` : undefined;
}
