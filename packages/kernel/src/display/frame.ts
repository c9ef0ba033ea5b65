import type { CellRow } from "../screen/cell-row.ts";

export type CursorShape = "block" | "underline" | "bar";

export interface FrameCursor {
  /** Window row and column. Kept right while the cursor is hidden, for the input method. */
  row: number;
  col: number;
  shape: CursorShape;
  visible: boolean;
}

/** All that a window shows. The kernel reuses one frame, so a display copies what it wants to remember. */
export interface Frame {
  /** The visible rows, top first, with selection and overlays applied. */
  readonly rows: readonly CellRow[];
  /** Non-zero for each row that may differ from the previous frame. */
  readonly damaged: Uint8Array;
  readonly cursor: FrameCursor;
  /** Without focus the cursor is hollow and `fading` applies. */
  focused: boolean;
  /** The whole screen is reversed: DECSCNM, or the flash of a visual bell. */
  reversed: boolean;
  /** The dark phase of blinking text. */
  blinkHidden: boolean;
  /** Rows of history, and how many of them the view is scrolled back; for the scrollbar. */
  historyRows: number;
  scrolledBack: number;
}
