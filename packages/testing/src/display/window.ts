import { ConfigureNotify, MapNotify, PropertyNotify, UnmapNotify } from "@urxvt-ts/api";
import {
  type Background,
  CellRow,
  type Frame,
  type Image,
  type Key,
  type SelectionName,
  type TerminalWindow,
  type WindowAction,
  type WindowGeometry,
  type WindowListener,
  type WindowProperty,
  type WindowRequest,
} from "@urxvt-ts/kernel";
import type { HeadlessDisplay } from "./display.ts";
import { HeadlessWindowSystem } from "./window-system.ts";

const CELL = { cellWidth: 10, cellHeight: 20, ascent: 16 };
const SCREEN = { screenWidth: 1920, screenHeight: 1200 };
const PROPERTY_DELETED = 1;

/** A window that remembers what it was told. Cells are 10 by 20 pixels, whatever the font. */
export class HeadlessWindow implements TerminalWindow {
  readonly id: number;
  readonly textId: number;
  readonly geometry: WindowGeometry;
  readonly system: HeadlessWindowSystem;
  readonly listener: WindowListener;
  readonly display: HeadlessDisplay;
  readonly supportsImages = true;
  mapped = false;
  busy = false;
  /** The window that it is embedded in. */
  parent: HeadlessWindow | undefined;
  /** The last frame, made of the damaged rows of all so far. */
  frame: Frame | undefined;
  framesDrawn = 0;
  title = "";
  iconName = "";
  urgent = false;
  /** Undefined while it is the configured one. */
  pointerShape: string | undefined;
  beeps = 0;
  tracksMotion = false;
  background: Background | undefined;
  readonly actions: WindowAction[] = [];
  private guest: HeadlessWindow | undefined;
  private focused = false;

  constructor(display: HeadlessDisplay, { settings, listener }: WindowRequest, id: number) {
    const spec = /^=?(?:(\d+)x(\d+))?(?:([+-]\d+)([+-]\d+))?/i.exec(settings.text("geometry") ?? "") ?? [];
    const [cols, rows, x, y] = [80, 24, 0, 0].map((otherwise, index) => Number(spec[index + 1] ?? otherwise));
    const border = settings.number("internalBorder");
    this.display = display;
    this.listener = listener;
    this.id = id;
    this.textId = id + 1;
    this.parent = display.windowWithId(settings.number("embed"));
    this.geometry = { ...CELL, ...SCREEN, cols, rows, x, y, textX: border, textY: border, width: 0, height: 0 };
    [this.geometry.width, this.geometry.height] = this.pixelsFor(cols, rows);
    this.system = new HeadlessWindowSystem(this);
  }

  later(deliver: (listener: WindowListener) => void): void {
    this.display.later(() => this.display.windows.includes(this) && deliver(this.listener));
  }

  /** Who gets this window's keys: itself, or the embedded terminal that it passes them on to. */
  get inputTarget(): HeadlessWindow {
    return this.guest && this.display.windows.includes(this.guest) ? this.guest.inputTarget : this;
  }

  forwardTo(guest: HeadlessWindow | undefined): boolean {
    const previous = this.guest;
    this.guest = guest;
    if (previous !== guest) previous?.later(() => previous.setFocus(this.focused && this.guest === previous));
    guest?.later(() => guest.setFocus(this.focused && this.guest === guest));
    return guest !== undefined;
  }

  setFocus(focused: boolean): void {
    this.focused = focused;
    this.listener.focusChanged(focused);
    this.guest?.setFocus(focused);
  }

  show(): void {
    this.setMapped(true);
  }

  setMapped(mapped: boolean): void {
    this.later((listener) => {
      if (mapped === this.mapped) return;
      this.mapped = mapped;
      listener.mapChanged({ ...this.event(mapped ? MapNotify : UnmapNotify), event: this.id }, mapped);
    });
  }

  draw(frame: Frame): void {
    const rows = frame.rows.map((row, y) => {
      const kept = this.frame?.rows[y];
      if (kept?.cols === row.cols && !frame.damaged[y]) return kept;
      const copy = Object.assign(new CellRow(row.cols), { length: row.length, wrapped: row.wrapped });
      for (let col = 0; col < row.cols; col++) copy.copyCell(col, row, col);
      return copy;
    });
    this.frame = { ...frame, rows, damaged: frame.damaged.slice(), cursor: { ...frame.cursor } };
    this.framesDrawn++;
  }

