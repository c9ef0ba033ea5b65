export {
  type ResourceEntry,
  type ResourceProblem as ConfigProblem,
  type ServerResources,
  showControls,
} from "@urxvt-ts/xresources";
export { type CommandLine, type HelpRequest, parseCommandLine } from "./command-line.ts";
export type { Configuration, Sourced } from "./configuration.ts";
export { type DeclaredResource, declaredFlags, FORMER_BUILT_INS, isFamily } from "./declared.ts";
export type { Environment } from "./environment.ts";
export { defaultText, fullDescription, helpText, SPECIAL_FLAGS } from "./help.ts";
export * from "./settings.ts";
export { suggest } from "./suggest.ts";
export * from "./table.ts";
export { messageOf, UserError } from "./user-error.ts";
export { isTrue } from "./values.ts";
