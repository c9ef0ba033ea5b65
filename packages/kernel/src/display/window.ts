import type { WindowAction } from "@urxvt-ts/api";
import type { Key, SelectionName } from "./events.ts";
import type { Frame } from "./frame.ts";
import type { WindowSystem } from "./window-system.ts";

/** Sizes in pixels, except `cols` and `rows`. */
export interface WindowGeometry {
  cols: number;
  rows: number;
  cellWidth: number;
  cellHeight: number;
  ascent: number;
  /** The top-level window: its position on the root and its size. */
  x: number;
  y: number;
  width: number;
  height: number;
  /** The text window's offset inside it. */
  textX: number;
  textY: number;
  /** What borders and scrollbar leave for the text, with any part of a cell. */
  innerWidth?: number;
  innerHeight?: number;
  screenWidth: number;
  screenHeight: number;
}

/** Rows of 8-bit red, green, blue and straight alpha. */
export interface Image {
  width: number;
  height: number;
  data: Uint8Array;
}

export interface Background {
  /** Uploaded once: passing the same object again only moves it. */
  image: Image;
  /** Where its top left corner lies, relative to the area that it covers. */
  x: number;
  y: number;
  repeat: boolean;
  area: "window" | "text";
  /** The image's colours are already multiplied by its alpha. */
  premultiplied?: boolean;
  /** In a window with alpha, the image is not drawn over the background colour, but in its place. */
  replace?: boolean;
}

export type { WindowAction };

/** A terminal's top-level window and the text window inside it. Calls after `destroy` do nothing. */
export interface TerminalWindow {
  readonly id: number;
  readonly textId: number;
  readonly geometry: Readonly<WindowGeometry>;
  readonly mapped: boolean;
  /** The server has yet to finish earlier frames; drawing more would only queue up. */
  readonly busy: boolean;
  /** The last frame had no time for all of its pictures, and needs another. */
  readonly unfinished?: boolean;
  /** Raw calls for extensions. Grabs and event masks made through it end with this window. */
  readonly system: WindowSystem;

  /** The first mapping, honouring `iconic` and `dockapp`. */
  show(): void;
  /** Its size is not final until `whenPlaced`: a window manager, or the terminal that it lies in, will set it. */
  readonly awaitsPlacement?: boolean;
  /** Calls `done` once `geometry` has that size, or soon in any case; never after `destroy`. */
  whenPlaced?(done: () => void): void;
  /** It understands `Frame.packed`. */
  readonly readsPackedRows?: boolean;
  draw(frame: Frame): void;
  /** Blocks until the server has handled all that was sent. */
  sync(): void;
  destroy(): void;

  setTitle(title: string): void;
  setIconName(name: string): void;
  /** A text property of the top-level window; undefined deletes it. */
  setTextProperty(name: string, value: string | undefined): void;
  textProperty(name: string): string | undefined;
  setUrgency(urgent: boolean): void;
  beep(): void;

  /** Asks for a size. `geometry` and `WindowListener.resized` reflect the outcome before this returns, if it is prompt. */
  resizeCells(cols: number, rows: number): void;
  move(x: number, y: number): void;
  perform(action: WindowAction): void;
  /** Whether motion with no button down is reported (mouse mode 1003). */
  trackMotion(on: boolean): void;
  /** One of `POINTER_SHAPES`, in place of the configured one; undefined for that. */
  setPointerShape?(name: string | undefined): void;

  /** Claims a selection. `text` is asked at each request, so later edits are served. Time 0 means the last event's. */
  ownSelection(name: SelectionName, text: () => string, time: number): boolean;
  disownSelection(name: SelectionName): void;
  /** Falls back to CUT_BUFFER0 when there is no owner. Gives undefined if the owner refuses, hangs or dies. */
  requestSelection(name: SelectionName, time: number, done: (text: string | undefined) => void): void;

  /** What a key code means, for injected events. */
  lookupKey(keycode: number, state: number): Key;
  /** The name of the font that draws a character. */
  fontNameFor(code: number, attributes: number): string;

  readonly supportsImages: boolean;
  setBackground(background: Background | undefined): void;
  /** The desktop's wallpaper (_XROOTPMAP_ID), if it has one. */
  rootImage(): Image | undefined;
}
