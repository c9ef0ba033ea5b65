import { createRequire } from "node:module";

/** The build puts a copy beside the bundle of each package that inlines this one. The path also holds from `src`. */
export const locateHelper = (): string => createRequire(import.meta.url).resolve("../dist/image-helper.cjs");
