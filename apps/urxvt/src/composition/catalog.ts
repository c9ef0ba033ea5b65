import type { Catalog } from "@urxvt-ts/kernel";

/** The names of the repository's extension packages, set by the build. */
declare const KNOWN_EXTENSIONS: string[];

export const CATALOG: Catalog = {
  defaults: ["selection", "option-popup", "selection-popup", "searchable-scrollback", "readline", "confirm-paste"],
  known: KNOWN_EXTENSIONS,
  loader: "perl",
};
