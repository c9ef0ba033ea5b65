import type { InputEvent, XEvent } from "@urxvt-ts/api";
import type { PreeditEvent, Unplaced, WindowListener } from "../display/index.ts";
import type { HookBus } from "../hooks/index.ts";
import type { Child } from "./child/child.ts";
import type { Keyboard } from "./controls/keyboard.ts";
import type { Mouse } from "./controls/mouse.ts";
import { scrollWithBar } from "./controls/scrollbar.ts";
import type { Focus } from "./focus.ts";
import type { FrameScheduler } from "./frames/scheduler.ts";
import type { Contain } from "./life-cycle.ts";
import type { Resizer } from "./resizer.ts";
import type { SelectionBuffers } from "./selection/buffers.ts";
import type { Surface } from "./surface.ts";
import type { View } from "./view.ts";
import type { Warn } from "./warnings.ts";

interface ListenerParts {
  hooks: HookBus;
  surface: Surface;
  view: View;
  keyboard: Keyboard;
  mouse: Mouse;
  buffers: SelectionBuffers;
  child: Pick<Child, "write">;
  focus: Focus;
  resizer: Resizer;
  frames: Pick<FrameScheduler, "invalidate" | "drawIfDue">;
  contain: Contain;
  warn: Warn;
  close(): void;
}

/** Routes a window's events to the hooks and the parts of its terminal. */
export function windowListener(parts: ListenerParts): WindowListener {
  const { hooks, view } = parts;
  const placed = (event: XEvent) => ("x_root" in event ? view.place(event as Unplaced<InputEvent>) : event);

  /** Nothing is delivered before the terminal is built or after it has closed, and no fault reaches the display. */
  const on =
    <Args extends unknown[]>(handle: (...args: Args) => unknown) =>
    (...args: Args): boolean =>
      parts.surface.built && parts.contain(() => handle(...args)) === true;

  return {
    textWindowEvent: on((event) => hooks.has("x_event") && hooks.emit("x_event", placed(event))),
    rootEvent: on((event) => hooks.has("root_event") && hooks.emit("root_event", placed(event))),
    keyPress: on((event, key) => parts.keyboard.press(view.place(event), key)),
    keyRelease: on((event, key) => parts.keyboard.release(view.place(event), key)),
    textInput: on((text) => parts.keyboard.commit(text)),
    preedit: on((event) => reportPreedit(hooks, event)),
    buttonPress: on((event) => parts.mouse.press(view.place(event))),
    buttonRelease: on((event) => parts.mouse.release(view.place(event))),
    motion: on((event) => parts.mouse.move(view.place(event))),
    scrollbar: on((action) => scrollWithBar(parts, action)),
    focusChanged: on((focused) => parts.focus.set(focused)),
    mapChanged: on((event, mapped) => {
      parts.frames.invalidate();
      hooks.emit(mapped ? "map_notify" : "unmap_notify", event);
    }),
    configured: on((event) => hooks.emit("configure_notify", event)),
    moved: on((x, y) => hooks.emit("position_change", x, y)),
    propertyChanged: on((event) => hooks.emit("property_notify", event)),
    rootPixmapChanged: on(() => hooks.emit("rootpmap_change")),
    clientMessage: on((event, protocol) => {
      if (hooks.emit("client_message", event)) return true;
      if (protocol !== "none" && hooks.emit("wm_protocols", event)) return true;
      if (protocol !== "delete") return false;
      if (!hooks.emit("wm_delete_window", event)) parts.close();
      return true;
    }),
    willResize: on((width, height) => hooks.emit("resize_all_windows", width, height)),
    resized: on((cols, rows, fromOutside) => parts.resizer.resize(cols, rows, fromOutside)),
    needsFrame: on(() => parts.frames.invalidate()),
    frameShown: on(() => parts.frames.drawIfDue()),
    selectionLost: on((name) => parts.buffers.lost(name)),
    lost: on((reason) => {
      parts.warn(reason);
      parts.close();
    }),
  };
}

function reportPreedit(hooks: HookBus, event: PreeditEvent): void {
  if (event.kind === "draw") {
    hooks.emit("xim_preedit_draw", event.caret, event.first, event.length, event.feedback, event.text);
  } else if (event.kind === "caret") {
    hooks.emit("xim_preedit_caret", event.position, event.direction, event.style);
  } else {
    hooks.emit(event.kind === "start" ? "xim_preedit_start" : "xim_preedit_done");
  }
}
