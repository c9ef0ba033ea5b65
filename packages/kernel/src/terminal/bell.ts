import { RateLimit } from "./rate-limit.ts";
import type { Terminal } from "./terminal.ts";

const FLASH_MS = 20;

export class Bell {
  private readonly terminal: Terminal;
  /** A binary file on the screen holds thousands of BELs. */
  private readonly limit = new RateLimit(4, 100);
  private flashTimer: NodeJS.Timeout | undefined;

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  get flashing(): boolean {
    return this.flashTimer !== undefined;
  }

  ring(): void {
    const { settings, window, hooks } = this.terminal;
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
      this.terminal.frames.request();
    }, FLASH_MS);
    this.terminal.frames.request();
  }
}
