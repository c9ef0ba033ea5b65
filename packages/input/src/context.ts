import type { Settings } from "@urxvt-ts/settings";
import type { ModifierMasks } from "./keyboard.ts";

/** The terminal modes that decide what input sends. */
export interface InputModes {
  applicationCursor: boolean;
  applicationKeypad: boolean;
  backspaceSendsBs: boolean;
  newline: boolean;
  modifyOtherKeys: number;
  kittyFlags: number;
  mouseTracking: "off" | "x10" | "normal" | "button" | "any";
  mouseSgr: boolean;
  mouseSgrPixels: boolean;
  mouseUrxvt: boolean;
  mouseUtf8: boolean;
}

export interface EncodingContext {
  modes: InputModes;
  settings: Settings;
  masks: ModifierMasks;
  /** Into the locale's encoding. */
  encode(text: string): Uint8Array;
}

export const ESC = "\x1b";
export const CSI = "\x1b[";
export const SS3 = "\x1bO";
