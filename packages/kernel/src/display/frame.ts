import type { FramePicture, PictureView } from "@urxvt-ts/placements";
import type { CellRow, CellStyle, RowSize } from "../screen/cell-row.ts";

export type CursorShape = "block" | "underline" | "bar";

export interface FrameCursor {
  /** Window row and column. Kept right while the cursor is hidden, for the input method. */
  row: number;
  col: number;
  shape: CursorShape;
  visible: boolean;
  /** It is hidden only for the dark phase of its blinking. */
  blinkedOff?: boolean;
}

/** How a frame comes from the previous one: rows were moved, and then some of their columns written. By window row. */
export interface FrameChanges {
  /** The row of the previous frame that this one was, or -1 for a new row. No row is named twice. */
  readonly sources: Int32Array;
  /** The columns that may differ from that row's. The end is exclusive, and 0 if there are none. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** The rows outside these have neither moved nor changed. The end is exclusive. */
  readonly firstRow?: number;
  readonly endRow?: number;
}

/** A row as the screen keeps it, in two words a cell. */
export interface PackedRow {
  readonly cols: number;
  /** As in `CellRow`, but an unused cell is negative, and a character with marks is above 0x10ffff. */
  readonly codes: Int32Array;
  /** Numbers for `PackedRows.style`. */
  readonly styles: Int32Array;
  /** The cells from here on are unused, whatever the arrays hold, and have the style `tail`. */
  readonly extent: number;
  readonly tail: number;
  readonly size: RowSize;
}

/** A frame's rows without the cost of unpacking. A style's number keeps its meaning while frames have this same object. */
export interface PackedRows {
  /** Undefined for a row that is only in `Frame.rows`, such as a selected one or a status line. */
  row(y: number): PackedRow | undefined;
  /** The object is reused. */
  style(packed: number): Readonly<CellStyle>;
  /** Brings that row of `Frame.rows` up to date. */
  unpack(y: number): void;
}

export type { FramePicture, PictureView };

/** All that a window shows. The kernel reuses one frame, so a display copies what it wants to remember. */
export interface Frame {
  /** The visible rows, top first, with selection, reading order and overlays applied. */
  readonly rows: readonly CellRow[];
  /**
   * Only for a window with `readsPackedRows`, and only while it shows the live rows. Those that are here are then out of
   * date in `rows`, until they are unpacked.
   */
  packed?: PackedRows;
  /** Non-zero for each row that may differ from the previous frame. */
  readonly damaged: Uint8Array;
  /** The same in detail, for a display that can move its pixels. */
  readonly changes?: FrameChanges;
  readonly cursor: FrameCursor;
  /** The lowest first. `damaged` and `changes` say nothing of them. */
  pictures?: readonly FramePicture[];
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
