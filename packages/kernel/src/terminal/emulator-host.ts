import type { Settings } from "@urxvt-ts/settings";
import type { Palette } from "../color/index.ts";
import type { HookBus } from "../hooks/index.ts";
import type { EmulatorHost } from "../vt/index.ts";
import type { Bell } from "./bell.ts";
import type { Child } from "./child/child.ts";
import type { Locale } from "./child/locale.ts";
import type { WorkingDirectory } from "./child/working-directory.ts";
import type { Mouse } from "./controls/mouse.ts";
import type { Redraw } from "./frames/redraw.ts";
import type { StatusLines } from "./frames/status-lines.ts";
import type { Printer } from "./printer.ts";
import { now, RateLimit } from "./rate-limit.ts";
import type { Resizer } from "./resizer.ts";
import type { SelectionBuffers } from "./selection/buffers.ts";
import type { Selection } from "./selection/selection.ts";
import type { Surface } from "./surface.ts";
import type { Titles } from "./titles.ts";
import type { View } from "./view.ts";

const EXTENSION_OSC = 777;
/** A few bytes can ask for a rewrap of the whole history, so output gets only this share of the time for it. */
const RESIZE_SHARE = 1 / 4;

interface HostParts {
  settings: Settings;
  palette: Palette;
  hooks: HookBus;
  surface: Surface;
  displayName: string;
  locale: Locale;
  titles: Titles;
  view: View;
  selection: Pick<Selection, "clear">;
  buffers: SelectionBuffers;
  child: Pick<Child, "reply">;
  bell: Bell;
  printer: Printer;
  mouse: Pick<Mouse, "followModes" | "setShape">;
  resizer: Resizer;
  statusLines: StatusLines;
  workingDirectory: WorkingDirectory;
  redraw: Redraw;
  /** Lets extensions that declare this OSC load before its hooks run. */
  prepareForOsc(code: number, payload: string): void;
  awaitsOsc(code: number): boolean;
  claims: EmulatorHost["claims"];
  outputReleased(): void;
}

/** What the VT state machine may do to the rest of its terminal. */
export function emulatorHost(parts: HostParts): EmulatorHost {
  const { hooks, titles } = parts;
  const { window } = parts.surface;
  const resizes = new RateLimit(1000, 1);
  return {
    settings: parts.settings,
    palette: parts.palette,
    window,
    displayName: parts.displayName,
    claims: parts.claims,
    outputReleased: parts.outputReleased,
    get title() {
      return titles.title;
    },
    set title(title) {
      titles.title = title;
    },
    get iconName() {
      return titles.iconName;
    },
    set iconName(name) {
      titles.iconName = name;
    },
    get locale() {
      return parts.locale.name;
    },
    set locale(name) {
      parts.locale.name = name;
    },
    reply: (text) => parts.child.reply(text),
    bell: () => parts.bell.ring(),
    didReset() {
      if (!parts.surface.built) return;
      parts.view.start = 0;
      parts.selection.clear();
      parts.mouse.followModes();
      parts.redraw.invalidate();
      hooks.emit("reset");
    },
    modesChanged() {
      if (parts.surface.built) parts.mouse.followModes();
    },
    requestSize(cols, rows) {
      if (!resizes.take()) return;
      const { statusLines, surface } = parts;
      window.resizeCells(cols, rows + statusLines.count);
      const { geometry } = window;
      if (geometry.cols !== surface.screen.cols || statusLines.screenRows(geometry.rows) !== surface.screen.rows) {
        const start = now();
        parts.resizer.resize(geometry.cols, geometry.rows);
        resizes.surcharge((now() - start) / RESIZE_SHARE);
      }
    },
    osc(code, payload, terminator) {
      parts.prepareForOsc(code, payload);
      if (hooks.emit("osc_seq", code, payload, terminator)) return true;
      if (code === EXTENSION_OSC) hooks.emit("osc_seq_perl", payload, terminator);
      return false;
    },
    ignoresOsc: (code) => code !== EXTENSION_OSC && !hooks.has("osc_seq") && !parts.awaitsOsc(code),
    print: (what) => parts.printer.printForProgram(what),
    setSelection: (name, text) => parts.buffers.copy(name, text),
    selectionText: (name) => parts.buffers.text(name),
    scrollView: (lines) => parts.view.scroll(lines),
    setPointerShape: (name) => parts.mouse.setShape("program", name),
    directoryReported: () => parts.workingDirectory.reported(),
    marked: (mark, row) => hooks.emit("prompt_mark", mark, row),
  };
}
