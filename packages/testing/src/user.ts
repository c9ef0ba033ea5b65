import * as api from "@urxvt-ts/api";
import { Bindings, Keysym, type Terminal } from "@urxvt-ts/kernel";
import type { HeadlessWindow } from "./display/window.ts";
import type { World } from "./world.ts";

const UNICODE_KEYSYMS = 0x1000000;
/** Further apart than any double click. */
const PAUSE_MS = 100_000;
const KEYS_FOR_CONTROLS: Readonly<Record<string, number>> = {
  "\n": Keysym.Return,
  "\r": Keysym.Return,
  "\t": Keysym.Tab,
};

export interface MouseOptions {
  /** 1 by default; 4 and 5 are the wheel. */
  button?: number;
  /** As in a binding: "C", "C-S", "M". */
  modifiers?: string;
}

/** Keyboard and mouse of one terminal. Rows and columns are those of the window, from 0. */
export class User {
  readonly terminal: Terminal;
  readonly window: HeadlessWindow;
  protected readonly world: World;
  private time = 0;
  private buttons = 0;
  private pointer = { x: 0, y: 0 };

  constructor(world: World, terminal: Terminal) {
    this.world = world;
    this.terminal = terminal;
    this.window = terminal.window as HeadlessWindow;
  }

  /** Presses and releases keys, named as in a binding: "a", "C-S-v", "M-Return". */
  press(...keys: string[]): void {
    for (const key of keys) {
      this.keyDown(key);
      this.keyUp(key);
    }
  }

  keyDown(key: string): void {
    const { keysym, modifiers } = this.parseKey(key);
    this.key(api.KeyPress, keysym, modifiers);
  }

  keyUp(key: string): void {
    const { keysym, modifiers } = this.parseKey(key);
    this.key(api.KeyRelease, keysym, modifiers);
  }

  /** One key for each character; a newline is Return. */
  type(text: string): void {
    for (const char of text) {
      const code = char.codePointAt(0) ?? 0;
      const keysym = KEYS_FOR_CONTROLS[char] ?? (code < 0x100 ? code : UNICODE_KEYSYMS + code);
      this.key(api.KeyPress, keysym, 0);
      this.key(api.KeyRelease, keysym, 0);
    }
  }

  /** `count` 2 is a double click. With `continued`, it follows the previous click quickly. */
  click(row: number, col: number, options: MouseOptions & { count?: number; continued?: boolean } = {}): void {
    for (let done = 0; done < (options.count ?? 1); done++) {
      this.mouseDown(row, col, { ...options, continued: done > 0 || options.continued });
      this.mouseUp(row, col, options);
    }
  }

  drag(from: api.Coordinates, to: api.Coordinates, options?: MouseOptions): void {
    this.mouseDown(...from, options);
    this.mouseMove(...to, options);
    this.mouseUp(...to, options);
  }

  mouseDown(row: number, col: number, options: MouseOptions & { continued?: boolean } = {}): void {
    if (!options.continued) this.time += PAUSE_MS;
    this.button(api.ButtonPress, this.pixelOf(row, col), options);
  }

  mouseUp(row: number, col: number, options: MouseOptions = {}): void {
    this.button(api.ButtonRelease, this.pixelOf(row, col), options);
  }

  mouseMove(row: number, col: number, { modifiers }: MouseOptions = {}): void {
    this.pointer = this.pixelOf(row, col);
    const event = { ...this.event(api.MotionNotify, this.stateOf(modifiers)), is_hint: false };
    this.deliver(event, () => this.window.listener.motion(event));
  }

  /** The buttons that are down. */
  protected get heldButtons(): number[] {
    return [1, 2, 3].filter((button) => this.buttons & maskOf(button));
  }

  private key(type: number, keysym: number, modifiers: number): void {
    const { keyboard, keyGrabs, root } = this.world.display;
    const keycode = keyboard.keycodeOf(keysym);
    const state = modifiers | (keyboard.needsShift(keysym) ? api.ShiftMask : 0);
    const event = { ...this.event(type, state), keycode };
    const grab = keyGrabs.find((each) => each.keycode === keycode && [state, api.AnyModifier].includes(each.modifiers));
    if (grab?.window === root) {
      grab.owner.listener.rootEvent(Object.assign(event, { window: root }));
      this.world.settle();
      return;
    }
    const key = keyboard.lookup(keycode, state);
    const { listener } = this.window.inputTarget;
    this.deliver(event, () => listener[type === api.KeyPress ? "keyPress" : "keyRelease"](event, key));
  }

  private button(type: number, pointer: { x: number; y: number }, { button = 1, modifiers }: MouseOptions): void {
    this.pointer = pointer;
    const event = { ...this.event(type, this.stateOf(modifiers)), button };
    const pressed = type === api.ButtonPress;
    this.buttons = pressed ? this.buttons | maskOf(button) : this.buttons & ~maskOf(button);
    this.deliver(event, () => this.window.listener[pressed ? "buttonPress" : "buttonRelease"](event));
  }

  private deliver(event: api.XEvent, specific: () => void): void {
    if (!this.window.listener.textWindowEvent(event)) specific();
    this.world.settle();
  }

  private event(type: number, modifiers: number) {
    const { textId: window, system } = this.window;
    const { x, y } = this.pointer;
    const [x_root, y_root] = system.translateCoordinates(window, system.root, x, y) ?? [x, y];
    const where = { window, root: system.root, subwindow: 0, x, y, x_root, y_root };
    return { type, send_event: false, serial: 0, time: ++this.time, state: modifiers | this.buttons, ...where };
  }

  private pixelOf(row: number, col: number): { x: number; y: number } {
    const { cellWidth, cellHeight } = this.window.geometry;
    return { x: Math.round(col * cellWidth) + 1, y: Math.round(row * cellHeight) + 1 };
  }

  private stateOf(modifiers: string | undefined): number {
    return modifiers ? this.parseKey(`${modifiers}-a`).modifiers : 0;
  }

  private parseKey(key: string): { keysym: number; modifiers: number } {
    const parsed = new Bindings(this.terminal.masks).parseKey(key);
    if (!parsed) throw new Error(`no such key or modifier: ${key}`);
    return parsed;
  }
}

function maskOf(button: number): number {
  return button <= 5 ? api.Button1Mask << (button - 1) : 0;
}
