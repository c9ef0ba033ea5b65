import type { EmulatorHost } from "../vt/index.ts";
import { now, RateLimit } from "./rate-limit.ts";
import type { Terminal } from "./terminal.ts";

const EXTENSION_OSC = 777;
/** A few bytes can ask for a rewrap of the whole history, so output gets only this share of the time for it. */
const RESIZE_SHARE = 1 / 4;

/** What the VT state machine may do to the rest of its terminal. */
export function emulatorHost(terminal: Terminal): EmulatorHost {
  const { hooks, titles, window } = terminal;
  const resizes = new RateLimit(1000, 1);
  return {
    settings: terminal.settings,
    palette: terminal.palette,
    window,
    displayName: terminal.display.name,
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
      return terminal.locale.name;
    },
    set locale(name) {
      terminal.locale.name = name;
    },
    reply: (text) => terminal.child.reply(text),
    bell: () => terminal.bell.ring(),
    didReset() {
      if (!terminal.built) return;
      terminal.view.start = 0;
      terminal.selection.clear();
      terminal.mouse.followModes();
      terminal.frames.invalidate();
      hooks.emit("reset");
    },
    modesChanged() {
      if (terminal.built) terminal.mouse.followModes();
    },
    requestSize(cols, rows) {
      if (!resizes.take()) return;
      window.resizeCells(cols, rows);
      const { geometry } = window;
      if (geometry.cols !== terminal.screen.cols || geometry.rows !== terminal.screen.rows) {
        const start = now();
        terminal.resize(geometry.cols, geometry.rows);
        resizes.surcharge((now() - start) / RESIZE_SHARE);
      }
    },
    osc(code, payload, terminator) {
      terminal.extensions?.prepareForOsc(code, payload);
      if (hooks.emit("osc_seq", code, payload, terminator)) return true;
      if (code === EXTENSION_OSC) hooks.emit("osc_seq_perl", payload, terminator);
      return false;
    },
    print: (what) => terminal.printer.printForProgram(what),
    setSelection: (name, text) => terminal.buffers.copy(name, text),
    selectionText: (name) => terminal.buffers.text(name),
    scrollView: (lines) => terminal.view.scroll(lines),
  };
}
