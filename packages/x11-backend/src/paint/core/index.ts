// The painter's core: all that is done for each row and cell of a frame. It is written in what TypeScript and
// AssemblyScript have in common, and runs as WebAssembly where it can. That is fast from the first frame on, while V8
// would spend more on optimising this code than a minute of everyday output spends in it.
export { beginDraft, fillBlank, placeCursor } from "./draft.ts";
export { drawRows } from "./frame.ts";
export { skipBlankEnd } from "./look.ts";
export { recognizeRows } from "./recognize.ts";
export { sendLayers } from "./send.ts";
export { expose, present, takeChanges } from "./strips.ts";
