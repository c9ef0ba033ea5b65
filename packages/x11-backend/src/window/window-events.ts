import type { WindowRequest } from "@urxvt-ts/kernel";
import type { ServerClock } from "../connection/clock.ts";
import type { Connection } from "../connection/connection.ts";
import type { Watch } from "../connection/event-router.ts";
import {
  type ButtonEvent,
  type ClientMessageEvent,
  EventMask,
  EventType,
  type KeyEvent,
  type WindowEvent,
} from "../connection/events.ts";
import type { KeyInput } from "../keyboard/key-input.ts";
import type { WindowPainter } from "../paint/window-painter.ts";
import { type Scrollbar, scrollbarWidth } from "../scrollbar/scrollbar.ts";
import type { FirstMapping } from "./first-mapping.ts";
import { Focus } from "./focus.ts";
import { InputRoute } from "./input-route.ts";
import type { Placement } from "./placement.ts";
import type { Pointer } from "./pointer.ts";
import type { UserTime } from "./user-time.ts";
import type { Parent, WindowTree } from "./window-tree.ts";
import { sendToWindowManager } from "./wm-actions.ts";

const BUTTONS = EventMask.ButtonPress | EventMask.ButtonRelease;
const SURFACE_EVENTS = BUTTONS | EventMask.ButtonMotion | EventMask.Exposure;
const KEYS_AND_FOCUS =
  EventMask.KeyPress | EventMask.KeyRelease | EventMask.FocusChange | EventMask.EnterWindow | EventMask.LeaveWindow;
const TOP_EVENTS = KEYS_AND_FOCUS | BUTTONS | EventMask.StructureNotify | EventMask.PropertyChange;
const XEmbed = { focusIn: 4, focusOut: 5 } as const;

const isWheel = (button: number) => button >= 4 && button <= 7;

interface Parts {
  x: Connection;
  clock: ServerClock;
  request: WindowRequest;
  tree: WindowTree;
  parent: Parent;
  /** Set if the parent is a terminal of this process, whose extension passes on its focus. */
  hostRoute: InputRoute | undefined;
  firstMapping: FirstMapping;
  userTime: UserTime | undefined;
  painter: WindowPainter;
  scrollbar: Scrollbar;
  placement: Placement;
  pointer: Pointer;
  keys: KeyInput;
}

/** Takes the events of a terminal's windows to the parts that they concern. */
export class WindowEvents {
  mapped = false;
  readonly route: InputRoute;
  private motionWanted = false;
  private heldRootKey = 0;
  private readonly focus: Focus;
  private readonly textWatch: Watch;
  private readonly watches: Watch[];

  constructor(private readonly parts: Parts) {
    const { x, tree, hostRoute, request, keys } = parts;
    this.route = new InputRoute(tree.top, hostRoute, {
      key: (event, packet) => this.takeKey(event, packet),
      focus: (within) => request.listener.focusChanged(within),
      typing: (here) => keys.focusChanged(here),
    });
    this.focus = new Focus(!hostRoute, (focused) => this.route.setFocus(focused));
    this.textWatch = x.watch(tree.text, 0, (event, packet) => this.onText(event, packet));
    this.watches = [
      this.textWatch,
      x.watch(tree.top, TOP_EVENTS, (event, packet) => this.onTop(event, packet)),
      x.watch(tree.scrollbar, SURFACE_EVENTS, (event) => this.onScrollbar(event)),
      x.watch(x.screen.root, EventMask.PropertyChange | EventMask.StructureNotify, (event) => this.onRoot(event)),
    ];
    this.selectMotion();
  }

  /** Motion with no button down wakes the process, so it is selected only while something needs it. */
  selectMotion(wanted = this.motionWanted): void {
    this.motionWanted = wanted;
    const needed = wanted || this.parts.request.settings.flag("pointerBlank");
    this.textWatch.setMask(SURFACE_EVENTS | (needed ? EventMask.PointerMotion : 0));
  }

  dispose(): void {
    for (const watch of this.watches) watch.stop();
    this.route.dispose();
  }

  private onText(event: WindowEvent, packet: Buffer): void {
    const { request, painter, pointer } = this.parts;
    if (this.isStaleMotion(event) || request.listener.textWindowEvent(event)) return;
    switch (event.type) {
      case EventType.Expose:
      case EventType.GraphicsExpose:
        painter.expose(event.x, event.y, event.width, event.height);
        break;
      case EventType.KeyPress:
      case EventType.KeyRelease:
        this.onKey(this.inTop(event), packet);
        break;
      case EventType.ButtonPress:
      case EventType.ButtonRelease:
        this.onButton(event);
        break;
      case EventType.MotionNotify:
        pointer.used();
        request.listener.motion(event);
        break;
    }
  }

  private onTop(event: WindowEvent, packet: Buffer): void {
    const { request, keys } = this.parts;
    switch (event.type) {
      case EventType.KeyPress:
      case EventType.KeyRelease:
        this.onKey(event, packet);
        break;
      case EventType.ButtonPress:
      case EventType.ButtonRelease:
        if (isWheel(event.button)) this.onButton(this.inText(event));
        break;
      case EventType.FocusIn:
      case EventType.FocusOut:
      case EventType.EnterNotify:
      case EventType.LeaveNotify:
        keys.forgetHeldKey();
        this.focus.handle(event, this.route.forwarding);
        break;
      case EventType.PropertyNotify:
        request.listener.propertyChanged(event);
        break;
      case EventType.ClientMessage:
        if (event.format === 32) this.onMessage(event);
        break;
      default:
        if ("event" in event && event.window === this.parts.tree.top) this.onStructure(event);
    }
  }

