export { RendCodec } from "./cells/rends.ts";
export { type InstalledExtension, resourcesOf } from "./discovery/installed.ts";
export * from "./host.ts";
export { Layer } from "./layer.ts";
export type * from "./options.ts";
