import { type Position, type RowMove, rowAfter } from "../../screen/index.ts";
import type { Range } from "./range.ts";

/** What a move did to selected text. It is torn if only some of it moved, and cut if some left the region for good. */
export type Fate = "unmoved" | "moved" | "cut" | "torn" | "lost";

/** A move as the screen that is not shown feels it: the two share only the history. */
export function inHistoryOnly(move: Readonly<RowMove>): RowMove {
  return { ...move, top: 0, bottom: 0 };
}

/** Moves a point with its text. If that has left the region, the point stays at the edge and this gives false. */
export function followPoint(move: Readonly<RowMove>, point: Position, keepsColumn: boolean): boolean {
  if (point.col < move.left || point.col > move.right) return true;
  const row = rowAfter(move, point.row);
  point.row = row ?? (move.count > 0 ? move.top : move.bottom - 1);
  if (row === undefined && !keepsColumn) point.col = move.count > 0 ? move.left : move.right;
  return row !== undefined;
}

/** Moves both ends of a range with their text. */
export function followRange(move: Readonly<RowMove>, { beg, end }: Range, rectangular: boolean, cols: number): Fate {
  const top = move.saved ? Number.NEGATIVE_INFINITY : move.top;
  const narrow = rectangular || beg.row === end.row;
  const left = narrow ? Math.min(beg.col, end.col) : 0;
  const right = narrow ? Math.max(beg.col, end.col) : cols;
  if (end.row < top || beg.row >= move.bottom) return "unmoved";
  if (left < right && (right <= move.left || left >= move.right)) return "unmoved";
  const whole = beg.row >= top && end.row < move.bottom && left >= move.left && right <= move.right;
  const kept = Number(followPoint(move, beg, rectangular)) + Number(followPoint(move, end, rectangular));
  return whole ? (["lost", "cut", "moved"] as const)[kept] : "torn";
}
