import { settingsFromFlags } from "@urxvt-ts/settings";
import { Palette } from "../color/index.ts";
import { Emulator } from "./emulator.ts";
import type { EmulatorHost } from "./host.ts";

export interface HeadlessOptions {
  cols: number;
  rows: number;
  /** As on the command line, such as `["-sl", "5000"]`. No resource file is read. */
  flags?: readonly string[];
  /** What the output may reach. Whatever is left out does nothing. */
  host?: Partial<EmulatorHost>;
}

/** What queries for sizes in pixels are told. */
const CELL = { cellWidth: 10, cellHeight: 20, ascent: 16 };

/** An emulator with no window, pty or extensions. */
export function headlessEmulator({ cols, rows, flags, host = {} }: HeadlessOptions): Emulator {
  const ignore = () => undefined;
  const settings = settingsFromFlags(flags);
  const defaults: EmulatorHost = {
    settings,
    palette: new Palette(settings, ignore, ignore),
    window: {
      get geometry() {
        const { cols, rows } = size;
        const [width, height] = [cols * CELL.cellWidth, rows * CELL.cellHeight];
        const place = { x: 0, y: 0, textX: 0, textY: 0, screenWidth: width, screenHeight: height };
        return { cols, rows, ...CELL, width, height, ...place };
      },
      mapped: true,
      move: ignore,
      perform: ignore,
      setTextProperty: ignore,
      textProperty: ignore,
    },
    displayName: "",
    title: "",
    iconName: "",
    locale: "C.UTF-8",
    reply: ignore,
    bell: ignore,
    didReset: ignore,
    modesChanged: ignore,
    requestSize: ignore,
    osc: () => false,
    ignoresOsc: () => true,
    print: ignore,
    setSelection: ignore,
    selectionText: ignore,
    scrollView: ignore,
  };
  let size = { cols, rows };
  // The caller's own object is the host, so that it sees the title and the locale change.
  const emulator = new Emulator(Object.assign(host, { ...defaults, ...host }), size);
  size = emulator.screen;
  return emulator;
}
