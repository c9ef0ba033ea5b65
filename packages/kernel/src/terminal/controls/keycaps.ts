import { keysymName } from "@urxvt-ts/input";
import type { Key } from "../../display/index.ts";

const CONTROL_PICTURES = 0x2400;

/** The symbols of ISO 9995-7, by keysym name without `KP_`, `_L` or `_R`. */
const SYMBOLS: Readonly<Record<string, string>> = {
  Left: "←",
  Up: "↑",
  Right: "→",
  Down: "↓",
  Tab: "⇥",
  ISO_Left_Tab: "⇤",
  Shift: "⇧",
  Shift_Lock: "⇫",
  Caps_Lock: "⇬",
  Num_Lock: "⇭",
  ISO_Level3_Shift: "⇮",
  Mode_switch: "⇰",
  Home: "⇱",
  End: "⇲",
  Scroll_Lock: "⇳",
  Prior: "⎗",
  Next: "⎘",
  Insert: "⎀",
  Delete: "⌦",
  BackSpace: "⌫",
  Clear: "⌧",
  Return: "⏎",
  Enter: "⎆",
  Multi_key: "⎄",
  Alt: "⎇",
  Meta: "⎇",
  Control: "⎈",
  Pause: "⎉",
  Break: "⎊",
  Escape: "⎋",
  Undo: "⎌",
  Print: "⎙",
  Super: "⌘",
  space: "␣",
};

/** The picture of a key, if it has one. A control character has its picture from the U+2400 block. */
export function keycapOf({ keysym, text }: Key): string | undefined {
  const name = (keysymName(keysym) ?? "")
    .replace(/^KP_|_[LR]$/g, "")
    .replace("Page_Up", "Prior")
    .replace("Page_Down", "Next");
  if (Object.hasOwn(SYMBOLS, name)) return SYMBOLS[name];
  return text !== "" && text < " " ? String.fromCharCode(CONTROL_PICTURES + text.charCodeAt(0)) : undefined;
}
