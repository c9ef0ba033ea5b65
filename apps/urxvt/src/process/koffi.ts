// The build puts this file in the place of the `koffi` package.
import { createRequire } from "node:module";
import { KOFFI_ADDON } from "@urxvt-ts/libc/koffi-internals";
import { exit, logError } from "./stdio.ts";

function loadKoffi(): unknown {
  const require = createRequire(import.meta.url);
  try {
    return require(KOFFI_ADDON);
  } catch {
    // Another C library, or another layout of node_modules.
  }
  try {
    return require("koffi");
  } catch {
    logError("urxvt: koffi's native part is missing: install urxvt-ts again, without --omit=optional\n");
    return exit(1);
  }
}

export default loadKoffi();
