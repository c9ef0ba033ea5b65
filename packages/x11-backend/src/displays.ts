import type { Display, DisplayProvider, Environment } from "@urxvt-ts/kernel";
import { Connection } from "./connection/connection.ts";
import { X11Display } from "./display.ts";
import type { ImageReader } from "./window/icon.ts";

/** Opens X displays, and shares each among all its terminals. */
export class X11Displays implements DisplayProvider {
  private readonly open = new Map<string, X11Display>();
  private readonly opening = new Map<string, Promise<Display>>();

  /** `warn` gets the faults that belong to no terminal. */
  constructor(private readonly host: { warn(message: string): void; readImage: ImageReader }) {}

  async connect(name: string, env: Environment): Promise<Display> {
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
    const x = await Connection.open(name, env, { lost: () => display.lose(), fault });
    const display: X11Display = new X11Display(name, x, this.host.readImage, () => {
      if (this.open.get(name) === display) this.open.delete(name);
    });
    this.open.set(name, display);
    return display;
  }
}
