export { type Catalog, type InstalledExtension, resourcesOf } from "@urxvt-ts/discovery";
export { RendCodec } from "./cells/rends.ts";
export * from "./host.ts";
export { Layer } from "./layer.ts";
export type * from "./options.ts";
