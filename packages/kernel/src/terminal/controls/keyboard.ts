import { ControlMask, type KeyEvent, KeyPress, KeyRelease } from "@urxvt-ts/api";
import type { Key } from "../../display/index.ts";
import { Bindings, type EncodingContext, encodeKey, parseAction } from "../../input/index.ts";
import type { Terminal } from "../terminal.ts";
import { runBuiltinKey } from "./builtin-keys.ts";
import { Iso14755 } from "./iso14755.ts";

/** Takes a key through the hooks, the bindings and the built-in keys, and last to the child. */
export class Keyboard {
  readonly bindings: Bindings;
  readonly iso14755: Iso14755;
  private readonly terminal: Terminal;
  /** Key codes whose press reached the child, which may want their release too. */
  private readonly sent = new Set<number>();

  constructor(terminal: Terminal) {
    this.terminal = terminal;
    this.bindings = new Bindings(terminal.masks);
    this.iso14755 = new Iso14755(terminal);
  }

  /** Binds as a `keysym` resource does. False if the key's name is not understood. */
  bind(keyName: string, action: string): boolean {
    const key = this.bindings.parseKey(keyName);
    if (!key) return false;
    if (action !== "" && !this.terminal.hooks.emit("register_command", key.keysym, key.modifiers, action)) {
      this.bindings.add(key.keysym, key.modifiers, action);
    }
    return true;
  }

  bindUserKeys(): void {
    for (const [keyName, action] of this.terminal.settings.family("keysym")) {
      if (!this.bind(keyName, action)) this.terminal.warn(`keysym.${keyName}: no such key or modifier`);
    }
  }

  press(event: KeyEvent, key: Key): void {
    const { hooks, emulator, locale, child, frames } = this.terminal;
    const octets = locale.octets(this.encode(event, key, "press"));
    if (hooks.emit("key_press", event, key.keysym, octets)) return;
    const action = this.bindings.lookup(key.keysym, event.state, emulator.modes.applicationKeypad);
    const outcome = action === undefined ? "builtin" : this.runAction(action, octets);
    if (outcome !== "builtin") this.iso14755.cancel();
    else if (this.iso14755.press(event, key) || runBuiltinKey(this.terminal, event, key)) return;
    if (outcome === "done" || octets.length === 0) return;
    frames.blinker.cursorMoved();
    this.sent.add(event.keycode);
    child.type(octets);
  }

  release(event: KeyEvent, key: Key): void {
    const { hooks, mouse, child } = this.terminal;
    if (event.state & ControlMask) mouse.wheel.stop();
    const wasSent = this.sent.delete(event.keycode);
    if (hooks.emit("key_release", event, key.keysym) || this.iso14755.release(event, key)) return;
    if (wasSent) child.write(this.encode(event, key, "release"));
  }

  /** Text from an input method is a key press with no key, so that modal extensions get it too. */
  commit(text: string): void {
    const { hooks, locale, child } = this.terminal;
    const octets = locale.octets(text);
    if (!hooks.emit("key_press", this.madeUpEvent(KeyPress, 0, 0, 0), 0, octets)) child.type(octets);
  }

  /** Acts as if the key had been pressed or released in the window. */
  inject(phase: "press" | "release", state: number, keycode: number, time: number): void {
    const event = this.madeUpEvent(phase === "press" ? KeyPress : KeyRelease, state, keycode, time);
    this[phase](event, this.terminal.window.lookupKey(keycode, state));
  }

  /** Ends what lasts while a modifier is held: its release will go to another window. */
  cancelModes(): void {
    this.iso14755.cancel();
    this.terminal.mouse.wheel.stop();
  }

  encoding(): EncodingContext {
    const { emulator, settings, masks, locale } = this.terminal;
    return { modes: emulator.modes, settings, masks, encode: (text) => locale.codec.encode(text) };
  }

  private encode({ keycode, state }: KeyEvent, key: Key, phase: "press" | "release"): Uint8Array {
    return encodeKey({ ...key, keycode }, state, phase, this.encoding());
  }

  /** Returns what is left to do: nothing, the default behaviour, or only sending the key's bytes. */
  private runAction(text: string, octets: Buffer): "done" | "builtin" | "builtin-string" {
    const { child, output, hooks, extensions } = this.terminal;
    const action = parseAction(text);
    if (action.kind === "string") child.type(action.text);
    else if (action.kind === "command") output.inject(action.text);
    else if (action.kind === "perl") hooks.emit("user_command", action.text);
    else if (action.kind !== "extension") return action.kind;
    else if (extensions) extensions.action(action.extension, action.text, octets);
    else this.terminal.warn(`the action "${text}" needs extensions, which are turned off`);
    return "done";
  }

  private madeUpEvent(type: number, state: number, keycode: number, time: number): KeyEvent {
    const { window, view } = this.terminal;
    const where = { window: window.textId, root: window.system.root, subwindow: 0, x: 0, y: 0, x_root: 0, y_root: 0 };
    return view.place({ type, send_event: true, serial: 0, time, state, keycode, ...where });
  }
}
