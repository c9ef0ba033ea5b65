import * as api from "@urxvt-ts/api";
import { type Calls, type Context, contextOf, type Facade, integer, terminalOf } from "./context.ts";

export type Uses = Context<
  | "built"
  | "screen"
  | "settings"
  | "focused"
  | "masks"
  | "emulator"
  | "view"
  | "frames"
  | "titles"
  | "child"
  | "workingDirectory",
  "rends"
>;

const READINGS = {
  has_window: (terminal) => terminal.built,
  nrow: ({ screen }) => screen.rows,
  ncol: ({ screen }) => screen.cols,
  width: ({ window: { geometry } }) => geometry.innerWidth ?? geometry.cols * geometry.cellWidth,
  height: ({ window: { geometry } }) => geometry.innerHeight ?? geometry.rows * geometry.cellHeight,
  fwidth: ({ window }) => window.geometry.cellWidth,
  fheight: ({ window }) => window.geometry.cellHeight,
  fbase: ({ window }) => window.geometry.ascent,
  int_bwidth: ({ settings }) => settings.number("internalBorder"),
  ext_bwidth: ({ settings }) => settings.number("externalBorder"),
  lineSpace: ({ settings }) => settings.number("lineSpace"),
  letterSpace: ({ settings }) => settings.number("letterSpace"),
  saveLines: ({ settings }) => settings.number("saveLines"),
  total_rows: ({ settings, screen }) => settings.number("saveLines") + screen.rows,
  top_row: ({ screen }) => screen.topRow,
  nsaved: ({ screen }) => 0 - screen.topRow,
  scrolled_rows: ({ screen }) => screen.scrolledRows,
  focus: ({ focused }) => focused,
  mapped: (terminal) => terminal.built && terminal.window.mapped,
  parent: ({ window }) => window.id,
  vt: ({ window }) => window.textId,
  parent_x: ({ window }) => window.geometry.x,
  parent_y: ({ window }) => window.geometry.y,
  ModLevel3Mask: ({ masks }) => masks.level3,
  ModMetaMask: ({ masks }) => masks.meta,
  ModNumLockMask: ({ masks }) => masks.numLock,
  current_screen: ({ screen }) => Number(screen.alternate),
  hidden_cursor: ({ emulator }) => !emulator.modes.cursorVisible,
  cur_charset: ({ emulator }) => emulator.charset,
  priv_modes: privateModes,
  working_directory: ({ workingDirectory }) => workingDirectory.current.path,
  working_host: ({ workingDirectory }) => workingDirectory.current.host,
  local_directory: ({ workingDirectory }) => workingDirectory.local,
  child_pid: ({ child }) => child.pty?.pid,
} satisfies { [Name in keyof api.StateCalls]?: (terminal: Uses["terminal"]) => api.StateCalls[Name] };

export const stateCalls: Calls<Omit<api.StateCalls, keyof typeof READINGS>, Uses> = {
  view_start(row) {
    const { view } = terminalOf(this);
    const previous = view.start;
    if (row !== undefined) view.start = row;
    return previous;
  },
  rstyle(rend) {
    const { terminal, shared } = contextOf(this);
    const previous = shared.rends.toRend(terminal.screen.getPen());
    if (rend !== undefined) terminal.screen.setPen(shared.rends.toStyle(rend));
    return previous;
  },
  screen_cur(row, col) {
    const { screen, view, frames } = terminalOf(this);
    const previous: api.Coordinates = [view.cursorRow, screen.cursorCol];
    if (row === undefined) return previous;
    view.moveCursor(integer(row, "the row"), integer(col ?? screen.cursorCol, "the column"));
    // A redraw hook that moves the cursor must not ask for frames without end.
    frames.invalidate();
    return previous;
  },
  title(title) {
    const { titles } = terminalOf(this);
    const previous = titles.title;
    if (title !== undefined) titles.title = String(title);
    return previous;
  },
  icon_name(name) {
    const { titles } = terminalOf(this);
    const previous = titles.iconName;
    if (name !== undefined) titles.iconName = String(name);
    return previous;
  },
};

for (const [name, read] of Object.entries(READINGS)) {
  Object.defineProperty(stateCalls, name, {
    enumerable: true,
    get(this: Facade<Uses>) {
      return read(terminalOf(this));
    },
  });
}

function privateModes({ emulator, screen, settings }: Uses["terminal"]): number {
  const { modes } = emulator;
  const bits: [number, boolean][] = [
    [api.PrivMode_132, modes.columns132],
    [api.PrivMode_132OK, modes.allowColumnSwitch],
    [api.PrivMode_rVideo, modes.reverseVideo],
    [api.PrivMode_relOrigin, modes.origin],
    [api.PrivMode_Screen, screen.alternate],
    [api.PrivMode_Autowrap, modes.autowrap],
    [api.PrivMode_aplCUR, modes.applicationCursor],
    [api.PrivMode_aplKP, modes.applicationKeypad],
    [api.PrivMode_HaveBackSpace, settings.text("backspacekey") === "DEC"],
    [api.PrivMode_BackSpace, modes.backspaceSendsBs],
    [api.PrivMode_ShiftKeys, modes.shiftKeys],
    [api.PrivMode_VisibleCursor, modes.cursorVisible],
    [api.PrivMode_MouseX10, modes.mouseTracking === "x10"],
    [api.PrivMode_MouseX11, modes.mouseTracking === "normal"],
    [api.PrivMode_MouseBtnEvent, modes.mouseTracking === "button"],
    [api.PrivMode_MouseAnyEvent, modes.mouseTracking === "any"],
    [api.PrivMode_scrollBar, settings.flag("scrollBar")],
    [api.PrivMode_TtyOutputInh, !settings.flag("scrollTtyOutput")],
    [api.PrivMode_Keypress, settings.flag("scrollTtyKeypress")],
    [api.PrivMode_smoothScroll, modes.smoothScroll],
    [api.PrivMode_vt52, !modes.ansi],
    [api.PrivMode_LFNL, modes.newline],
    [api.PrivMode_BracketPaste, modes.bracketedPaste],
    [api.PrivMode_ExtMouseUTF8, modes.mouseUtf8],
    [api.PrivMode_ExtMouseUrxvt, modes.mouseUrxvt],
    [api.PrivMode_ExtMouseSGR, modes.mouseSgr],
    [api.PrivMode_BlinkingCursor, modes.cursorBlink],
    [api.PrivMode_FocusEvent, modes.focusReports],
  ];
  return bits.reduce((all, [bit, set]) => (set ? all | bit : all), 0);
}
