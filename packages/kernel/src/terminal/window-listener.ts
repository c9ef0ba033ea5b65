import type { InputEvent, XEvent } from "@urxvt-ts/api";
import type { PreeditEvent, Unplaced, WindowListener } from "../display/index.ts";
import { scrollWithBar } from "./controls/scrollbar.ts";
import type { Terminal } from "./terminal.ts";

/** Routes a window's events to the hooks and the parts of its terminal. */
export function windowListener(terminal: Terminal): WindowListener {
  const { hooks, view } = terminal;
  const placed = (event: XEvent) => ("x_root" in event ? view.place(event as Unplaced<InputEvent>) : event);

  /** Nothing is delivered before the terminal is built or after it has closed, and no fault reaches the display. */
  const on =
    <Args extends unknown[]>(handle: (...args: Args) => unknown) =>
    (...args: Args): boolean =>
      terminal.built && terminal.contain(() => handle(...args)) === true;

  return {
    textWindowEvent: on((event) => hooks.has("x_event") && hooks.emit("x_event", placed(event))),
    rootEvent: on((event) => hooks.has("root_event") && hooks.emit("root_event", placed(event))),
    keyPress: on((event, key) => terminal.keyboard.press(view.place(event), key)),
    keyRelease: on((event, key) => terminal.keyboard.release(view.place(event), key)),
    textInput: on((text) => terminal.keyboard.commit(text)),
    preedit: on((event) => reportPreedit(terminal, event)),
    buttonPress: on((event) => terminal.mouse.press(view.place(event))),
    buttonRelease: on((event) => terminal.mouse.release(view.place(event))),
    motion: on((event) => terminal.mouse.move(view.place(event))),
    scrollbar: on((action) => scrollWithBar(terminal, action)),
    focusChanged: on((focused) => terminal.setFocus(focused)),
    mapChanged: on((event, mapped) => {
      terminal.frames.invalidate();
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
      if (!hooks.emit("wm_delete_window", event)) terminal.destroy();
      return true;
    }),
    willResize: on((width, height) => hooks.emit("resize_all_windows", width, height)),
    resized: on((cols, rows) => terminal.resize(cols, rows)),
    needsFrame: on(() => terminal.frames.invalidate()),
    frameShown: on(() => terminal.frames.drawIfDue()),
    selectionLost: on((name) => terminal.buffers.lost(name)),
    lost: on((reason) => {
      terminal.warn(reason);
      terminal.destroy();
    }),
  };
}

function reportPreedit({ hooks }: Terminal, event: PreeditEvent): void {
  if (event.kind === "draw") {
    hooks.emit("xim_preedit_draw", event.caret, event.first, event.length, event.feedback, event.text);
  } else if (event.kind === "caret") {
    hooks.emit("xim_preedit_caret", event.position, event.direction, event.style);
  } else {
    hooks.emit(event.kind === "start" ? "xim_preedit_start" : "xim_preedit_done");
  }
}
