export * from "./cell-row.ts";
export type { PromptMark } from "./line.ts";
export type { Link } from "./links.ts";
export { Screen } from "./screen.ts";