  sync(): void {}

  destroy(): void {
    const { display } = this;
    if (!display.windows.includes(this)) return;
    display.windows.splice(display.windows.indexOf(this), 1);
    this.system.releaseGrabs();
    for (const name of display.selections.keys()) this.disownSelection(name);
  }

  setTitle(title: string): void {
    this.title = title;
    this.setTextProperty("WM_NAME", title);
    this.setTextProperty("_NET_WM_NAME", title);
  }

  setIconName(name: string): void {
    this.iconName = name;
    this.setTextProperty("WM_ICON_NAME", name);
  }

  setTextProperty(name: string, value: string | undefined): void {
    const type = this.display.atom("UTF8_STRING");
    const property = value === undefined ? undefined : { type, format: 8, data: Buffer.from(value) };
    this.storeProperty(this.id, this.display.atom(name), property);
  }

  textProperty(name: string): string | undefined {
    const property = this.system.getProperty(this.id, this.display.atom(name));
    return property && Buffer.from(property.data).toString();
  }

  storeProperty(window: number, atom: number, value: WindowProperty | undefined): void {
    const properties = this.display.properties.get(window) ?? new Map();
    this.display.properties.set(window, properties);
    if (value) properties.set(atom, value);
    else properties.delete(atom);
    const event = { ...this.event(PropertyNotify), window, atom, time: 0, state: value ? 0 : PROPERTY_DELETED };
    this.display.windowWithId(window)?.later((listener) => listener.propertyChanged(event));
  }

  setUrgency(urgent: boolean): void {
    this.urgent = urgent;
  }

  beep(): void {
    this.beeps++;
  }

  resizeCells(cols: number, rows: number): void {
    this.resizePixels(...this.pixelsFor(cols, rows));
  }

  resizePixels(width: number, height: number): void {
    const { geometry, listener } = this;
    if (width === geometry.width && height === geometry.height) return;
    listener.willResize(width, height);
    const cols = Math.max(1, Math.floor((width - 2 * geometry.textX) / CELL.cellWidth));
    const rows = Math.max(1, Math.floor((height - 2 * geometry.textY) / CELL.cellHeight));
    Object.assign(geometry, { cols, rows, width, height });
    listener.resized(cols, rows);
    this.reportGeometry();
  }

  move(x: number, y: number): void {
    if (x === this.geometry.x && y === this.geometry.y) return;
    Object.assign(this.geometry, { x, y });
    this.later((listener) => listener.moved(x, y));
    this.reportGeometry();
  }

  perform(action: WindowAction): void {
    this.actions.push(action);
    if (["iconify", "withdraw", "deiconify"].includes(action)) this.setMapped(action === "deiconify");
  }

  setPointerShape(name: string | undefined): void {
    this.pointerShape = name;
  }

  trackMotion(on: boolean): void {
    this.tracksMotion = on;
  }

  ownSelection(name: SelectionName, text: () => string): boolean {
    this.display.offer(name, text, this);
    return true;
  }

  disownSelection(name: SelectionName): void {
    if (this.display.selections.get(name)?.owner === this) this.display.selections.delete(name);
  }

  requestSelection(name: SelectionName, _time: number, done: (text: string | undefined) => void): void {
    this.later(() => done(this.display.selections.get(name)?.text()));
  }

  lookupKey(keycode: number, state: number): Key {
    return this.display.keyboard.lookup(keycode, state);
  }

  fontNameFor(): string {
    return "headless";
  }

  setBackground(background: Background | undefined): void {
    this.background = background;
  }

  rootImage(): Image | undefined {
    return this.display.wallpaper;
  }

  private pixelsFor(cols: number, rows: number): [width: number, height: number] {
    return [cols * CELL.cellWidth + 2 * this.geometry.textX, rows * CELL.cellHeight + 2 * this.geometry.textY];
  }

  private reportGeometry(): void {
    const { x, y, width, height } = this.geometry;
    const event = { ...this.event(ConfigureNotify), event: this.id, x, y, width, height, above: 0 };
    this.later((listener) => listener.configured(event));
  }

  private event(type: number) {
    return { type, send_event: false, serial: 0, window: this.id };
  }
}
