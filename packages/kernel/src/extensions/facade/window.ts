import { CurrentTime, GrabModeAsync, type WindowCalls } from "@urxvt-ts/api";
import { keysymFromName, keysymName } from "@urxvt-ts/input";
import { pointerShapeNamed, type ServerCalls, type WindowSystem } from "../../display/index.ts";
import type { ExtensionHostOptions } from "../options.ts";
import {
  type Calls,
  type Context,
  contextOf,
  type Facade,
  holdState,
  integer,
  ownerOf,
  terminalForRequests,
} from "./context.ts";

export type Uses = Context<"startsHidden" | "mouse" | "locale" | "palette" | "display" | "built", "eventMasks"> &
  Pick<ExtensionHostOptions, "readImage">;

const MAX_IMAGE_PIXELS = 1 << 27;

const systemOf = (facade: Facade<Uses>): WindowSystem => terminalForRequests(facade).window.system;
const serverOf = (facade: Facade<Uses>): ServerCalls => {
  const terminal = terminalForRequests(facade);
  return (terminal.built ? undefined : terminal.display.server) ?? terminal.window.system;
};
const textWindow = (facade: Facade<Uses>): number => terminalForRequests(facade).window.textId;

export const windowCalls: Calls<WindowCalls, Uses> = {
  window_action(action) {
    terminalForRequests(this).window.perform(action);
  },
  window_resize(cols, rows) {
    terminalForRequests(this).window.resizeCells(integer(cols, "ncol"), integer(rows, "nrow"));
  },
  set_urgency(urgent) {
    terminalForRequests(this).window.setUrgency(Boolean(urgent));
  },
  start_hidden() {
    terminalForRequests(this).startsHidden = true;
  },
  set_click_through(on) {
    const system = systemOf(this);
    holdState(this, "click-through", on ? () => system.setClickThrough(false) : undefined);
    return system.setClickThrough(Boolean(on));
  },
  pointer_shape(name) {
    const { mouse } = terminalForRequests(this);
    if (name !== undefined && !pointerShapeNamed(name)) throw new RangeError(`there is no pointer shape "${name}"`);
    mouse.setShape("extension", name);
    holdState(this, "pointer shape", name === undefined ? undefined : () => mouse.setShape("extension", undefined));
  },
  get screen_size(): [number, number] {
    const { screenWidth, screenHeight } = terminalForRequests(this).window.geometry;
    return [screenWidth, screenHeight];
  },

  vt_emask_add(mask) {
    this.XChangeInput(textWindow(this), mask);
  },
  grab_button(button, modifiers, given) {
    const system = systemOf(this);
    const window = given ?? textWindow(this);
    system.grabButton(button, modifiers, window);
    holdState(this, `button ${button} ${modifiers} ${window}`, () => system.ungrabButton(button, modifiers, window));
  },
  ungrab_button(button, modifiers, given) {
    const window = given ?? textWindow(this);
    systemOf(this).ungrabButton(button, modifiers, window);
    holdState(this, `button ${button} ${modifiers} ${window}`, undefined);
  },
  grab(time, sync) {
    const system = systemOf(this);
    const grabbed = system.grabInput(time, Boolean(sync));
    if (grabbed) holdState(this, "grab", () => system.ungrabInput());
    return grabbed;
  },
  ungrab() {
    systemOf(this).ungrabInput();
    holdState(this, "grab", undefined);
  },
  allow_events_async() {
    systemOf(this).allowEvents("async");
  },
  allow_events_sync() {
    systemOf(this).allowEvents("sync");
  },
  allow_events_replay() {
    systemOf(this).allowEvents("replay");
  },

  DefaultRootWindow() {
    return serverOf(this).root;
  },
  XInternAtom(name, onlyIfExists) {
    return serverOf(this).internAtom(name, Boolean(onlyIfExists));
  },
  XGetAtomName(atom) {
    return serverOf(this).atomName(atom);
  },
  XListProperties(window) {
    return serverOf(this).listProperties(window);
  },
  XGetWindowProperty(window, property) {
    const value = serverOf(this).getProperty(window, property);
    return value && [value.type, value.format, Buffer.from(value.data)];
  },
  XChangeProperty(window, property, type, format, octets) {
    const data = terminalForRequests(this).locale.octets(octets);
    if (![8, 16, 32].includes(format) || data.length % (format / 8) !== 0) {
      throw new RangeError(`${data.length} bytes are not a property of format ${format}`);
    }
    serverOf(this).changeProperty(window, property, { type, format, data });
  },
  XChangeWindowProperty(...args) {
    this.XChangeProperty(...args);
  },
  XDeleteProperty(window, property) {
    serverOf(this).deleteProperty(window, property);
  },
  XMapWindow(window) {
    systemOf(this).mapWindow(window);
  },
  XUnmapWindow(window) {
    systemOf(this).unmapWindow(window);
  },
  XReparentWindow(window, parent, x = 0, y = 0) {
    systemOf(this).reparentWindow(window, parent, x, y);
  },
  XMoveResizeWindow(window, x, y, width, height) {
    systemOf(this).moveResizeWindow(window, x, y, width, height);
  },
  XResizeWindow(window, width, height) {
    systemOf(this).resizeWindow(window, width, height);
  },
  XTranslateCoordinates(from, to, x, y) {
    return systemOf(this).translateCoordinates(from, to, x, y);
  },
  XChangeInput(window, add, remove = 0) {
    const change = maskChanger(this, window);
    change(add, remove);
    holdState(this, `events ${window}`, () => change(0, ~0));
  },
  XSetInputFocus(window, time = CurrentTime) {
    systemOf(this).setInputFocus(window, time);
  },
  XGetInputFocus() {
    return serverOf(this).inputFocus();
  },
  forward_input(window) {
    const system = systemOf(this);
    holdState(this, "forwarded input", window ? () => system.forwardInput?.(0) : undefined);
    return system.forwardInput?.(window) ?? false;
  },
  XListFonts(pattern) {
    return serverOf(this).listFonts(pattern);
  },
  XSendClientMessage(destination, mask, window, type, data) {
    systemOf(this).sendClientMessage(destination, mask, window, type, data);
  },
  XGrabKey(keycode, modifiers, given, ownerEvents = true, pointerMode = GrabModeAsync, keyboardMode = GrabModeAsync) {
    const system = systemOf(this);
    const window = given ?? textWindow(this);
    if (!system.grabKey({ keycode, modifiers, window, ownerEvents, pointerMode, keyboardMode })) return false;
    holdState(this, `key ${keycode} ${modifiers} ${window}`, () => system.ungrabKey(keycode, modifiers, window));
    return true;
  },
  XUngrabKey(keycode, modifiers, given) {
    const window = given ?? textWindow(this);
    systemOf(this).ungrabKey(keycode, modifiers, window);
    holdState(this, `key ${keycode} ${modifiers} ${window}`, undefined);
  },
  XStringToKeysym: (name) => keysymFromName(name) ?? 0,
  XKeysymToString: (keysym) => keysymName(keysym),
  XKeysymToKeycode(keysym) {
    return serverOf(this).keysymToKeycode(keysym);
  },
  XKeycodeToKeysym(keycode, index) {
    return serverOf(this).keycodeToKeysym(keycode, index);
  },

  get has_render() {
    return terminalForRequests(this).window.supportsImages;
  },
  background_geometry(border) {
    const { x, y, width, height, textX, textY, cols, rows, cellWidth, cellHeight } =
      terminalForRequests(this).window.geometry;
    return border ? [x + textX, y + textY, cols * cellWidth, rows * cellHeight] : [x, y, width, height];
  },
  new_img(width, height) {
    const fits =
      [width, height].every((side) => Number.isInteger(side) && side > 0) && width * height <= MAX_IMAGE_PIXELS;
    if (!fits) throw new RangeError(`an image cannot be ${width}x${height} pixels`);
    return { width, height, data: new Uint8Array(width * height * 4) };
  },
  new_img_from_root() {
    return terminalForRequests(this).window.rootImage();
  },
  new_img_from_file(path) {
    return contextOf(this).readImage(path);
  },
  set_background(image, { x = 0, y = 0, repeat = true, border = false, premultiplied, replace } = {}) {
    const { window } = terminalForRequests(this);
    const { width, height, data } = image;
    if (data.length !== width * height * 4)
      throw new RangeError(`${data.length} bytes are not ${width}x${height} pixels`);
    window.setBackground({ image, x, y, repeat, area: border ? "text" : "window", premultiplied, replace });
    holdState(this, "background", () => window.setBackground(undefined));
  },
  clr_background() {
    terminalForRequests(this).window.setBackground(undefined);
    holdState(this, "background", undefined);
  },
  parse_color(spec) {
    const color = terminalForRequests(this).palette.parse(spec);
    return color && { ...color };
  },
};

/** Edits what the caller asks of a window. An event stays selected while any extension wants it. */
function maskChanger(facade: Facade<Uses>, window: number): (add: number, remove: number) => void {
  const { eventMasks } = contextOf(facade).shared;
  const system = systemOf(facade);
  const owner = ownerOf(facade);
  return (add, remove) => {
    const masks = eventMasks.get(window) ?? new Map();
    const union = () => [...masks.values()].reduce((all, mask) => all | mask, 0);
    const before = union();
    masks.set(owner, ((masks.get(owner) ?? 0) | add) & ~remove);
    if (masks.get(owner) === 0) masks.delete(owner);
    if (masks.size > 0) eventMasks.set(window, masks);
    else eventMasks.delete(window);
    const after = union();
    if (after !== before) system.changeEventMask(window, after & ~before, before & ~after);
  };
}
