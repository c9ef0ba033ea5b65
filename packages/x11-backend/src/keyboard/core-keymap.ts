import type { Connection } from "../connection/connection.ts";
import { type Keymap, type Lookup, Modifier, modifierOf, NO_SYMBOL } from "./keymap.ts";
import { isKeypadKey, Sym, upperCase } from "./symbols.ts";

/** The core protocol's keyboard mapping, for servers without XKB. */
export class CoreKeymap implements Keymap {
  readonly modifierKeys: [number, number][];
  private readonly modeSwitch: number;
  private readonly level3: number;
  private readonly numLock: number;

  /** Asks the server; the result waits for the replies. */
  static ask(x: Connection): () => CoreKeymap {
    const { min_keycode: first, max_keycode: last } = x.setup;
    const keys = x.ask("GetKeyboardMapping", first, last - first + 1);
    const modifiers = x.ask("GetModifierMapping");
    return () => new CoreKeymap(first, keys() ?? [], modifiers() ?? []);
  }

  constructor(
    private readonly firstKeycode: number,
    private readonly keys: readonly number[][],
    modifiers: readonly number[][],
  ) {
    this.modifierKeys = modifiers.flatMap((keycodes, bit) =>
      keycodes.map((keycode): [number, number] => [keycode, 1 << bit]),
    );
    this.modeSwitch = modifierOf(this, [Sym.modeSwitch]);
    this.level3 = modifierOf(this, [Sym.isoLevel3Shift]);
    this.numLock = modifierOf(this, [Sym.numLock]);
  }

  symbols(keycode: number): number[] {
    return this.keys[keycode - this.firstKeycode] ?? [];
  }

  lookup(keycode: number, state: number): Lookup {
    const symbols = this.symbols(keycode);
    // The second group is in columns 2 and 3. A map derived from XKB's has the AltGr levels after it.
    const column = state & this.level3 && symbols[4] ? 4 : state & this.modeSwitch && symbols[2] ? 2 : 0;
    const plain = symbols[column] ?? NO_SYMBOL;
    const shifted = symbols[column + 1] || upperCase(plain);
    const inverted = (state & this.numLock) !== 0 && isKeypadKey(shifted);
    const keysym = ((state & Modifier.shift) !== 0) !== inverted ? shifted : plain;
    return { keysym, consumed: Modifier.shift };
  }
}
