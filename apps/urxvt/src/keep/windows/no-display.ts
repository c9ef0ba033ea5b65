import type { Display, TerminalWindow, WindowRequest, WindowSystem } from "@urxvt-ts/kernel";

const CELL = { cellWidth: 10, cellHeight: 20, ascent: 16 };
const nothing = () => undefined;

/** Where a terminal lives while it has no display: its window is never shown, and keeps the size that it was given. */
export function noDisplay(): Display {
  return {
    name: "",
    serverResources: () => ({}),
    lookupColor: nothing,
    modifierMasks: () => ({ meta: 0, level3: 0, numLock: 0 }),
    createWindow: noWindow,
    retain: () => nothing,
  };
}

function noWindow({ settings }: WindowRequest): TerminalWindow {
  const [cols = 80, rows = 24] =
    settings
      .text("geometry")
      ?.match(/^(\d+)x(\d+)/)
      ?.slice(1)
      .map(Number) ?? [];
  const [width, height] = [cols * CELL.cellWidth, rows * CELL.cellHeight];
  const place = { x: 0, y: 0, textX: 0, textY: 0, screenWidth: width, screenHeight: height };
  return {
    id: 0,
    textId: 0,
    geometry: { cols, rows, ...CELL, width, height, ...place },
    mapped: false,
    busy: false,
    supportsImages: false,
    get system(): WindowSystem {
      throw new Error("a terminal without a display has no extensions to ask for this");
    },
    ownSelection: () => false,
    requestSelection: (_name, _time, done) => done(undefined),
    lookupKey: () => ({ keysym: 0, baseKeysym: 0, text: "", repeat: false }),
    fontNameFor: () => "",
    ...{ show: nothing, draw: nothing, sync: nothing, destroy: nothing, beep: nothing, setUrgency: nothing },
    ...{ setTitle: nothing, setIconName: nothing, setTextProperty: nothing, textProperty: nothing },
    ...{ resizeCells: nothing, move: nothing, perform: nothing, trackMotion: nothing, disownSelection: nothing },
    ...{ setBackground: nothing, rootImage: nothing },
  };
}
