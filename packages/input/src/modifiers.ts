import { ControlMask, ShiftMask } from "@urxvt-ts/api";
import type { ModifierMasks } from "./keyboard.ts";

export interface Modifiers {
  shift: boolean;
  control: boolean;
  meta: boolean;
}

export function modifiersOf(state: number, masks: ModifierMasks): Modifiers {
  return { shift: (state & ShiftMask) !== 0, control: (state & ControlMask) !== 0, meta: (state & masks.meta) !== 0 };
}

/** Shift 1, Meta 2, Control 4: the order in xterm's and kitty's key reports, and two bits up in mouse reports. */
export function modifierBits({ shift, meta, control }: Modifiers): number {
  return (shift ? 1 : 0) | (meta ? 2 : 0) | (control ? 4 : 0);
}

/** Shift inverts the keypad's mode, but NumLock always makes it numeric. */
export function usesApplicationKeypad(mode: boolean, state: number, masks: ModifierMasks): boolean {
  return (state & masks.numLock) === 0 && mode !== ((state & ShiftMask) !== 0);
}
