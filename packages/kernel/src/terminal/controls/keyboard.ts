import { ControlMask, type KeyEvent, KeyPress, KeyRelease } from "@urxvt-ts/api";
import { Bindings, type EncodingContext, encodeKey } from "@urxvt-ts/input";
import type { Settings } from "@urxvt-ts/settings";
import type { Key, ModifierMasks } from "../../display/index.ts";
import type { HookBus } from "../../hooks/index.ts";
import type { Child } from "../child/child.ts";
import type { Locale } from "../child/locale.ts";
import type { Blinker } from "../frames/blinker.ts";
import type { Surface } from "../surface.ts";
import type { View } from "../view.ts";
import type { Warn } from "../warnings.ts";
import type { Actions } from "./actions.ts";
import type { BuiltinKeys } from "./builtin-keys.ts";
import type { Iso14755 } from "./iso14755.ts";
import type { Wheel } from "./wheel.ts";

interface KeyboardParts {
  settings: Settings;
  hooks: HookBus;
  surface: Surface;
  locale: Locale;
  view: View;
  child: Pick<Child, "type" | "write">;
  actions: Actions;
  builtinKeys: BuiltinKeys;
  iso14755: Iso14755;
  wheel: Wheel;
  blinker: Blinker;
  masks: () => ModifierMasks;
  warn: Warn;
}

/** Takes a key through the hooks, the bindings and the built-in keys, and last to the child. */
export class Keyboard {
  readonly bindings: Bindings;
  readonly iso14755: Iso14755;
  private readonly parts: KeyboardParts;
  /** Key codes whose press reached the child, which may want their release too. */
  private readonly sent = new Set<number>();
  private lastKey: Key | undefined;

  constructor(parts: KeyboardParts) {
    this.parts = parts;
    this.bindings = new Bindings(parts.masks());
    this.iso14755 = parts.iso14755;
  }

  /** Binds as a `keysym` resource does. False if the key's name is not understood. */
  bind(keyName: string, action: string): boolean {
    const key = this.bindings.parseKey(keyName);
    if (!key) return false;
    if (action !== "" && !this.parts.hooks.emit("register_command", key.keysym, key.modifiers, action)) {
      this.bindings.add(key.keysym, key.modifiers, action);
    }
    return true;
  }

  bindUserKeys(): void {
    for (const [keyName, action] of this.parts.settings.family("keysym")) {
      if (!this.bind(keyName, action)) this.parts.warn(`keysym.${keyName}: no such key or modifier`);
    }
  }

  /** What is bound to a key. The last key pressed is found by its Latin stand-in too. */
  actionFor(keysym: number, state: number): string | undefined {
    const { surface } = this.parts;
    const latinKeysym = keysym === this.lastKey?.keysym ? this.lastKey.latinKeysym : undefined;
    return this.bindings.lookup(keysym, state, surface.built && surface.emulator.modes.applicationKeypad, latinKeysym);
  }

  /** Does what a key bound to this would, if it sent nothing itself. */
  runAction(action: string): void {
    this.parts.actions.run(action, Buffer.alloc(0));
  }

  press(event: KeyEvent, key: Key): void {
    const { hooks, locale, child, actions, builtinKeys, blinker } = this.parts;
    this.lastKey = key;
    const octets = locale.octets(this.encode(event, key, "press"));
    if (hooks.emit("key_press", withLatin(event, key), key.keysym, octets)) return;
    const action = this.actionFor(key.keysym, event.state);
    const outcome = action === undefined ? "builtin" : actions.run(action, octets);
    if (outcome !== "builtin") this.iso14755.cancel();
    else if (this.iso14755.press(event, key) || builtinKeys.run(event, key)) return;
    if (outcome === "done" || octets.length === 0) return;
    blinker.cursorMoved();
    this.sent.add(event.keycode);
    child.type(octets);
  }

  release(event: KeyEvent, key: Key): void {
    const { hooks, wheel, child } = this.parts;
    if (event.state & ControlMask) wheel.stop();
    const wasSent = this.sent.delete(event.keycode);
    if (hooks.emit("key_release", withLatin(event, key), key.keysym) || this.iso14755.release(event, key)) return;
    if (wasSent) child.write(this.encode(event, key, "release"));
  }

  /** Text from an input method is a key press with no key, so that modal extensions get it too. */
  commit(text: string): void {
    const { hooks, locale, child } = this.parts;
    const octets = locale.octets(text);
    if (!hooks.emit("key_press", this.madeUpEvent(KeyPress, 0, 0, 0), 0, octets)) child.type(octets);
  }

  /** Acts as if the key had been pressed or released in the window. */
  inject(phase: "press" | "release", state: number, keycode: number, time: number): void {
    const event = this.madeUpEvent(phase === "press" ? KeyPress : KeyRelease, state, keycode, time);
    this[phase](event, this.parts.surface.window.lookupKey(keycode, state));
  }

  /** Ends what lasts while a modifier is held: its release will go to another window. */
  cancelModes(): void {
    this.iso14755.cancel();
    this.parts.wheel.stop();
  }

  encoding(): EncodingContext {
    const { settings, masks, locale } = this.parts;
    const { emulator } = this.parts.surface;
    return { modes: emulator.modes, settings, masks: masks(), encode: (text) => locale.codec.encode(text) };
  }

  private encode({ keycode, state }: KeyEvent, key: Key, phase: "press" | "release"): Uint8Array {
    return encodeKey({ ...key, keycode }, state, phase, this.encoding());
  }

  private madeUpEvent(type: number, state: number, keycode: number, time: number): KeyEvent {
    const { view } = this.parts;
    const { window } = this.parts.surface;
    const where = { window: window.textId, root: window.system.root, subwindow: 0, x: 0, y: 0, x_root: 0, y_root: 0 };
    return view.place({ type, send_event: true, serial: 0, time, state, keycode, ...where });
  }
}

function withLatin(event: KeyEvent, { latinKeysym }: Key): KeyEvent {
  return latinKeysym === undefined ? event : { ...event, latin_keysym: latinKeysym };
}
