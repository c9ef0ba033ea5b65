/** Fields that every X event has. `type` is one of the constants `KeyPress` to `MappingNotify`. */
export interface XEvent {
  type: number;
  send_event: boolean;
  serial: number;
}

/** Fields shared by key, button and motion events. `x` and `y` are relative to the text window. */
export interface InputEvent extends XEvent {
  window: number;
  root: number;
  subwindow: number;
  time: number;
  x: number;
  y: number;
  x_root: number;
  y_root: number;
  /** Modifiers and buttons that were down before the event. */
  state: number;
  /** The row under the pointer; negative in the history. Not clamped. */
  row: number;
  /** The column under the pointer. Not clamped. */
  col: number;
}

export interface KeyEvent extends InputEvent {
  keycode: number;
  /** In a layout without Latin letters, the keysym that the key has in a Latin one. Match shortcuts against it. */
  latin_keysym?: number;
}

export interface ButtonEvent extends InputEvent {
  button: number;
}

export interface MotionEvent extends InputEvent {
  is_hint: boolean;
}

export interface MapEvent extends XEvent {
  event: number;
  window: number;
}

export interface ConfigureEvent extends MapEvent {
  x: number;
  y: number;
  width: number;
  height: number;
  above: number;
}

export interface PropertyEvent extends XEvent {
  window: number;
  atom: number;
  time: number;
  /** 0 for a new value, 1 for a deletion. */
  state: number;
}

export interface ClientMessageEvent extends XEvent {
  window: number;
  message_type: number;
  format: number;
  l0: number;
  l1: number;
  l2: number;
  l3: number;
  l4: number;
}
