import { AnyModifier } from "@urxvt-ts/api";
import type { KeyGrab, WindowProperty, WindowSystem } from "@urxvt-ts/kernel";
import type { HeadlessDisplay } from "./display.ts";
import type { HeadlessWindow } from "./window.ts";

/** The raw X calls of one headless window. */
export class HeadlessWindowSystem implements WindowSystem {
  readonly root: number;
  /** By window, the events that extensions have asked for. */
  readonly eventMasks = new Map<number, number>();
  /** As "BUTTON MODIFIERS WINDOW". */
  readonly buttonGrabs = new Set<string>();
  clickThrough = false;
  readonly allowedEvents: string[] = [];
  readonly clientMessages: {
    destination: number;
    mask: number;
    window: number;
    type: string | undefined;
    data: number[];
  }[] = [];
  private readonly window: HeadlessWindow;
  private readonly display: HeadlessDisplay;

  constructor(window: HeadlessWindow) {
    this.window = window;
    this.display = window.display;
    this.root = window.display.root;
  }

  internAtom(name: string, onlyIfExists: boolean): number {
    return onlyIfExists ? this.display.atoms.indexOf(name) + 1 : this.display.atom(name);
  }

  atomName(atom: number): string | undefined {
    return this.display.atoms[atom - 1];
  }

  listProperties(window: number): number[] {
    return [...(this.display.properties.get(window)?.keys() ?? [])];
  }

  getProperty(window: number, property: number): WindowProperty | undefined {
    return this.display.properties.get(window)?.get(property);
  }

  changeProperty(window: number, property: number, value: WindowProperty): void {
    this.window.storeProperty(window, property, { ...value, data: Buffer.from(value.data) });
  }

  deleteProperty(window: number, property: number): void {
    this.window.storeProperty(window, property, undefined);
  }

  mapWindow(window: number): void {
    this.topLevel(window)?.setMapped(true);
  }

  unmapWindow(window: number): void {
    this.topLevel(window)?.setMapped(false);
  }

  reparentWindow(window: number, parent: number, x: number, y: number): void {
    const moved = this.topLevel(window);
    if (moved) moved.parent = this.display.windowWithId(parent);
    moved?.move(x, y);
  }

  moveResizeWindow(window: number, x: number, y: number, width: number, height: number): void {
    this.topLevel(window)?.move(x, y);
    this.resizeWindow(window, width, height);
  }

  resizeWindow(window: number, width: number, height: number): void {
    const resized = this.topLevel(window);
    resized?.later(() => resized.resizePixels(width, height));
  }

  translateCoordinates(
    from: number,
    to: number,
    x: number,
    y: number,
  ): [x: number, y: number, child: number] | undefined {
    const source = this.originOf(from);
    const target = this.originOf(to);
    return source && target && [source.x + x - target.x, source.y + y - target.y, 0];
  }

  changeEventMask(window: number, add: number, remove: number): void {
    this.eventMasks.set(window, ((this.eventMasks.get(window) ?? 0) | add) & ~remove);
  }

  setInputFocus(window: number): void {
    this.display.inputFocus = window;
  }

  forwardInput(window: number): boolean {
    const guest = this.topLevel(window);
    return this.window.forwardTo(guest?.parent === this.window ? guest : undefined);
  }

  inputFocus(): number {
    return this.display.inputFocus;
  }

  listFonts(pattern: string): string[] {
    const source = pattern.replace(/[^\w-]/g, (char) => (char === "*" ? ".*" : char === "?" ? "." : `\\${char}`));
    return this.display.coreFonts.filter((name) => RegExp(`^${source}$`, "i").test(name));
  }

  setClickThrough(on: boolean): boolean {
    this.clickThrough = on;
    return true;
  }

  sendClientMessage(destination: number, mask: number, window: number, type: number, data: readonly number[]): void {
    this.clientMessages.push({ destination, mask, window, type: this.atomName(type), data: [...data] });
  }

  grabKey(grab: KeyGrab): boolean {
    const { keyboard, takenKeys, keyGrabs } = this.display;
    if (takenKeys.has(keyboard.keysymAt(grab.keycode, 0))) return false;
    keyGrabs.push({ ...grab, owner: this.window });
    return true;
  }

  ungrabKey(keycode: number, modifiers: number, window: number): void {
    this.dropKeyGrabs(
      (grab) => grab.keycode === keycode && grab.window === window && [grab.modifiers, AnyModifier].includes(modifiers),
    );
  }

  grabButton(button: number, modifiers: number, window: number): void {
    this.buttonGrabs.add(`${button} ${modifiers} ${window}`);
  }

  ungrabButton(button: number, modifiers: number, window: number): void {
    this.buttonGrabs.delete(`${button} ${modifiers} ${window}`);
  }

  grabInput(): boolean {
    if (this.display.grabbedBy === "another program") return false;
    this.display.grabbedBy = this.window;
    return true;
  }

  ungrabInput(): void {
    if (this.display.grabbedBy === this.window) this.display.grabbedBy = undefined;
  }

  allowEvents(mode: string): void {
    this.allowedEvents.push(mode);
  }

  keysymToKeycode(keysym: number): number {
    return this.display.keyboard.keycodeOf(keysym);
  }

  keycodeToKeysym(keycode: number, index: number): number {
    return this.display.keyboard.keysymAt(keycode, index);
  }

  releaseGrabs(): void {
    this.ungrabInput();
    this.dropKeyGrabs(() => true);
  }

  private dropKeyGrabs(matches: (grab: KeyGrab) => boolean): void {
    const { keyGrabs } = this.display;
    keyGrabs.splice(0, keyGrabs.length, ...keyGrabs.filter((grab) => grab.owner !== this.window || !matches(grab)));
  }

  private topLevel(id: number): HeadlessWindow | undefined {
    return this.display.windows.find((window) => window.id === id);
  }

  private originOf(id: number): { x: number; y: number } | undefined {
    if (id === this.root) return { x: 0, y: 0 };
    const window = this.display.windowWithId(id);
    if (!window) return undefined;
    const { x, y, textX, textY } = window.geometry;
    const outer = this.originOf(window.parent?.id ?? this.root) ?? { x: 0, y: 0 };
    const inText = id === window.textId;
    return { x: outer.x + x + (inText ? textX : 0), y: outer.y + y + (inText ? textY : 0) };
  }
}
