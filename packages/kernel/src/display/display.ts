import type { ModifierMasks } from "@urxvt-ts/input";
import type { Environment, Settings } from "@urxvt-ts/settings";
import type { Rgba, ServerResources } from "@urxvt-ts/xresources";
import type { Palette } from "../color/palette.ts";
import type { WindowListener } from "./events.ts";
import type { TerminalWindow } from "./window.ts";
import type { ServerCalls } from "./window-system.ts";

export type { Environment, ModifierMasks };

export interface WindowRequest {
  /** The window reads what concerns it (geometry, fonts, borders, scrollbar...) and follows later changes. */
  settings: Settings;
  /** Likewise followed. */
  palette: Palette;
  listener: WindowListener;
  env: Environment;
  /** The command line, for WM_COMMAND. */
  argv: readonly string[];
  warn(message: string): void;
}

/** One connection, shared by all terminals on it. Every call is synchronous. */
export interface Display {
  readonly name: string;
  readonly server?: ServerCalls;
  /** The current RESOURCE_MANAGER and SCREEN_RESOURCES properties. */
  serverResources(): ServerResources;
  lookupColor(name: string): Rgba | undefined;
  /** `modifier` is the resource of that name; without it the Meta key is detected. */
  modifierMasks(modifier?: string): ModifierMasks;
  /** Creates the windows, unmapped. Throws a `UserError` if it cannot. */
  createWindow(request: WindowRequest): TerminalWindow;
  /** Keeps the connection open until the returned function is called. It closes with its last holder. */
  retain(onLost?: (reason: string) => void): () => void;
}

export interface DisplayProvider {
  /** Reuses an open connection. Rejects with a `UserError` that names the cause. */
  connect(name: string, env: Environment): Promise<Display>;
  connected(name: string): Display | undefined;
}
