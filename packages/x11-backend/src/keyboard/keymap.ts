export const Modifier = { shift: 1, lock: 2, control: 4 } as const;
export const NO_SYMBOL = 0;

/** XKB puts the layout's number in bits 13 and 14 of an event's state. */
export const GROUP_SHIFT = 13;
export const GROUP_MASK = 3 << GROUP_SHIFT;

export interface Lookup {
  keysym: number;
  /** The modifiers that took part in choosing the keysym, and so have no further effect. */
  consumed: number;
}

/** The server's keyboard description at one moment. */
export interface Keymap {
  lookup(keycode: number, state: number): Lookup;
  /** All symbols of a key, layout by layout. */
  symbols(keycode: number): readonly number[];
  /** The modifier keys: key code and the modifiers that it sets. */
  readonly modifierKeys: readonly (readonly [keycode: number, modifiers: number])[];
}

/** The lowest modifier that a key with one of these symbols sets; 0 if there is none. */
export function modifierOf(keymap: Pick<Keymap, "modifierKeys" | "symbols">, keysyms: readonly number[]): number {
  let mask = 0;
  for (const [keycode, modifiers] of keymap.modifierKeys) {
    if (keymap.symbols(keycode).some((keysym) => keysyms.includes(keysym))) mask |= modifiers;
  }
  mask &= ~(Modifier.shift | Modifier.lock | Modifier.control);
  return mask & -mask;
}
