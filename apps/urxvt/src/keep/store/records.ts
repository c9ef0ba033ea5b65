// The JSON in a snapshot. A later release must read all of it: add optional fields, or raise the file's version.
import type { Rgba, SettingName, SettingValue } from "@urxvt-ts/kernel";
import type { LiveState } from "../snapshot/emulator-snapshots.ts";
import type { Extent } from "./snapshot-file.ts";

export type SettingList = [name: SettingName, value: SettingValue | null][];

export interface LaunchRecord {
  argv: readonly string[];
  env: Record<string, string>;
  cwd: string;
  /** The terminal that this one is embedded in, as a tab is. */
  parent?: number;
  /** The settings that it started with, for when it has to do without its display or its parent. */
  settings?: SettingList;
}

export interface Placement {
  /** Of the window manager's frame. */
  x: number;
  y: number;
  desktop?: number;
  desktopName?: string;
  /** The atoms of `_NET_WM_STATE`. */
  states: string[];
}

/** What a terminal has besides its emulator. */
export interface Surroundings {
  /** The settings that were changed while it ran. */
  settings: SettingList;
  /** JSON, by the extension's name. */
  extensions: [string, string][];
  /** It has had terminals embedded in it. */
  container?: boolean;
  /** Its program was waiting for the window to be placed. */
  awaitsProgram?: boolean;
  detached?: boolean;
  focused?: boolean;
  placement?: Placement;
  looks?: { title: string; iconName: string; locale: string; colors: [number, Rgba][]; viewStart: number };
}

/** What only an orderly restart saves. */
export interface Luggage<Bytes> {
  /** Input that the program has not yet taken. */
  input?: Bytes;
  primary?: Bytes;
  clipboard?: Bytes;
}

export interface Picture {
  live: LiveState<Extent>;
  links: Extent;
  history: [extent: Extent, from: number, to: number][];
}

export interface StateRecord extends Surroundings {
  picture?: Picture;
  luggage?: Luggage<Extent>;
}
