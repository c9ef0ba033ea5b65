import type { Image, Octets } from "../values.ts";

export type WindowAction =
  | "activate"
  | "raise"
  | "lower"
  | "iconify"
  | "deiconify"
  | "withdraw"
  | "refresh"
  | "restore"
  | "maximize"
  | "maximizeVertically"
  | "maximizeHorizontally"
  | "enterFullscreen"
  | "leaveFullscreen"
  | "toggleFullscreen";

export interface BackgroundOptions {
  /** Where the image's top left corner lies in the area that it covers. */
  x?: number;
  y?: number;
  /** Tiles the image; on by default. */
  repeat?: boolean;
  /** Covers only the text area, and leaves the border its colour. */
  border?: boolean;
  /** The image's colours are already multiplied by its alpha. */
  premultiplied?: boolean;
  /** At depth 32, the image's alpha becomes the window's, in place of showing the background colour. */
  replace?: boolean;
}

/** The window, grabs and raw X calls. Windows and atoms are numbers. Grabs and event masks end with their extension. */
export interface WindowCalls {
  /** Asks the window manager for something. */
  window_action(action: WindowAction): void;
  /** Asks for a size in cells. */
  window_resize(ncol: number, nrow: number): void;
  set_urgency(urgent: boolean): void;
  /** Skips the window's first mapping. It has an effect until `on_start` has run. */
  start_hidden(): void;
  /** Lets the pointer's input pass to what lies below. False if the server lacks SHAPE 1.1. */
  set_click_through(on: boolean): boolean;
  /** Gives the pointer a shape, by its name in X or CSS, such as "hand2" or "pointer". Undefined takes it back. */
  pointer_shape(name: string | undefined): void;
  /** The size of the X screen in pixels. */
  readonly screen_size: [width: number, height: number];

  /** Listens for more events on the text window. */
  vt_emask_add(mask: number): void;
  /** A passive, synchronous grab, by default on `vt`. */
  grab_button(button: number, modifiers: number, window?: number): void;
  ungrab_button(button: number, modifiers: number, window?: number): void;
  /** Grabs pointer and keyboard together, or neither. */
  grab(time: number, sync?: boolean): boolean;
  ungrab(): void;
  allow_events_async(): void;
  allow_events_sync(): void;
  allow_events_replay(): void;

  DefaultRootWindow(): number;
  /** 0 if `only_if_exists` is set and it does not. */
  XInternAtom(name: string, only_if_exists?: boolean): number;
  XGetAtomName(atom: number): string | undefined;
  XListProperties(window: number): number[];
  /** An item of format 32 takes four bytes, in this machine's order. */
  XGetWindowProperty(window: number, property: number): [type: number, format: number, octets: Buffer] | undefined;
  XChangeProperty(window: number, property: number, type: number, format: number, octets: Octets): void;
  /** The old name of `XChangeProperty`. */
  XChangeWindowProperty(window: number, property: number, type: number, format: number, octets: Octets): void;
  XDeleteProperty(window: number, property: number): void;
  XMapWindow(window: number): void;
  XUnmapWindow(window: number): void;
  XReparentWindow(window: number, parent: number, x?: number, y?: number): void;
  XMoveResizeWindow(window: number, x: number, y: number, width: number, height: number): void;
  XResizeWindow(window: number, width: number, height: number): void;
  XTranslateCoordinates(
    from: number,
    to: number,
    x: number,
    y: number,
  ): [x: number, y: number, child: number] | undefined;
  /** Adds and removes event masks on any window. */
  XChangeInput(window: number, add: number, remove?: number): void;
  /** Without a time, it takes that of the key or click being handled, or else the present. */
  XSetInputFocus(window: number, time?: number): void;
  XGetInputFocus(): number;
  /**
   * Passes this window's keys and focus on to a terminal embedded in it, named by its `parent`, and leaves the X focus
   * alone. 0 takes them back. False if no such terminal lies in this window.
   */
  forward_input(window: number): boolean;
  /** The names of the core fonts that match an XLFD pattern. */
  XListFonts(pattern: string): string[];
  /** Sends a message of format 32 about `window` to `destination`; `data` is up to five numbers. */
  XSendClientMessage(destination: number, mask: number, window: number, type: number, data: readonly number[]): void;
  /** False if another program holds the key. The defaults are `vt`, true and `GrabModeAsync` twice. */
  XGrabKey(
    keycode: number,
    modifiers: number,
    window?: number,
    owner_events?: boolean,
    pointer_mode?: number,
    keyboard_mode?: number,
  ): boolean;
  XUngrabKey(keycode: number, modifiers: number, window?: number): void;
  /** 0 if there is no such name. */
  XStringToKeysym(name: string): number;
  XKeysymToString(keysym: number): string | undefined;
  /** 0 if no key has it. */
  XKeysymToKeycode(keysym: number): number;
  XKeycodeToKeysym(keycode: number, index: number): number;

  /** Whether the server can show images. */
  readonly has_render: boolean;
  /** The area that a background covers, on the root window: the whole window, or with `border` the text area. */
  background_geometry(border?: boolean): [x: number, y: number, width: number, height: number];
  /** A transparent image. */
  new_img(width: number, height: number): Image;
  /** The desktop's wallpaper, if it has one. */
  new_img_from_root(): Image | undefined;
  /** Reads a PNG, JPEG or XPM file; throws if it cannot. */
  new_img_from_file(path: string): Image;
  /** The image is uploaded once: passing the same object again only moves it. */
  set_background(image: Image, options?: BackgroundOptions): void;
  clr_background(): void;
  /** A colour in any form that resources take, with channels from 0 to 0xffff. */
  parse_color(spec: string): { r: number; g: number; b: number; a: number } | undefined;
}
