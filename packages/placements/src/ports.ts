import type { CellArea, CharacterRun, Image } from "@urxvt-ts/api";

/** A scroll. Ends are exclusive, and `count` is rows up. With `saved`, those that left went to the history. */
export interface Move {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
  readonly count: number;
  readonly saved: boolean;
}

export interface Position {
  row: number;
  col: number;
}

/** The active screen. Rows from 0 are live, and negative ones are history. */
export interface Screen {
  readonly rows: number;
  readonly cols: number;
  readonly cursorRow: number;
  readonly cursorCol: number;
  readonly alternate: boolean;
  /** Rows that ever left the top. */
  readonly scrolledRows: number;
  readonly history: { readonly size: number };
  readonly moves: { follow(follower: (move: Move) => void): () => void };
  rowLength(row: number): number;
}

/** Cells can be marked, and lose the mark when they are written or erased. */
export interface Marks {
  set(row: number, start: number, end: number): void;
  /** True if all are marked. A test is for those columns, and valid until the next call. */
  read(row: number, start: number, end: number): true | ((col: number) => boolean);
}

/** What is about to be drawn. */
export interface Viewport {
  /** The screen's row at its top. */
  readonly top: number;
  /** Cells, counted from its corner, that no picture may cover. */
  readonly overlays: readonly CellArea[];
  /** The cell of the screen that a block cursor fills, or no rows. Pictures that text erases leave it free. */
  readonly cursor: CellArea;
  /** Finds the cells that hold a character, and hides its glyph. */
  takeRuns(code: number): CharacterRun[];
  /** Which cells of its row `y` let a picture under the text be seen. */
  showsThrough(y: number, behind: boolean): (col: number) => boolean;
}

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** An image laid out from the corner of a cell, in cells and fractions of them. Its pixels never change. */
export interface PictureView extends Rectangle {
  readonly image: Image;
  /** In the image's pixels. */
  readonly source: Rectangle;
  /** Between the cells' backgrounds and their text, and not over both. */
  readonly under: boolean;
}

/** Cells of the window that show a view, starting with the view's own cell `fromRow`, `fromCol`. */
export interface FramePicture extends Readonly<CellArea> {
  readonly view: PictureView;
  readonly fromRow: number;
  readonly fromCol: number;
}
