export * from "./cell-row.ts";
export { anyMoved, Damage, rearrange } from "./damage.ts";
export type { PromptMark } from "./line.ts";
export type { Link } from "./links.ts";
export { type MoveFollower, type RowMove, rowAfter, rowBefore } from "./moves.ts";
export { Pen } from "./pen.ts";
export { Screen } from "./screen.ts";
