import type {
  Background,
  Frame,
  Image,
  Key,
  SelectionName,
  TerminalWindow,
  WindowAction,
  WindowGeometry,
  WindowRequest,
} from "@urxvt-ts/kernel";
import type { ServerClock } from "../connection/clock.ts";
import type { Connection } from "../connection/connection.ts";
import { getProperty, unpackWords } from "../connection/properties.ts";
import type { ComposeTables } from "../keyboard/composer.ts";
import { KeyInput } from "../keyboard/key-input.ts";
import type { Keyboard } from "../keyboard/keyboard.ts";
import type { PaintDisplay } from "../paint/paint-display.ts";
import { WindowPainter } from "../paint/window-painter.ts";
import { Scrollbar } from "../scrollbar/scrollbar.ts";
import type { SelectionOwner } from "../selection/owner.ts";
import { WindowSelections } from "../selection/window-selections.ts";
import { FirstMapping } from "./first-mapping.ts";
import { type ImageReader, setIcon } from "./icon.ts";
import type { InputRoute } from "./input-route.ts";
import { inputSite } from "./input-site.ts";
import { initialBox } from "./layout.ts";
import { metricsOf, Placement } from "./placement.ts";
import { Pointer } from "./pointer.ts";
import { StartupNotice } from "./startup.ts";
import { UserTime } from "./user-time.ts";
import { chooseVisual, freeVisual } from "./visual.ts";
import { WindowEvents } from "./window-events.ts";
import { X11WindowSystem } from "./window-system.ts";
import { createWindows, destroyWindows, findParent } from "./window-tree.ts";
import { WmActions } from "./wm-actions.ts";
import { WmProperties } from "./wm-properties.ts";

/** What the windows of a display share. */
export interface SharedParts {
  x: Connection;
  clock: ServerClock;
  keyboard: Keyboard;
  composeTables: ComposeTables;
  selectionOwner: SelectionOwner;
  paint: PaintDisplay;
  readImage: ImageReader;
  windows: Set<X11Window>;
}

/** A terminal's window: puts the parts together, and passes each call on to the part that serves it. */
export class X11Window implements TerminalWindow {
  readonly id: number;
  readonly textId: number;
  readonly geometry: WindowGeometry;
  readonly system: X11WindowSystem;
  readonly supportsImages: boolean;
  readonly awaitsPlacement: boolean;
  readonly readsPackedRows = true;

  private readonly host: X11Window | undefined;
  private readonly route: InputRoute;
  private readonly firstMapping: FirstMapping;
  private readonly userTime: UserTime | undefined;
  /** Undefined once the window is destroyed. */
  private live:
    | {
        x: Connection;
        painter: WindowPainter;
        scrollbar: Scrollbar;
        properties: WmProperties;
        placement: Placement;
        pointer: Pointer;
        actions: WmActions;
        keys: KeyInput;
        events: WindowEvents;
        selections: WindowSelections;
      }
    | undefined;
  private readonly cursor = { row: 0, col: 0 };
  /** Run last to first. */
  private readonly cleanups: (() => void)[] = [];

  constructor(
    private readonly display: SharedParts,
    readonly request: WindowRequest,
  ) {
    const { x, clock } = display;
    const { settings, palette, warn, listener } = request;
    const owned = <Part extends { dispose(): void }>(part: Part) => {
      this.cleanups.push(() => part.dispose());
      return part;
    };
    const parent = findParent(x, settings);
    const host = [...display.windows].find(({ id, textId }) => id === parent.id || textId === parent.id);
    const inTerminal = host !== undefined;
    const visual = chooseVisual(x, settings, warn);
    const painterListener = {
      needsFrame: () => listener.needsFrame(),
      frameShown: () => listener.frameShown(),
      cellChanged: () => this.live?.placement.remeasure(),
    };
    const painter = new WindowPainter(display.paint, { settings, palette, warn, visual, listener: painterListener });
    const box = initialBox(settings, metricsOf(settings, painter), parent);
    const tree = createWindows(x, parent.id, box, visual);
    // Ends last, so that the window is gone while a clipboard manager takes its copy.
    const selections = owned(new WindowSelections(x, clock, display.selectionOwner, request));
    this.cleanups.push(
      () => freeVisual(x, visual),
      () => destroyWindows(x, tree),
    );
    owned(painter).attach(tree.top, tree.text);

    const act = listener.scrollbar.bind(listener);
    const scrollbar = owned(new Scrollbar(painter, tree.scrollbar, { settings, act }));
    const properties = new WmProperties(x, tree.top, request, box);
    setIcon(x, tree.top, request, display.readImage);
    const shared = { x, request, tree, parent, inTerminal, painter, scrollbar };
    const placement = new Placement({ ...shared, box, properties });
    const pointer = owned(new Pointer(x, tree, request));
    const keys = owned(new KeyInput(display, request, () => inputSite(this, painter, this.cursor)));
    const firstMapping = owned(new FirstMapping(x, host?.firstMapping, () => placement.catchUp()));
    const userTime = parent.managed ? new UserTime(x, tree.top) : host?.userTime;
    const input = { clock, pointer, keys, userTime, hostRoute: host?.route };
    const events = owned(new WindowEvents({ ...shared, ...input, placement, firstMapping }));
    const actions = new WmActions(x, clock, tree.top, placement, properties);

    const startup = owned(new StartupNotice(x, tree.top, request.env.DESKTOP_STARTUP_ID));
    userTime?.note(startup.launchTime);
    if (startup.open) firstMapping.whenPlaced(() => startup.end());

    this.id = tree.top;
    this.host = host;
    this.route = events.route;
    this.firstMapping = firstMapping;
    this.userTime = userTime;
    this.awaitsPlacement = inTerminal || (parent.managed && !settings.flag("override-redirect") && !this.startsAsIcon);
    this.textId = tree.text;
    this.geometry = placement.geometry;
    this.supportsImages = painter.supportsImages;
    this.system = owned(new X11WindowSystem(x, clock, display.keyboard, tree, events.route));
    this.live = { x, painter, scrollbar, properties, placement, pointer, actions, keys, events, selections };
    this.cleanups.push(
      palette.onChange(() => pointer.update()),
      settings.onChange((name) => {
        for (const part of [properties, pointer, placement, keys]) part.follow(name);
        events.selectMotion();
      }),
    );
  }

