import type { ColorIndex } from "../rendition.ts";
import type { Coordinates, Guard, Image } from "../values.ts";

/** How a picture lies on the cells. Lengths are pixels at the present font size, and follow a later change of font. */
export interface PictureLayout {
  /** The part of the image to show. */
  source?: readonly [x: number, y: number, width: number, height: number];
  /** From the corner of the first cell. */
  x?: number;
  y?: number;
  /** What the source is scaled to. */
  width?: number;
  height?: number;
  /** A higher one covers a lower one, and of equals the later is on top. Below 0 is under the text. */
  z?: number;
  /** Also under the backgrounds of cells that have a colour. */
  behind?: boolean;
}

export interface PlaceOptions extends PictureLayout {
  /** The first cell. Without it that is the cursor, which moves down to the last row as line feeds would move it. */
  at?: Coordinates;
  /** Text that is written to a cell, and every kind of erasing, remove that part of it. */
  erasable?: boolean;
  /** It removes what it covers of erasable placements. */
  replaces?: boolean;
  /** The picture ends when this placement does. */
  owns?: boolean;
}

export interface CellArea {
  row: number;
  col: number;
  rows: number;
  cols: number;
}

/** A picture on some cells, which moves with their text. */
export interface Placement extends Guard {
  /** It was disposed, erased or dropped from the history, or its picture has ended. */
  readonly ended: boolean;
  /** Where it is now, with any parts that are cut off. Undefined once it has ended, and while its screen is hidden. */
  readonly area: CellArea | undefined;
  /** No part of it has been erased or cut off. */
  readonly whole: boolean;
}

/** Pixels that the terminal keeps. They must not change: give it a new `Image` object instead. */
export interface Picture extends Guard {
  /** It was disposed, or has made room for newer ones. */
  readonly ended: boolean;
  /** It was in the last redraw. */
  readonly visible: boolean;
  /** One image, or more of the same size for an animation. Empty once it has ended. */
  readonly frames: readonly Image[];
  /** Throws if they alone are over the limit on memory. */
  set_frames(frames: readonly Image[]): void;
  /** Chooses the frame that its placements show. */
  show_frame(index: number): void;
  place(options?: PlaceOptions): Placement;
}

/** Neighbouring cells with the same colours, which hold the character given to `draw_pictures`. */
export interface CharacterRun {
  row: number;
  col: number;
  /** The combining marks of each cell. */
  marks: string[];
  foreground: ColorIndex;
  underline_color: ColorIndex;
}

/** Cells that show a part of a picture in one redraw. */
export interface Tile extends CellArea, PictureLayout {
  picture: Picture;
  /** Which cell of the laid-out picture the first is. */
  from?: Coordinates;
}

export interface PictureCalls {
  new_picture(image: Image): Picture;
  /** Asks `draw` at each redraw for tiles. It gets the visible cells that hold `character`, which is not drawn as text. */
  draw_pictures(draw: (runs: CharacterRun[]) => readonly Tile[], character?: string): Guard;
}
