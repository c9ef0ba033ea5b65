export { type ColorLookup, fromRgb24, parseColor } from "./color/parse.ts";
export type { Rgba } from "./color/rgba.ts";
export { POINTER_SHAPES, pointerShapeNamed } from "./pointer-shapes.ts";
export type { ServerDescription } from "./preprocessor/symbols.ts";
export { quote, showControls } from "./quote.ts";
export { ResourceDatabase, type ResourceEntry } from "./resources/database.ts";
export { type ResourceProblem, ResourceReader } from "./resources/reader.ts";
export { type ResourceSources, readResources, type ServerResources } from "./resources/sources.ts";
export { parseEntry, unescapeValue } from "./resources/syntax.ts";
