import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { executable } from "@urxvt-ts/x-rig";
import { COLS, ROWS } from "./workloads.ts";

export interface Layout {
  saveLines: number;
  /** Pixels from the screen's left edge. Only terminals with a daemon are asked for another than 0. */
  left: number;
}

export interface Terminal {
  name: string;
  /** The command line up to the program that it is to run. */
  argv(layout: Layout): string[];
  /** The most saved lines that it can be asked for. */
  historyLimit: number;
  daemon?: { argv: string[]; client: Terminal };
}

const FONT = "DejaVu Sans Mono:pixelsize=14";
const FONT_POINTS = 10;
const SIZE = `${COLS}x${ROWS}`;

function rxvt(name: string, command: string[]): Terminal {
  return {
    name,
    historyLimit: Number.POSITIVE_INFINITY,
    argv: ({ saveLines, left }) => [
      ...command,
      ...["-fn", `xft:${FONT}`, "-geometry", `${SIZE}+${left}+0`, "-sl", `${saveLines}`, "+sb", "-e"],
    ],
  };
}

function rxvtWithDaemon(name: string, path: string, flags: string[] = []): Terminal {
  return { ...rxvt(name, [path]), daemon: { argv: [`${path}d`, "-q", ...flags], client: rxvt(name, [`${path}c`]) } };
}

export const OURS = "urxvt-ts";

export function oursWith(name: string, flags: string[]): Terminal {
  return rxvt(name, [executable(), ...flags]);
}

export function oursAsDaemon(flags: string[]): Terminal {
  return rxvtWithDaemon(OURS, executable(), flags);
}

const options = (values: Record<string, string | number>) =>
  Object.entries(values).flatMap(([name, value]) => ["-o", `${name}=${value}`]);

const PEERS: Record<string, (path: string) => Omit<Terminal, "name">> = {
  urxvt: (path) => rxvtWithDaemon("urxvt", path),
  xterm: (path) => ({
    historyLimit: Number.POSITIVE_INFINITY,
    argv: ({ saveLines }) => [path, "-fa", FONT, "-geometry", `${SIZE}+0+0`, "-sl", `${saveLines}`, "-e"],
  }),
  st: (path) => ({ historyLimit: 0, argv: () => [path, "-f", FONT, "-g", `${SIZE}+0+0`, "-e"] }),
  alacritty: (path) => ({
    historyLimit: 100_000,
    argv: ({ saveLines }) => [
      path,
      ...options({ "window.dimensions.columns": COLS, "window.dimensions.lines": ROWS }),
      ...options({ "font.size": FONT_POINTS, "scrolling.history": saveLines }),
      "-e",
    ],
  }),
  kitty: (path) => ({
    historyLimit: 100_000,
    argv: ({ saveLines }) => [
      path,
      ...options({ remember_window_size: "no", initial_window_width: `${COLS}c`, initial_window_height: `${ROWS}c` }),
      ...options({ font_size: FONT_POINTS, scrollback_lines: saveLines, cursor_blink_interval: 0 }),
    ],
  }),
};

export function onPath(name: string): string | undefined {
  // npm puts this checkout's own urxvt first on the path.
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => !folder.includes("node_modules"));
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

/** Ours, then each peer that is installed. */
export function installedTerminals(): Terminal[] {
  const peers = Object.entries(PEERS).flatMap(([name, describe]) => {
    const path = onPath(name);
    return path ? [{ ...describe(path), name }] : [];
  });
  return [rxvtWithDaemon(OURS, executable()), ...peers];
}
