import { type Extension, fatal, type Handlers, RESOURCE_NAMES } from "@urxvt-ts/api";
import type { TabBar } from "./bar.ts";
import type { Tabs } from "./tabs.ts";

declare module "@urxvt-ts/api" {
  interface Term {
    /** The extension that keeps tabs in this window. */
    tab_keeper?: string;
  }
}

const Wheel = { up: 4, down: 5 } as const;

const COLOR_SLOTS = new Map([
  ["foreground", 0],
  ["background", 1],
  ...Array.from({ length: 16 }, (_, n) => [`color${n}`, n + 2] as const),
]);

/** The hooks of the terminal that holds the tabs. `openTab` serves the bar's button, and opens the first tab. */
export function containerHandlers(self: Extension, tabs: Tabs, bar: TabBar, openTab: () => void): Handlers {
  const obstacle = self.term.tab_keeper ? `${self.term.tab_keeper} already makes the tabs` : undefined;
  if (obstacle || self.has_window) {
    self.detach(obstacle ?? "it must be enabled when the window opens");
    return {};
  }
  self.term.tab_keeper = self.name;
  self.own(() => tabs.releaseAll());
  return {
    on_init: () => becomeContainer(self),
    on_start() {
      try {
        if (!tabs.resume()) openTab();
      } catch (error) {
        fatal(error instanceof Error ? error.message : String(error));
      }
    },
    on_destroy: () => tabs.closeAll(),
    on_resize_all_windows: () => tabs.all.length > 0,
    on_size_change: () => tabs.layOut(),
    // Real keys go straight to the current tab. These were injected by another extension.
    on_key_press(event, _keysym, octets) {
      if (event.keycode === 0) tabs.current?.term.tt_write_user_input(octets);
      else tabs.current?.term.key_press(event.state, event.keycode, event.time);
      return true;
    },
    on_key_release(event) {
      tabs.current?.term.key_release(event.state, event.keycode, event.time);
      return true;
    },
    on_tt_write(octets) {
      tabs.current?.term.tt_write(octets);
      return true;
    },
    on_button_press: () => true,
    on_button_release({ row, col, button }) {
      const hit = row === 0 ? bar.at(col) : undefined;
      if (button === Wheel.up || button === Wheel.down) tabs.step(button === Wheel.up ? -1 : 1, { wrap: false });
      else if (hit === "new") openTab();
      else if (hit) tabs.select(hit);
      return true;
    },
  };
}

/** Turns the terminal into a frame for tabs: no child and no trimmings, with `tabbed.font` and the like applied. */
function becomeContainer(self: Extension): void {
  for (const [name, value] of self.x_resource_family("%")) {
    const slot = COLOR_SLOTS.get(name);
    const known = RESOURCE_NAMES.find((resource) => resource === name && name !== "title");
    if (slot !== undefined) self.resource(`color+${slot}`, value);
    else if (known) self.resource(known, value);
  }
  self.resource("pty_fd", -1);
  self.resource("int_bwidth", 0);
  self.resource("saveLines", 0);
  self.option("scrollBar", false);
  self.option("iso14755", false);
  self.option("cursorBlink", false);
  // Bold black would turn grey.
  self.option("intensityStyles", false);
}
