import { settingsFromFlags } from "@urxvt-ts/settings";
import type { EncodingContext, InputModes } from "../src/index.ts";

const INITIAL_MODES: InputModes = {
  applicationCursor: false,
  applicationKeypad: false,
  backspaceSendsBs: false,
  newline: false,
  modifyOtherKeys: 0,
  kittyFlags: 0,
  mouseTracking: "off",
  mouseSgr: false,
  mouseSgrPixels: false,
  mouseUrxvt: false,
  mouseUtf8: false,
};

export const MASKS = { meta: 8, numLock: 16, level3: 128 };

/** Shift, Lock, Control, Meta, NumLock, Super (W) and AltGr (I), as letters. */
export function stateOf(letters: string): number {
  return [...letters].reduce((state, letter) => state | (1 << "SLCMN-WI".indexOf(letter)), 0);
}

export function contextWith(modes: Partial<InputModes> = {}, flags: string[] = []): EncodingContext {
  return {
    modes: { ...INITIAL_MODES, ...modes },
    settings: settingsFromFlags(flags),
    masks: MASKS,
    encode: (text) => Buffer.from(text),
  };
}

/** One character a byte, with ESC written as E. */
export function shown(bytes: Uint8Array | undefined): string | undefined {
  return bytes && Buffer.from(bytes).toString("latin1").replaceAll("\x1b", "E");
}
