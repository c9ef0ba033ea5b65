import type { Settings } from "@urxvt-ts/settings";
import type { HookBus } from "../hooks/index.ts";
import type { Child } from "./child/child.ts";
import type { Keyboard } from "./controls/keyboard.ts";
import type { Redraw } from "./frames/redraw.ts";
import type { Surface } from "./surface.ts";

interface FocusParts {
  settings: Settings;
  hooks: HookBus;
  surface: Surface;
  child: Pick<Child, "reply">;
  keyboard: Pick<Keyboard, "cancelModes">;
  redraw: Redraw;
}

/** Whether the window has the keyboard, and all that follows a change of it. */
export class Focus {
  held = false;
  private readonly parts: FocusParts;

  constructor(parts: FocusParts) {
    this.parts = parts;
  }

  set(held: boolean): void {
    if (held === this.held) return;
    const { settings, hooks, surface, child, keyboard, redraw } = this.parts;
    this.held = held;
    hooks.emit(held ? "focus_in" : "focus_out");
    if (surface.emulator.modes.focusReports) child.reply(held ? "\x1b[I" : "\x1b[O");
    if (settings.flag("urgentOnBell")) surface.window.setUrgency(false);
    if (!held) keyboard.cancelModes();
    redraw.request();
  }
}