  private onStructure(event: WindowEvent): void {
    const { request, placement } = this.parts;
    switch (event.type) {
      case EventType.ConfigureNotify:
        if (!event.send_event) Object.assign(this.route.origin, { x: event.x, y: event.y });
        placement.configured(event);
        request.listener.configured(event);
        break;
      case EventType.MapNotify:
      case EventType.UnmapNotify:
        this.mapped = event.type === EventType.MapNotify;
        this.route.mappingReported(event.serial);
        if (this.mapped) this.parts.firstMapping.settle();
        request.listener.mapChanged(event, this.mapped);
        break;
      case EventType.ReparentNotify:
        placement.locate();
        break;
      case EventType.DestroyNotify:
        request.listener.lost("the window was destroyed by another program");
        break;
    }
  }

  private onScrollbar(event: WindowEvent): void {
    const { scrollbar } = this.parts;
    if (event.type === EventType.Expose && event.count === 0) scrollbar.expose();
    else if (event.type === EventType.MotionNotify && !this.isStaleMotion(event)) scrollbar.drag(event.y);
    else if (event.type === EventType.ButtonPress || event.type === EventType.ButtonRelease) {
      if (isWheel(event.button)) this.onButton(this.inText(event));
      else if (event.type === EventType.ButtonPress) scrollbar.press(event.button, event.y);
      else scrollbar.release();
    }
  }

  private onRoot(event: WindowEvent): void {
    const { x, request, placement } = this.parts;
    if (event.type === EventType.KeyPress || event.type === EventType.KeyRelease) {
      this.asUser(event, () => this.onRootKey(event));
      return;
    }
    if (request.listener.rootEvent(event)) return;
    if (event.type === EventType.ConfigureNotify && event.window === x.screen.root) {
      Object.assign(placement.geometry, { screenWidth: event.width, screenHeight: event.height });
    } else if (event.type === EventType.PropertyNotify) {
      const isWallpaper = event.atom === x.atoms.get("_XROOTPMAP_ID") || event.atom === x.atoms.get("ESETROOT_PMAP_ID");
      if (isWallpaper) request.listener.rootPixmapChanged();
    }
  }

  /** We had XKB leave out the releases between repeats, but they are how an extension knows that its hotkey is held. */
  private onRootKey(event: KeyEvent): void {
    const pressed = event.type === EventType.KeyPress ? event.keycode : 0;
    if (pressed && pressed === this.heldRootKey) {
      this.parts.request.listener.rootEvent({ ...event, type: EventType.KeyRelease });
    }
    this.heldRootKey = pressed;
    this.parts.request.listener.rootEvent(event);
  }

  private onKey(event: KeyEvent, packet: Buffer): void {
    if (event.type === EventType.KeyRelease && event.keycode === this.heldRootKey) this.heldRootKey = 0;
    this.asUser(event, () => this.route.key(event, packet));
  }

  private takeKey(event: KeyEvent, packet: Buffer): void {
    if (event.type === EventType.KeyPress) this.parts.pointer.typed();
    this.parts.keys.handle(this.inText(event), packet);
  }

  private onButton(event: ButtonEvent): void {
    const { listener } = this.parts.request;
    this.parts.pointer.used();
    const pressed = event.type === EventType.ButtonPress;
    this.asUser(event, () => (pressed ? listener.buttonPress(event) : listener.buttonRelease(event)));
  }

  /** What `handle` asks of the window manager or the server bears the event's time. */
  private asUser({ type, time, send_event }: KeyEvent | ButtonEvent, handle: () => void): void {
    const realTime = send_event ? 0 : time;
    if (type === EventType.KeyPress || type === EventType.ButtonPress) this.parts.userTime?.note(realTime);
    this.parts.clock.during(realTime, handle);
  }

  private onMessage(event: ClientMessageEvent): void {
    const { x, request, parent } = this.parts;
    const { message_type: type, l0, l1, l2 } = event;
    const isProtocol = type === x.atoms.get("WM_PROTOCOLS");
    const protocol = !isProtocol ? "none" : l0 === x.atoms.get("WM_DELETE_WINDOW") ? "delete" : "other";
    if (request.listener.clientMessage(event, protocol)) return;
    if (isProtocol && l0 === x.atoms.get("_NET_WM_PING")) sendToWindowManager(x, x.screen.root, type, [l0, l1, l2]);
    const isFocusNews = parent.embedding && (l1 === XEmbed.focusIn || l1 === XEmbed.focusOut);
    if (isFocusNews && type === x.atoms.get("_XEMBED")) this.focus.assign(l1 === XEmbed.focusIn);
  }

  /** The terminal wants coordinates relative to the text window. */
  private inText<Event extends KeyEvent | ButtonEvent>(event: Event): Event {
    const { tree, placement, request } = this.parts;
    const { textX, textY, width } = placement.geometry;
    const inRightBar = event.window === tree.scrollbar && request.settings.flag("scrollBar_right");
    const left = inRightBar ? width - scrollbarWidth(request.settings) : 0;
    return { ...event, x: event.x + left - textX, y: event.y - textY };
  }

  private inTop(event: KeyEvent): KeyEvent {
    const { textX, textY } = this.parts.placement.geometry;
    return { ...event, x: event.x + textX, y: event.y + textY };
  }

  /** Another motion in the same window is waiting. */
  private isStaleMotion(event: WindowEvent): boolean {
    if (event.type !== EventType.MotionNotify) return false;
    const next = this.parts.x.peek();
    return next?.[0] === EventType.MotionNotify && next.readUInt32LE(12) === event.window;
  }
}
