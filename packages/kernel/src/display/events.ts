import type {
  ButtonEvent,
  ClientMessageEvent,
  ConfigureEvent,
  KeyEvent,
  MapEvent,
  MotionEvent,
  PropertyEvent,
  XEvent,
} from "@urxvt-ts/api";
import type { Key } from "@urxvt-ts/input";

/** An input event as a display reports it. The kernel adds the cell, since only it knows the view. */
export type Unplaced<Event> = Omit<Event, "row" | "col">;

export type { Key };

export type SelectionName = "primary" | "secondary" | "clipboard";

export type ScrollbarAction =
  /** An arrow; repeats while it is held. Negative is toward the history. */
  | { kind: "line"; direction: -1 | 1 }
  /** A click in the trough. `lines` is what the style scrolls; negative is toward the history. */
  | { kind: "page"; lines: number; button: number }
  /** The thumb was put somewhere: 0 is the oldest row, 1 the live screen. */
  | { kind: "jump"; position: number; button: number };

export type PreeditEvent =
  | { kind: "start" | "done" }
  | { kind: "draw"; caret: number; first: number; length: number; feedback?: number[]; text?: string }
  | { kind: "caret"; position: number; direction: number; style: number };

/** How a window reports to its terminal. Calls come from the event loop, never from inside a call to the window. */
export interface WindowListener {
  /** Any event on the text window, before the specific call. True drops it. */
  textWindowEvent(event: XEvent): boolean;
  /** Any event on the root window. True drops it. */
  rootEvent(event: XEvent): boolean;
  keyPress(event: Unplaced<KeyEvent>, key: Key): void;
  keyRelease(event: Unplaced<KeyEvent>, key: Key): void;
  /** Text that an input method committed. */
  textInput(text: string): void;
  preedit(event: PreeditEvent): void;
  /** Also for the wheel over the scrollbar or the border. */
  buttonPress(event: Unplaced<ButtonEvent>): void;
  buttonRelease(event: Unplaced<ButtonEvent>): void;
  motion(event: Unplaced<MotionEvent>): void;
  scrollbar(action: ScrollbarAction): void;
  focusChanged(focused: boolean): void;
  mapChanged(event: MapEvent, mapped: boolean): void;
  configured(event: ConfigureEvent): void;
  moved(x: number, y: number): void;
  propertyChanged(event: PropertyEvent): void;
  rootPixmapChanged(): void;
  /** A format-32 message. `protocol` says whether it is of type WM_PROTOCOLS, and which. */
  clientMessage(event: ClientMessageEvent, protocol: "none" | "delete" | "other"): boolean;
  /**
   * The size in pixels is about to be applied; true leaves the size hints alone. This call and `resized` may also
   * come from inside `resizeCells`, or a change of font or border.
   */
  willResize(width: number, height: number): boolean;
  /** The size in cells or in pixels changed. `fromOutside` if we did not ask for that, so that more may follow. */
  resized(cols: number, rows: number, fromOutside?: boolean): void;
  /** The window wants `draw` called: after an exposure, for example. */
  needsFrame(): void;
  /** `busy` became false. */
  frameShown(): void;
  selectionLost(name: SelectionName): void;
  /** The window was destroyed from outside, or its display is gone. */
  lost(reason: string): void;
}
