import type { Display, ModifierMasks, Rgba, ServerResources, TerminalWindow, WindowRequest } from "@urxvt-ts/kernel";
import { Atom } from "./connection/atoms.ts";
import { ServerClock } from "./connection/clock.ts";
import type { Connection } from "./connection/connection.ts";
import { askProperty } from "./connection/properties.ts";
import { ComposeTables } from "./keyboard/composer.ts";
import { Keyboard } from "./keyboard/keyboard.ts";
import { PaintDisplay } from "./paint/paint-display.ts";
import { SelectionOwner } from "./selection/owner.ts";
import { describeServer } from "./server-description.ts";
import type { ImageReader } from "./window/icon.ts";
import { X11ServerCalls } from "./window/server-calls.ts";
import { WINDOW_ATOMS } from "./window/wm-properties.ts";
import { type SharedParts, X11Window } from "./window/x11-window.ts";

const MAX_COLOR_NAME_LENGTH = 255;

/** An open display, and what its windows share. */
export class X11Display implements Display, SharedParts {
  readonly clock: ServerClock;
  readonly keyboard: Keyboard;
  readonly composeTables = new ComposeTables();
  readonly selectionOwner: SelectionOwner;
  readonly paint: PaintDisplay;
  readonly server: X11ServerCalls;
  readonly windows = new Set<X11Window>();
  private readonly holders = new Set<{ onLost?: (reason: string) => void }>();
  private closed = false;

  constructor(
    readonly name: string,
    readonly x: Connection,
    readonly readImage: ImageReader,
    private readonly onClose: () => void,
  ) {
    x.atoms.prefetch([...WINDOW_ATOMS, "SCREEN_RESOURCES"]);
    x.askExtension("RENDER");
    this.keyboard = new Keyboard(x);
    this.clock = new ServerClock(x);
    this.selectionOwner = new SelectionOwner(x, this.clock);
    this.paint = new PaintDisplay(x);
    this.server = new X11ServerCalls(x, this.keyboard);
  }

  serverResources(): ServerResources {
    const { x } = this;
    const global = askProperty(x, x.setup.screen[0].root, Atom.RESOURCE_MANAGER);
    const screen = askProperty(x, x.screen.root, x.atoms.get("SCREEN_RESOURCES"));
    return { global: global()?.data, screen: screen()?.data, describe: () => describeServer(x, this.name) };
  }

  lookupColor(name: string): Rgba | undefined {
    if (name.length > MAX_COLOR_NAME_LENGTH || !/^[ -~]+$/.test(name)) return undefined;
    const found = this.x.call("LookupColor", this.x.screen.default_colormap, name);
    return found && { r: found.exactRed, g: found.exactGreen, b: found.exactBlue, a: 0xffff };
  }

  modifierMasks(modifier?: string): ModifierMasks {
    return this.keyboard.masks(modifier);
  }

  createWindow(request: WindowRequest): TerminalWindow {
    const window = new X11Window(this, request);
    this.windows.add(window);
    return window;
  }

  retain(onLost?: (reason: string) => void): () => void {
    const holder = { onLost };
    this.holders.add(holder);
    return () => {
      // Not at once: another terminal may be on its way from `connect` to `retain`.
      if (this.holders.delete(holder)) setImmediate(() => this.holders.size === 0 && this.close());
    };
  }

  /** Resolves once the server answers, or is gone. Unlike a synchronous call, it holds up no other display. */
  responds(): Promise<void> {
    return new Promise((resolve) => {
      const done = () => {
        release();
        resolve();
      };
      const release = this.retain(done);
      this.x.fence(done);
    });
  }

  /** The server has gone away. */
  lose(): void {
    const reason = `lost the connection to display ${this.name}`;
    // Holders first: one may want to save what the windows show.
    for (const { onLost } of [...this.holders]) onLost?.(reason);
    for (const window of [...this.windows]) window.request.listener.lost(reason);
    this.close();
  }

  private close(): void {
    if (this.closed) return;
    this.closed = true;
    for (const window of [...this.windows]) window.destroy();
    for (const part of [this.selectionOwner, this.composeTables, this.paint]) part.dispose();
    this.x.close();
    this.onClose();
  }
}
