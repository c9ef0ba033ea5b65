export { type InstalledExtension, isSequenceName, resourcesOf, versionProblem } from "./installed.ts";
export { BUILT_IN, Plan, wantsExtensions } from "./plan.ts";
export { type Catalog, Registry, type SearchContext } from "./registry.ts";
export { Roster } from "./roster.ts";
