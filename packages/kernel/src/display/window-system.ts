export interface WindowProperty {
  type: number;
  format: number;
  /** As on the wire: format-32 items take four bytes each, in this machine's byte order. */
  data: Uint8Array;
}

export interface KeyGrab {
  keycode: number;
  modifiers: number;
  window: number;
  ownerEvents: boolean;
  pointerMode: number;
  keyboardMode: number;
}

/** The window-system calls that the extension API passes through. A call that the server refuses gives undefined or false. */
export interface WindowSystem {
  readonly root: number;

  internAtom(name: string, onlyIfExists: boolean): number;
  atomName(atom: number): string | undefined;
  listProperties(window: number): number[];
  getProperty(window: number, property: number): WindowProperty | undefined;
  changeProperty(window: number, property: number, value: WindowProperty): void;
  deleteProperty(window: number, property: number): void;

  mapWindow(window: number): void;
  unmapWindow(window: number): void;
  reparentWindow(window: number, parent: number, x: number, y: number): void;
  resizeWindow(window: number, width: number, height: number): void;
  moveResizeWindow(window: number, x: number, y: number, width: number, height: number): void;
  translateCoordinates(
    from: number,
    to: number,
    x: number,
    y: number,
  ): [x: number, y: number, child: number] | undefined;
  /** Edits the events that this terminal asks of a window. What the terminal itself needs stays selected. */
  changeEventMask(window: number, add: number, remove: number): void;
  setInputFocus(window: number, time: number): void;
  /** Passes keys and focus on to the terminal with this top-level window. False if none lies in ours. */
  forwardInput?(window: number): boolean;
  /** The window that has the focus; 0 for none, and 1 while keys go to whatever is under the pointer. */
  inputFocus(): number;
  /** The names of the core fonts that match an XLFD pattern. */
  listFonts(pattern: string): string[];
  /** Lets pointer input pass through the top-level window. False if the server lacks SHAPE 1.1. */
  setClickThrough(on: boolean): boolean;
  sendClientMessage(destination: number, mask: number, window: number, type: number, data: readonly number[]): void;

  /** False if another program holds the key. */
  grabKey(grab: KeyGrab): boolean;
  ungrabKey(keycode: number, modifiers: number, window: number): void;
  /** A passive, synchronous grab. */
  grabButton(button: number, modifiers: number, window: number): void;
  ungrabButton(button: number, modifiers: number, window: number): void;
  /** Pointer and keyboard on the text window together, or neither. */
  grabInput(time: number, sync: boolean): boolean;
  ungrabInput(): void;
  allowEvents(mode: "async" | "sync" | "replay"): void;

  /** Takes a Ctrl-C out of the input that has not been handled yet, and says whether there was one. */
  takeInterrupt?(): boolean;

  keysymToKeycode(keysym: number): number;
  keycodeToKeysym(keycode: number, index: number): number;
}

/** Those that need no window of the terminal's, and so work before it is built. */
export type ServerCalls = Pick<
  WindowSystem,
  | "root"
  | "internAtom"
  | "atomName"
  | "listProperties"
  | "getProperty"
  | "changeProperty"
  | "deleteProperty"
  | "inputFocus"
  | "listFonts"
  | "keysymToKeycode"
  | "keycodeToKeysym"
>;
