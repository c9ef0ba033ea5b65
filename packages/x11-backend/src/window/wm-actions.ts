import type { WindowAction } from "@urxvt-ts/kernel";
import { Atom } from "../connection/atoms.ts";
import type { ServerClock } from "../connection/clock.ts";
import type { Connection } from "../connection/connection.ts";
import { wordRequest } from "../connection/encode.ts";
import { EventMask, EventType } from "../connection/events.ts";
import { clientMessage, getProperty, packWords, setWords, unpackWords } from "../connection/properties.ts";
import type { WindowChanges } from "../connection/requests.ts";
import type { Placement } from "./placement.ts";
import { rootHas, type WmProperties } from "./wm-properties.ts";

const ICONIC_STATE = 3;
const SET_INPUT_FOCUS = 42;
const REVERT_TO_PARENT = 2;
const RELEASE_TIMEOUT_MS = 250;
const TO_WINDOW_MANAGER = EventMask.SubstructureRedirect | EventMask.SubstructureNotify;
const StackMode = { above: 0, below: 1 } as const;
const Change = { remove: 0, add: 1, toggle: 2 } as const;
/** EWMH's source indication. Window managers may ignore an application that asks for the focus, but not its user. */
const Source = { application: 1, user: 2 } as const;
const WIDE = "_NET_WM_STATE_MAXIMIZED_HORZ";
const TALL = "_NET_WM_STATE_MAXIMIZED_VERT";
const FULL = "_NET_WM_STATE_FULLSCREEN";

const STATE_CHANGES = {
  restore: [Change.remove, WIDE, TALL],
  maximize: [Change.add, WIDE, TALL],
  maximizeVertically: [Change.add, TALL],
  maximizeHorizontally: [Change.add, WIDE],
  enterFullscreen: [Change.add, FULL],
  leaveFullscreen: [Change.remove, FULL],
  toggleFullscreen: [Change.toggle, FULL],
} as const;

export function sendToWindowManager(x: Connection, window: number, type: number, data: readonly number[]): void {
  x.core.SendEvent(x.screen.root, 0, TO_WINDOW_MANAGER, clientMessage(window, type, data));
}

/** The request of the `x11` package takes no time. */
export function setInputFocus(x: Connection, window: number, time: number): void {
  x.send(wordRequest(SET_INPUT_FOCUS, REVERT_TO_PARENT, [window, time]));
}

/** Requests to the window manager. Where there is none that knows EWMH, the window does the work itself. */
export class WmActions {
  private unmanaged: { states: Set<string>; normal: WindowChanges } | undefined;

  constructor(
    private readonly x: Connection,
    private readonly clock: ServerClock,
    private readonly window: number,
    private readonly placement: Placement,
    private readonly properties: WmProperties,
  ) {}

  perform(action: Exclude<WindowAction, "refresh">): void {
    const { x, window } = this;
    if (action === "iconify") this.send("WM_CHANGE_STATE", [ICONIC_STATE]);
    else if (action === "deiconify") x.core.MapWindow(window);
    else if (action === "raise") x.core.ConfigureWindow(window, { stackMode: StackMode.above });
    else if (action === "lower") x.core.ConfigureWindow(window, { stackMode: StackMode.below });
    else if (action === "activate") this.activate();
    else if (action === "withdraw") this.withdraw();
    else {
      const [change, ...states] = STATE_CHANGES[action];
      if (rootHas(x, "_NET_SUPPORTING_WM_CHECK")) this.askForStates(change, states);
      else this.imitateStates(change, states);
    }
  }

  private activate(): void {
    const { x, window } = this;
    if (rootHas(x, "_NET_SUPPORTING_WM_CHECK") && !x.call("GetWindowAttributes", window)?.overrideRedirect) {
      this.send("_NET_ACTIVE_WINDOW", [Source.user, this.clock.ofCause()]);
    } else {
      this.perform("raise");
      setInputFocus(x, window, this.clock.ofCause());
    }
  }

  /** As in ICCCM 4.1.4. A window manager would place the window anew when it returns, so it is told where. */
  private withdraw(): void {
    const { x, window } = this;
    const { root } = x.screen;
    const managed = this.isManaged();
    const { x: left, y: top } = this.placement.geometry;
    x.core.UnmapWindow(window);
    x.core.SendEvent(root, 0, TO_WINDOW_MANAGER, packWords([EventType.UnmapNotify, root, window, 0, 0, 0, 0, 0]));
    if (!managed) return;
    // The window manager moves the window as it takes it out of its frame.
    x.awaitEvent((event) => event.type === EventType.ReparentNotify && event.window === window, RELEASE_TIMEOUT_MS);
    x.core.ConfigureWindow(window, { x: left, y: top });
    this.properties.pinPosition(left, top);
  }

  private isManaged(): boolean {
    return Boolean(getProperty(this.x, this.window, this.x.atoms.get("WM_STATE"))?.data[0]);
  }

  private send(type: string, data: readonly number[]): void {
    sendToWindowManager(this.x, this.window, this.x.atoms.get(type), data);
  }

  private askForStates(change: number, names: readonly string[]): void {
    const { x, window } = this;
    const states = names.map((name) => x.atoms.get(name));
    this.send("_NET_WM_STATE", [change, states[0], states[1] ?? 0, Source.application]);
    if (this.isManaged()) return;
    // A withdrawn window states its wishes in the property, which is read when it is mapped.
    const property = x.atoms.get("_NET_WM_STATE");
    const current = new Set(unpackWords(getProperty(x, window, property)?.data));
    setWords(x, window, property, Atom.ATOM, [...applied(current, change, states)]);
  }

  private imitateStates(change: number, names: readonly string[]): void {
    const { x, y, width, height, screenWidth, screenHeight } = this.placement.geometry;
    const { states, normal } = this.unmanaged ?? { states: new Set<string>(), normal: { x, y, width, height } };
    applied(states, change, names);
    if (states.size === 0 && !this.unmanaged) return;
    this.unmanaged = states.size > 0 ? { states, normal } : undefined;
    this.placement.request({
      ...normal,
      ...(states.has(WIDE) || states.has(FULL) ? { x: 0, width: screenWidth } : {}),
      ...(states.has(TALL) || states.has(FULL) ? { y: 0, height: screenHeight } : {}),
    });
  }
}

function applied<State>(current: Set<State>, change: number, states: readonly State[]): Set<State> {
  for (const state of states) {
    if (change === Change.add || (change === Change.toggle && !current.has(state))) current.add(state);
    else current.delete(state);
  }
  return current;
}
