import type { FlagSetting } from "@urxvt-ts/settings";
import type { Machine } from "../machine.ts";
import type { Modes, MouseTracking } from "../modes.ts";
import type { Params } from "../parser/params.ts";
import { replyCsi } from "../reply.ts";
import { moveTo, restoreCursor, saveCursor } from "./cursor.ts";
import {
  switchColumns,
  switchScreen,
  switchScreenClearingOnExit,
  switchScreenSavingCursor,
  switchSideMargins,
} from "./display.ts";
import { isDark, noticeSize } from "./notices.ts";

interface Mode {
  get(vt: Machine): boolean;
  set(vt: Machine, on: boolean): void;
}

type Switch = { [Name in keyof Modes]: Modes[Name] extends boolean ? Name : never }[keyof Modes];

const field = (name: Switch, then?: (vt: Machine, on: boolean) => void): Mode => ({
  get: (vt) => vt.modes[name],
  set(vt, on) {
    vt.modes[name] = on;
    then?.(vt, on);
  },
});

const setting = (name: FlagSetting, inverted = false): Mode => ({
  get: (vt) => vt.host.settings.flag(name) !== inverted,
  set: (vt, on) => vt.host.settings.set(name, on !== inverted),
});

const mouse = (tracking: MouseTracking): Mode => ({
  get: (vt) => vt.modes.mouseTracking === tracking,
  set(vt, on) {
    vt.modes.mouseTracking = on ? tracking : "off";
  },
});

const screenSwitch = (set: Mode["set"]): Mode => ({ get: (vt) => vt.screen.alternate, set });

const fromLevel = (level: number, mode: Mode): Mode => ({
  get: mode.get,
  set(vt, on) {
    if (vt.level >= level) mode.set(vt, on);
  },
});

const ANSI_MODES = new Map<number, Mode>([
  [2, field("keyboardLocked")],
  [4, field("insert")],
  [12, field("noLocalEcho")],
  [20, field("newline")],
]);

const PRIVATE_MODES = new Map<number, Mode>([
  [1, field("applicationCursor")],
  [2, field("ansi")],
  [3, { get: (vt) => vt.modes.columns132, set: switchColumns }],
  [4, field("smoothScroll")],
  [5, field("reverseVideo")],
  [6, field("origin", (vt) => moveTo(vt, 0, 0))],
  [7, field("autowrap")],
  [9, mouse("x10")],
  [12, field("cursorBlink", keepConfiguredBlink)],
  [18, field("printFormFeed")],
  [19, field("printWholeScreen")],
  [25, field("cursorVisible")],
  [30, setting("scrollBar")],
  [35, field("shiftKeys")],
  [40, field("allowColumnSwitch")],
  [41, field("tabWraps")],
  [42, field("nationalCharsets")],
  [45, field("reverseWrap")],
  [47, screenSwitch(switchScreen)],
  [66, field("applicationKeypad")],
  [67, field("backspaceSendsBs")],
  [69, fromLevel(4, field("sideMargins", switchSideMargins))],
  [95, fromLevel(5, field("keepScreenOnColumnSwitch"))],
  [1000, mouse("normal")],
  [1002, mouse("button")],
  [1003, mouse("any")],
  [1004, field("focusReports")],
  [1005, field("mouseUtf8")],
  [1006, field("mouseSgr")],
  [1007, field("alternateScroll")],
  [1010, setting("scrollTtyOutput", true)],
  [1011, setting("scrollTtyKeypress")],
  [1015, field("mouseUrxvt")],
  [1016, field("mouseSgrPixels")],
  [1021, setting("intensityStyles")],
  [1047, screenSwitch(switchScreenClearingOnExit)],
  [1048, { get: () => true, set: (vt, on) => (on ? saveCursor(vt) : restoreCursor(vt)) }],
  [1049, screenSwitch(switchScreenSavingCursor)],
  [2004, field("bracketedPaste")],
  [2026, field("synchronized")],
  [2027, field("graphemeClusters")],
  [2031, field("schemeReports", (vt) => Object.assign(vt, { toldDark: isDark(vt) }))],
  [2048, field("sizeReports", noticeSize)],
]);

/** DECRQM's answers for the modes that are known but fixed. */
const PERMANENTLY_RESET = 4;
const FIXED_ANSI_MODES = [1, 3, 5, 7, 10, 11, 13, 14, 15, 16, 17, 18, 19];
const FIXED_PRIVATE_MODES = [8, 38, 44, 46, 60, 1001];

/** A built-in mode, or one that was added from outside and is only stored here. */
export function privateMode(vt: Machine, number: number): Mode | undefined {
  const builtIn = PRIVATE_MODES.get(number);
  const initial = builtIn ? undefined : vt.host.claims?.initialMode(number);
  if (initial === undefined) return builtIn;
  return { get: () => vt.addedModes.get(number) ?? initial, set: (_, on) => vt.addedModes.set(number, on) };
}

/** SM and RM. */
export function setAnsiModes(vt: Machine, params: Params, on: boolean): void {
  for (const number of params.all()) ANSI_MODES.get(number)?.set(vt, on);
}

/** Sets each listed private mode to what `wanted` says, which may be nothing. */
export function setPrivateModes(
  vt: Machine,
  params: Params,
  wanted: (number: number, now: boolean) => boolean | undefined,
): void {
  for (const number of params.all()) {
    const mode = privateMode(vt, number);
    const on = mode && wanted(number, mode.get(vt));
    if (on !== undefined) mode?.set(vt, on);
  }
  vt.host.modesChanged();
}

/** XTSAVE. */
export function savePrivateModes(vt: Machine, params: Params): void {
  for (const number of params.all()) {
    const mode = privateMode(vt, number);
    if (number === 1048) saveCursor(vt);
    else if (mode) vt.savedModes.set(number, mode.get(vt));
  }
}

/** XTRESTORE. */
export function restorePrivateModes(vt: Machine, params: Params): void {
  setPrivateModes(vt, params, (number) => (number === 1048 ? false : vt.savedModes.get(number)));
}

/** DECRQM. */
export function reportMode(vt: Machine, number: number, isPrivate: boolean): void {
  const mode = isPrivate ? privateMode(vt, number) : ANSI_MODES.get(number);
  const fixed = (isPrivate ? FIXED_PRIVATE_MODES : FIXED_ANSI_MODES).includes(number);
  const state = mode ? (mode.get(vt) ? 1 : 2) : fixed ? PERMANENTLY_RESET : 0;
  replyCsi(vt, `${isPrivate ? "?" : ""}${number};${state}$y`);
}

/** terminfo's `cnorm` resets mode 12, so every editor would otherwise undo the user's `cursorBlink`. */
function keepConfiguredBlink({ modes, host }: Machine): void {
  modes.cursorBlink ||= host.settings.flag("cursorBlink");
}
