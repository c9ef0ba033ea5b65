import { Mod1Mask, Mod2Mask, Mod5Mask } from "@urxvt-ts/api";
import type {
  Display,
  Image,
  KeyGrab,
  ModifierMasks,
  Rgba,
  SelectionName,
  WindowProperty,
  WindowRequest,
} from "@urxvt-ts/kernel";
import { HeadlessKeyboard } from "./keyboard.ts";
import { HeadlessWindow } from "./window.ts";

const COLORS: Readonly<Record<string, number>> = {
  black: 0x000000,
  white: 0xffffff,
  red: 0xff0000,
  green: 0x00ff00,
  blue: 0x0000ff,
  yellow: 0xffff00,
  cyan: 0x00ffff,
  magenta: 0xff00ff,
  grey80: 0xcccccc,
};

/** An X server in memory. Tests may read and set its fields. */
export class HeadlessDisplay implements Display {
  readonly name = ":headless";
  readonly root = 1;
  readonly keyboard = new HeadlessKeyboard();
  /** Those that have not been destroyed, oldest first. */
  readonly windows: HeadlessWindow[] = [];
  /** By atom, from 1. */
  readonly atoms: string[] = [];
  /** By window, then by atom. */
  readonly properties = new Map<number, Map<number, WindowProperty>>();
  readonly selections = new Map<SelectionName, { owner?: HeadlessWindow; text(): string }>();
  readonly keyGrabs: (KeyGrab & { owner: HeadlessWindow })[] = [];
  /** Keysyms that another program has grabbed. */
  readonly takenKeys = new Set<number>();
  /** Who has pointer and keyboard. */
  grabbedBy: HeadlessWindow | "another program" | undefined;
  /** The window that `XSetInputFocus` last named. */
  inputFocus = 0;
  /** What `xrdb` would have loaded. */
  resources: string | undefined;
  /** What `XListFonts` chooses from. */
  coreFonts: string[] = [];
  wallpaper: Image | undefined;
  private readonly pending: (() => void)[] = [];
  private lastId = 0x100;

  serverResources(): { global?: Uint8Array } {
    return this.resources === undefined ? {} : { global: Buffer.from(this.resources) };
  }

  lookupColor(name: string): Rgba | undefined {
    if (!Object.hasOwn(COLORS, name.toLowerCase())) return undefined;
    const channel = (shift: number) => ((COLORS[name.toLowerCase()] >> shift) & 0xff) * 0x101;
    return { r: channel(16), g: channel(8), b: channel(0), a: 0xffff };
  }

  modifierMasks(): ModifierMasks {
    return { meta: Mod1Mask, numLock: Mod2Mask, level3: Mod5Mask };
  }

  createWindow(request: WindowRequest): HeadlessWindow {
    this.lastId += 2;
    const window = new HeadlessWindow(this, request, this.lastId);
    this.windows.push(window);
    return window;
  }

  retain(): () => void {
    return () => {};
  }

  windowWithId(id: number): HeadlessWindow | undefined {
    return this.windows.find((window) => window.id === id || window.textId === id);
  }

  atom(name: string): number {
    return this.atoms.indexOf(name) + 1 || this.atoms.push(name);
  }

  /** Gives a selection to a window, or without one to another program. */
  offer(name: SelectionName, text: () => string, owner?: HeadlessWindow): void {
    const previous = this.selections.get(name)?.owner;
    this.selections.set(name, { owner, text });
    if (previous && previous !== owner) previous.later((listener) => listener.selectionLost(name));
  }

  /** Events never arrive inside the call that causes them. */
  later(deliver: () => void): void {
    if (this.pending.push(deliver) === 1) setImmediate(() => this.deliver());
  }

  deliver(): void {
    while (this.pending.length > 0) this.pending.shift()?.();
  }
}
