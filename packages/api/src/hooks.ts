import type {
  ButtonEvent,
  ClientMessageEvent,
  ConfigureEvent,
  KeyEvent,
  MapEvent,
  MotionEvent,
  PropertyEvent,
  XEvent,
} from "./events.ts";
import type { Mark } from "./terminal/screen.ts";
import type { ChildProgram } from "./values.ts";

/**
 * Every hook, by its name without `on_`. All handlers of a hook run. Where a comment begins a sentence with "True",
 * a handler that returns `true` consumes the event; any other result, a promise too, does not.
 */
export interface Hooks {
  /** The extension has joined a terminal, at its start or later. The window may not exist yet. */
  attach(): unknown;
  /** Before the window and the child exist: only resources, options and bindings can be used. */
  init(): unknown;
  /** The terminal is set up, and its window not yet mapped. */
  start(): unknown;
  /** The terminal closes, or its extensions are reloaded. It can still be used. */
  destroy(): unknown;
  /** The screen was rebuilt: at the start, by a resize, or by a reset sequence. */
  reset(): unknown;
  child_start(pid: number): unknown;
  /** `status` is as `waitpid` gives it. */
  child_exit(status: number): unknown;

  /** The user has selected; the bounds may still be changed. True stops the text from being taken. */
  sel_make(time: number): unknown;
  /** The text was taken, and `selection` may change it. True stops PRIMARY from being claimed. */
  sel_grab(time: number): unknown;
  /** A double click. True skips the built-in choice of a word, and brings the next click here too. */
  sel_extend(): unknown;

  /** The view moved; `offset` is the new `view_start`. */
  view_change(offset: number): unknown;
  /** `lines` rows entered the history; `saved` is the new `top_row`. */
  scroll_back(lines: number, saved: number): unknown;
  /** Any OSC, before it is handled. `resp` is its terminator. True drops it. */
  osc_seq(op: number, args: string, resp: string): unknown;
  /** OSC 777. Do not trust `payload`: any program can print it. */
  osc_seq_perl(payload: string, resp: string): unknown;
  /** A run of output text, which may hold CR, LF and HT. True stops it from being printed. */
  add_lines(text: string): unknown;
  /** Anything is about to be sent to the child. True stops it. */
  tt_write(octets: Buffer): unknown;
  /** A paste is about to be sent. True stops it. */
  tt_paste(octets: Buffer): unknown;
  /** Before a redraw, once for each visible logical line that changed. It may see its own edits: set bits, never toggle. */
  line_update(row: number): unknown;
  refresh_begin(): unknown;
  /** After a redraw: the place to undo what `refresh_begin` did. */
  refresh_end(): unknown;
  bell(): unknown;

  /** A key bound to `perl:command`. Every extension gets it. */
  user_command(command: string): unknown;
  /**
   * A key bound to `NAME:action`. Only extension NAME gets it. `octets` is what the key would have sent. The second
   * argument is always 0, as in urxvt.
   */
  action(action: string, unused: 0, octets: Buffer): unknown;
  /** A binding is about to be stored. True stops that. */
  register_command(keysym: number, state: number, action: string): unknown;

  /** A new size in pixels is about to be applied. True leaves the size hints alone. */
  resize_all_windows(width: number, height: number): unknown;
  size_change(width: number, height: number): unknown;
  position_change(x: number, y: number): unknown;
  /** The desktop's wallpaper changed. */
  rootpmap_change(): unknown;

  /** Any event on the text window, ahead of the hooks below. True drops it. */
  x_event(event: XEvent): unknown;
  /** Any event on the root window. True drops it. */
  root_event(event: XEvent): unknown;
  focus_in(): unknown;
  focus_out(): unknown;
  /** Ahead of bindings. `octets` is what the key would send; text from an input method has keysym 0. True drops it. */
  key_press(event: KeyEvent, keysym: number, octets: Buffer): unknown;
  /** True drops it. */
  key_release(event: KeyEvent, keysym: number): unknown;
  /** Ahead of mouse reporting and selecting. True drops it. */
  button_press(event: ButtonEvent): unknown;
  /** True drops it. */
  button_release(event: ButtonEvent): unknown;
  /** With no button down it needs `vt_emask_add(PointerMotionMask)`. True drops it. */
  motion_notify(event: MotionEvent): unknown;
  map_notify(event: MapEvent): unknown;
  unmap_notify(event: MapEvent): unknown;
  configure_notify(event: ConfigureEvent): unknown;
  property_notify(event: PropertyEvent): unknown;
  /** A message of format 32. True drops it. */
  client_message(event: ClientMessageEvent): unknown;
  /** Such a message of type WM_PROTOCOLS. True drops it. */
  wm_protocols(event: ClientMessageEvent): unknown;
  /** The user closes the window. True keeps it open. */
  wm_delete_window(event: ClientMessageEvent): unknown;

  /** On-the-spot composition begins. */
  xim_preedit_start(): unknown;
  xim_preedit_done(): unknown;
  /** `length` characters from `first` are replaced by `chars`; `feedback` has the `XIM` bits of each. */
  xim_preedit_draw(caret: number, first: number, length: number, feedback?: number[], chars?: string): unknown;
  xim_preedit_caret(position: number, direction: number, style: number): unknown;

  /** @deprecated The old name of `user_command`. */
  keyboard_command(command: string): unknown;
  /** @deprecated Accepted, and never called. */
  sel_begin(): unknown;
  /** @deprecated Accepted, and never called. */
  sel_click(): unknown;
  /** @deprecated Accepted, and never called. */
  custom_rend(): unknown;
  /** @deprecated Accepted, and never called. */
  tty_activity(): unknown;

  /** The child is about to be started. A package that is `late` gets this only if it declares `beforeChild`. */
  child_spawn(program: ChildProgram): unknown;
  /** The shell has put an OSC 133 mark on a row. */
  prompt_mark(mark: Mark, row: number): unknown;
}

export type HookName = keyof Hooks;

/** What an extension's function returns: handlers named `on_HOOK`. */
export type Handlers = { [Name in keyof Hooks as `on_${Name}`]?: Hooks[Name] };

const NAMES = `attach init start destroy reset child_start child_exit sel_make sel_grab sel_extend view_change scroll_back
  osc_seq osc_seq_perl add_lines tt_write tt_paste line_update refresh_begin refresh_end bell user_command action
  register_command resize_all_windows size_change position_change rootpmap_change x_event root_event focus_in focus_out
  key_press key_release button_press button_release motion_notify map_notify unmap_notify configure_notify
  property_notify client_message wm_protocols wm_delete_window xim_preedit_start xim_preedit_done xim_preedit_draw
  xim_preedit_caret keyboard_command sel_begin sel_click custom_rend tty_activity child_spawn prompt_mark`;

/** The upper-case name of each hook, by its id. */
export const HOOKNAME = Object.freeze(NAMES.toUpperCase().split(/\s+/)) as readonly Uppercase<HookName>[];

/** The id of each hook, by its upper-case name. */
export const HOOKTYPE = Object.freeze(Object.fromEntries(HOOKNAME.map((name, id) => [name, id]))) as Readonly<
  Record<Uppercase<HookName>, number>
>;
