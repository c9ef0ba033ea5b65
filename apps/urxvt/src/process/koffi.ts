// The build puts this file in the place of the `koffi` package.
import { createRequire } from "node:module";
import { KOFFI_ADDON } from "@urxvt-ts/libc/koffi-internals";
import { logError } from "./stdio.ts";

function loadKoffi(): unknown {
  const require = createRequire(import.meta.url);
  let fault = "is missing: install urxvt-ts again, without --omit=optional";
  try {
    return require(KOFFI_ADDON);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ERR_DLOPEN_FAILED") fault = `does not load with this C library: ${message.split("\n")[0]}`;
  }
  try {
    // musl, or another layout of node_modules.
    return require("koffi");
  } catch {
    logError(`urxvt: koffi's native part ${fault}\n`);
    return process.exit(1);
  }
}

export default loadKoffi();
