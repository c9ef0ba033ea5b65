import type { Extension, ExtensionDefinition } from "./extension.ts";

/** Runs compiled code. Given a text to edit, it returns that text as the code left it. It throws if the code fails. */
export type ForeignCode = (text?: string) => string | undefined;

/** Runs extensions written in another language. A package whose manifest has `loader` exports one under that name. */
export interface Loader {
  /** Called once per process for each file that is enabled, and again after a reload. */
  load(file: { name: string; path: string }): ExtensionDefinition;
  /** Takes code from a resource that is not JavaScript; `self` is the extension that asks. Throws if it is malformed. */
  compile?(self: Extension, code: string, origin: string): ForeignCode;
}
