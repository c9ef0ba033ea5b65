import { defineExtension, type Loader } from "@urxvt-ts/api";
import { PerlLoader } from "./loader.ts";

export const loader: Loader = new PerlLoader();

/** The package works through its loader; listing it as an extension does no harm. */
export default defineExtension(() => {});
