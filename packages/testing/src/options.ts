import type { Attach, ExtensionDefinition, Image, Loader, Manifest } from "@urxvt-ts/api";
import type { Catalog } from "@urxvt-ts/kernel";
import type { HeadlessDisplay } from "./display/display.ts";

/** An extension's default export or bare function; or its exports with the `urxvt` field of its package.json. */
export type ExtensionUnderTest =
  ExtensionDefinition | Attach | { default?: ExtensionDefinition; loader?: Loader; manifest?: Partial<Manifest> };

export interface TerminalOptions {
  /** By name. They are installed, and enabled unless `resources` or `args` set `perl-ext-common`. */
  extensions?: Record<string, ExtensionUnderTest>;
  /** By name without `URxvt.`. A value is what the extension reads: backslashes need no doubling. */
  resources?: Record<string, string | number | boolean>;
  /** Command-line arguments. */
  args?: readonly string[];
  cols?: number;
  rows?: number;
  /** Added to a small environment whose HOME is an empty temporary folder. */
  env?: Record<string, string>;
  /** Files to make in that folder, such as `.urxvt/ext/NAME.ts`. */
  files?: Record<string, string>;
  /** Packages that such files may import, by name. */
  modules?: Record<string, unknown>;
  catalog?: Partial<Catalog>;
  /** What the clock says at first. */
  now?: Date | number;
  /** Leaves timers and `Date` alone; `advance` is then not available. */
  realTime?: boolean;
  /** `exec_async` really starts its commands. They are listed in `launched` either way. */
  realCommands?: boolean;
  /** Milliseconds after which an extension counts as stuck. */
  timeLimit?: number;
  /** Serves `new_img_from_file`. */
  readImage?(path: string): Image;
  /** Changes the display before the terminal opens on it. */
  prepare?(display: HeadlessDisplay): void;
}
