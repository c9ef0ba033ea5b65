import type { KeyGrab, WindowProperty, WindowSystem } from "@urxvt-ts/kernel";
import type { ServerClock } from "../connection/clock.ts";
import type { Connection } from "../connection/connection.ts";
import { wordRequest } from "../connection/encode.ts";
import type { Watch } from "../connection/event-router.ts";
import { EventMask } from "../connection/events.ts";
import { askProperty, clientMessage } from "../connection/properties.ts";
import type { Keyboard } from "../keyboard/keyboard.ts";
import type { InputRoute } from "./input-route.ts";
import { clamp, MAX_PIXELS } from "./layout.ts";
import { X11ServerCalls } from "./server-calls.ts";
import type { WindowTree } from "./window-tree.ts";
import { setInputFocus } from "./wm-actions.ts";

const Shape = { rectangles: 1, mask: 2, setInputRegion: 2 << 8 } as const;
const GrabMode = { sync: 0, async: 1 } as const;
const GRAB_SUCCESS = 0;
const ALLOW_MODES = { async: [6], sync: [7], replay: [2, 5] } as const;
const ALL_EVENTS = 0x1ffffff;
const POINTER_EVENTS =
  EventMask.ButtonPress |
  EventMask.ButtonRelease |
  EventMask.EnterWindow |
  EventMask.LeaveWindow |
  EventMask.PointerMotion;

const coordinate = (value: number) => clamp(value || 0, -MAX_PIXELS, MAX_PIXELS);
const size = (width: number, height: number) => ({
  width: Math.max(1, coordinate(width)),
  height: Math.max(1, coordinate(height)),
});

/** The X calls of one terminal's extensions. It remembers their grabs and event masks, to undo them in the end. */
export class X11WindowSystem extends X11ServerCalls implements WindowSystem {
  private readonly masks = new Map<number, { mask: number; watch: Watch }>();
  private readonly passiveGrabs = new Map<string, () => void>();
  private grabbing = false;
  /** Replies that are on their way, good until the next request or turn. */
  private listed: { serial: number; values: Map<number, ReturnType<typeof askProperty>> } | undefined;

  constructor(
    x: Connection,
    private readonly clock: ServerClock,
    keyboard: Keyboard,
    private readonly tree: WindowTree,
    private readonly route: InputRoute,
  ) {
    super(x, keyboard);
  }

  /** A host of tabs lists a tab's properties to copy them all, which would be a round trip each. */
  override listProperties(window: number): number[] {
    const { x } = this;
    const atoms = super.listProperties(window);
    if (window !== this.tree.top) return atoms;
    const values = new Map(atoms.map((atom) => [atom, askProperty(x, window, atom)]));
    this.listed = { values, serial: x.serial };
    queueMicrotask(() => values.clear());
    return atoms;
  }

  override getProperty(window: number, property: number): WindowProperty | undefined {
    const values = window === this.tree.top && this.listed?.serial === this.x.serial ? this.listed.values : undefined;
    const asked = values?.get(property);
    values?.delete(property);
    return asked ? asked() : super.getProperty(window, property);
  }

  mapWindow(window: number): void {
    this.x.core.MapWindow(window);
    this.route.mappingAsked(window, true, this.x.serial);
  }

  unmapWindow(window: number): void {
    this.x.core.UnmapWindow(window);
    this.route.mappingAsked(window, false, this.x.serial);
  }

  reparentWindow(window: number, parent: number, x: number, y: number): void {
    this.x.core.ReparentWindow(window, parent, coordinate(x), coordinate(y));
  }

  resizeWindow(window: number, width: number, height: number): void {
    this.x.core.ConfigureWindow(window, size(width, height));
  }

  moveResizeWindow(window: number, x: number, y: number, width: number, height: number): void {
    this.x.core.ConfigureWindow(window, { x: coordinate(x), y: coordinate(y), ...size(width, height) });
  }

