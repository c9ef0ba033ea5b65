import { UserError } from "@urxvt-ts/settings";
import type { TerminalWindow } from "../display/index.ts";
import type { Screen } from "../screen/index.ts";
import type { Emulator } from "../vt/index.ts";

/**
 * The window, and the emulator that fills it. Extensions may change the settings that these are made from until
 * `on_init` has run, so the parts that exist by then hold this instead.
 */
export class Surface {
  private createdWindow: TerminalWindow | undefined;
  private createdEmulator: Emulator | undefined;

  get built(): boolean {
    return this.createdEmulator !== undefined;
  }

  get window(): TerminalWindow {
    return this.createdWindow ?? notBuilt();
  }

  set window(window: TerminalWindow) {
    this.createdWindow = window;
  }

  get emulator(): Emulator {
    return this.createdEmulator ?? notBuilt();
  }

  set emulator(emulator: Emulator) {
    this.createdEmulator = emulator;
  }

  get screen(): Screen {
    return this.emulator.screen;
  }

  dispose(): void {
    this.createdWindow?.destroy();
  }
}

function notBuilt(): never {
  throw new UserError("the window does not exist yet: wait for on_start");
}
