import type { Display, DisplayProvider, Environment } from "@urxvt-ts/kernel";
import { Connection } from "./connection/connection.ts";
import { X11Display } from "./display.ts";
import type { ImageReader } from "./window/icon.ts";

export interface DisplayHost {
  /** Gets the faults that belong to no terminal. */
  warn(message: string): void;
  readImage: ImageReader;
  /** Runs each blocking wait for a server, so that the time is not blamed on the caller. */
  blocking?(wait: () => void): void;
}

/** Opens X displays, and shares each among all its terminals. */
export class X11Displays implements DisplayProvider {
  private readonly open = new Map<string, X11Display>();
  private readonly opening = new Map<string, Promise<Display>>();

  constructor(private readonly host: DisplayHost) {}

  async connect(name: string, env: Environment): Promise<Display> {
    const open = this.open.get(name);
    // Opening a window blocks on the server, and other displays with it.
    if (open && !open.x.closed) await open.responds();
    const known = this.connected(name);
    if (known) return known;
    const attempt = this.opening.get(name) ?? this.openDisplay(name, env).finally(() => this.opening.delete(name));
    this.opening.set(name, attempt);
    return attempt;
  }

  connected(name: string): Display | undefined {
    const display = this.open.get(name);
    return display?.x.closed ? undefined : display;
  }

  private async openDisplay(name: string, env: Environment): Promise<Display> {
    const fault = (error: unknown) => this.host.warn(`internal error: ${error instanceof Error ? error.stack : error}`);
    const slow = () => this.host.warn(`display ${name} does not answer; still waiting`);
    const x = await Connection.open(name, env, {
      lost: () => display.lose(),
      fault,
      slow,
      blocking: this.host.blocking,
    });
    const display: X11Display = new X11Display(name, x, this.host.readImage, () => {
      if (this.open.get(name) === display) this.open.delete(name);
    });
    this.open.set(name, display);
    return display;
  }
}