  translateCoordinates(from: number, to: number, x: number, y: number): [number, number, number] | undefined {
    const found = this.x.call("TranslateCoordinates", from, to, coordinate(x), coordinate(y));
    return found?.sameScreen ? [found.destX, found.destY, found.child] : undefined;
  }

  changeEventMask(window: number, add: number, remove: number): void {
    // The events come to the handlers that the terminal already has on its windows and the root.
    const entry = this.masks.get(window) ?? { mask: 0, watch: this.x.watch(window, 0, () => {}) };
    entry.mask = (entry.mask | add) & ~remove & ALL_EVENTS;
    entry.watch.setMask(entry.mask);
    this.masks.set(window, entry);
  }

  setInputFocus(window: number, time: number): void {
    setInputFocus(this.x, window, time || this.clock.ofCause());
  }

  forwardInput(window: number): boolean {
    this.x.defer(() => this.route.update());
    return this.route.forwardTo(window);
  }

  setClickThrough(on: boolean): boolean {
    const { x, tree } = this;
    const opcode = x.askExtension("SHAPE")()?.majorOpcode;
    if (!opcode) return false;
    // No rectangles make the input region empty; a mask of None brings back the default one.
    const target = [Shape.setInputRegion, tree.top, 0];
    const request = on
      ? wordRequest(opcode, Shape.rectangles, target)
      : wordRequest(opcode, Shape.mask, [...target, 0]);
    return !x.check(() => x.send(request));
  }

  sendClientMessage(destination: number, mask: number, window: number, type: number, data: readonly number[]): void {
    this.x.core.SendEvent(destination, 0, mask, clientMessage(window, type, data));
  }

  grabKey({ keycode, modifiers, window, ownerEvents, pointerMode, keyboardMode }: KeyGrab): boolean {
    const { core } = this.x;
    const grab = () => core.GrabKey(window, Number(ownerEvents), modifiers, keycode, pointerMode, keyboardMode);
    if (this.x.check(grab)) return false;
    this.passiveGrabs.set(`key ${[keycode, modifiers, window]}`, () => this.ungrabKey(keycode, modifiers, window));
    return true;
  }

  ungrabKey(keycode: number, modifiers: number, window: number): void {
    this.passiveGrabs.delete(`key ${[keycode, modifiers, window]}`);
    this.x.core.UngrabKey(window, keycode, modifiers);
  }

  grabButton(button: number, modifiers: number, window: number): void {
    this.x.core.GrabButton(window, 1, POINTER_EVENTS, GrabMode.sync, GrabMode.sync, 0, 0, button, modifiers);
    this.passiveGrabs.set(`button ${[button, modifiers, window]}`, () => this.ungrabButton(button, modifiers, window));
  }

  ungrabButton(button: number, modifiers: number, window: number): void {
    this.passiveGrabs.delete(`button ${[button, modifiers, window]}`);
    this.x.core.UngrabButton(window, button, modifiers);
  }

  grabInput(time: number, sync: boolean): boolean {
    const { x, tree } = this;
    const mode = sync ? GrabMode.sync : GrabMode.async;
    const pointer = x.ask("GrabPointer", tree.text, 1, POINTER_EVENTS, mode, mode, 0, 0, time);
    const keyboard = x.ask("GrabKeyboard", tree.text, 1, time, mode, mode);
    this.grabbing = pointer() === GRAB_SUCCESS && keyboard() === GRAB_SUCCESS;
    if (!this.grabbing) this.ungrabInput();
    return this.grabbing;
  }

  ungrabInput(): void {
    this.grabbing = false;
    this.x.core.UngrabKeyboard(0);
    this.x.core.UngrabPointer(0);
  }

  allowEvents(mode: keyof typeof ALLOW_MODES): void {
    for (const each of ALLOW_MODES[mode]) this.x.core.AllowEvents(each, 0);
  }

  dispose(): void {
    if (this.grabbing) this.ungrabInput();
    for (const undo of this.passiveGrabs.values()) undo();
    for (const { watch } of this.masks.values()) watch.stop();
    this.masks.clear();
  }
}