  get mapped(): boolean {
    return this.live !== undefined && (this.route.mappedByRequest ?? this.live.events.mapped);
  }

  get unfinished(): boolean {
    return this.live?.painter.unfinished ?? false;
  }

  get busy(): boolean {
    return this.live !== undefined && (this.live.painter.busy || this.live.keys.burst.running);
  }

  show(): void {
    if (!this.live) return;
    this.live.x.core.MapWindow(this.id);
    this.live.x.flush();
    if (!this.startsAsIcon) this.firstMapping.requested();
  }

  whenPlaced(done: () => void): void {
    this.firstMapping.whenPlaced(done);
  }

  draw(frame: Frame): void {
    this.live?.scrollbar.update(frame);
    this.live?.painter.draw(frame);
    this.cursor.row = frame.cursor.row;
    this.cursor.col = frame.cursor.col;
    this.live?.keys.frameDrawn();
  }

  sync(): void {
    this.live?.x.sync();
  }

  destroy(): void {
    this.live = undefined;
    for (const cleanup of this.cleanups.splice(0).reverse()) cleanup();
    this.display.x.flush();
    this.display.windows.delete(this);
  }

  setTitle(title: string): void {
    this.live?.properties.setTitle(title);
  }

  setIconName(name: string): void {
    this.live?.properties.setIconName(name);
  }

  setTextProperty(name: string, value: string | undefined): void {
    this.live?.properties.setText(name, value);
  }

  textProperty(name: string): string | undefined {
    return this.live?.properties.text(name);
  }

  setUrgency(urgent: boolean): void {
    this.live?.properties.setUrgency(urgent);
  }

  beep(): void {
    this.live?.x.core.Bell(0);
  }

  resizeCells(cols: number, rows: number): void {
    this.live?.placement.resizeCells(cols, rows);
  }

  move(x: number, y: number): void {
    this.outermost?.placement.move(x, y);
  }

  perform(action: WindowAction): void {
    if (action === "refresh") this.live?.painter.refresh();
    else this.outermost?.actions.perform(action);
  }

  setPointerShape(name: string | undefined): void {
    this.live?.pointer.setShape(name);
  }

  trackMotion(on: boolean): void {
    this.live?.events.selectMotion(on);
  }

  ownSelection(name: SelectionName, text: () => string, time: number): boolean {
    return this.live?.selections.own(name, text, time) ?? false;
  }

  disownSelection(name: SelectionName): void {
    this.live?.selections.disown(name);
  }

  requestSelection(name: SelectionName, time: number, done: (text: string | undefined) => void): void {
    this.live?.selections.fetch(name, time, done);
  }

  lookupKey(keycode: number, state: number): Key {
    return this.display.keyboard.lookup(keycode, state);
  }

  fontNameFor(code: number, attributes: number): string {
    return this.live?.painter.fontNameFor(code, attributes) ?? "";
  }

  setBackground(background: Background | undefined): void {
    this.live?.painter.setBackground(background);
    this.live?.scrollbar.showImage(background?.area === "window");
  }

  rootImage(): Image | undefined {
    if (!this.live) return undefined;
    const { x, painter } = this.live;
    const property = (name: string) => getProperty(x, x.screen.root, x.atoms.get(name));
    const [pixmap] = unpackWords((property("_XROOTPMAP_ID") ?? property("ESETROOT_PMAP_ID"))?.data);
    return pixmap ? painter.readPixmap(pixmap) : undefined;
  }

  /** To its program, a tab is the whole window: moving or mapping it alone would hide it, or the current tab. */
  private get outermost(): X11Window["live"] {
    return this.live && this.host?.route.forwarding ? this.host.outermost : this.live;
  }

  private get startsAsIcon(): boolean {
    return this.request.settings.flag("iconic") || this.request.settings.flag("dockapp");
  }
}
