import type { Settings } from "@urxvt-ts/settings";
import type { HookBus } from "../hooks/index.ts";
import type { Redraw } from "./frames/redraw.ts";
import { RateLimit } from "./rate-limit.ts";
import type { Surface } from "./surface.ts";

const FLASH_MS = 20;

interface BellParts {
  settings: Settings;
  hooks: HookBus;
  surface: Surface;
  redraw: Redraw;
}

export class Bell {
  private readonly parts: BellParts;
  /** A binary file on the screen holds thousands of BELs. */
  private readonly limit = new RateLimit(4, 100);
  private flashTimer: NodeJS.Timeout | undefined;

  constructor(parts: BellParts) {
    this.parts = parts;
  }

  get flashing(): boolean {
    return this.flashTimer !== undefined;
  }

  ring(): void {
    const { settings, hooks } = this.parts;
    const { window } = this.parts.surface;
    if (this.limit.take()) {
      if (settings.flag("mapAlert")) window.perform("deiconify");
      if (settings.flag("urgentOnBell")) window.setUrgency(true);
      if (settings.flag("visualBell")) this.flash();
      else window.beep();
    }
    hooks.emit("bell");
  }

  dispose(): void {
    clearTimeout(this.flashTimer);
  }

  private flash(): void {
    clearTimeout(this.flashTimer);
    this.flashTimer = setTimeout(() => {
      this.flashTimer = undefined;
      this.parts.redraw.request();
    }, FLASH_MS);
    this.parts.redraw.request();
  }
}
