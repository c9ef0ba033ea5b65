import { ControlMask, LockMask, Mod1Mask, ShiftMask } from "@urxvt-ts/api";
import { keysymFromName } from "@urxvt-ts/keysyms";
import type { ModifierMasks } from "./keyboard.ts";
import { usesApplicationKeypad } from "./modifiers.ts";

/** Stands for the application keypad, in a bit that X never sets. */
const APPLICATION_KEYPAD = 1 << 15;
/** Stands for a modifier that this keyboard lacks, so that the binding never matches. */
const ABSENT = 1 << 16;
const X_MODIFIERS = 0xff;
/** One modifier of a word. Several may run together, as in `CM-s`. */
const MODIFIER = /control|ctrl|shift|meta|alt|lock|numlock|isolevel3|appkeypad|mod\d|./g;

export interface KeyCombination {
  keysym: number;
  /** An X modifier state. */
  modifiers: number;
}

/** One terminal's key bindings. */
export class Bindings {
  /** Actions by keysym, then by modifiers. */
  private readonly actions = new Map<number, Map<number, string>>();
  private readonly masks: ModifierMasks;

  constructor(masks: ModifierMasks) {
    this.masks = masks;
  }

  /** Reads a key such as `C-S-Up`. Undefined if a modifier or the key is unknown. */
  parseKey(spec: string): KeyCombination | undefined {
    const words = spec.trim().split("-");
    const keysym = keysymFromName(words.pop() ?? "");
    let modifiers = 0;
    for (const name of words.flatMap((word) => word.toLowerCase().match(MODIFIER) ?? word)) {
      const mask = this.maskNamed(name);
      if (mask === undefined) return undefined;
      modifiers |= mask || ABSENT;
    }
    return keysym === undefined ? undefined : { keysym, modifiers };
  }

  /** Replaces any binding of the same combination. */
  add(keysym: number, modifiers: number, action: string): void {
    const bound = this.actions.get(keysym) ?? new Map<number, string>();
    bound.delete(modifiers);
    this.actions.set(keysym, bound.set(modifiers, action));
  }

  /**
   * Of the bindings whose modifiers are all down, the one with the most wins, and of those the newest. If there is
   * none, `latinKeysym` may match one that needs Control, Meta or the like: a plain letter keeps typing itself.
   */
  lookup(keysym: number, state: number, applicationKeypad: boolean, latinKeysym?: number): string | undefined {
    const { level3, numLock } = this.masks;
    const keypad = usesApplicationKeypad(applicationKeypad, state, this.masks);
    const down = (state & X_MODIFIERS) | (keypad ? APPLICATION_KEYPAD : 0);
    const own = this.best(keysym, down, 0);
    if (own !== undefined || latinKeysym === undefined) return own;
    return this.best(latinKeysym, down, X_MODIFIERS & ~(ShiftMask | LockMask | level3 | numLock));
  }

  list(): [keysym: number, modifiers: number, action: string][] {
    return [...this.actions].flatMap(([keysym, bound]) =>
      Array.from(bound, ([modifiers, action]): [number, number, string] => [keysym, modifiers, action]),
    );
  }

  clear(): void {
    this.actions.clear();
  }

  /** Unless `needed` is 0, only bindings with one of those modifiers count. */
  private best(keysym: number, down: number, needed: number): string | undefined {
    let best: string | undefined;
    let most = 0;
    for (const [modifiers, action] of this.actions.get(keysym) ?? []) {
      const count = modifiers.toString(2).replaceAll("0", "").length;
      if (modifiers & ~down || count < most || (needed && !(modifiers & needed))) continue;
      best = action;
      most = count;
    }
    return best;
  }

  private maskNamed(name: string): number | undefined {
    if (/^(c|ctrl|control)$/.test(name)) return ControlMask;
    if (/^(s|shift)$/.test(name)) return ShiftMask;
    if (/^(m|a|meta|alt)$/.test(name)) return this.masks.meta;
    if (/^(l|lock)$/.test(name)) return LockMask;
    if (/^(n|numlock)$/.test(name)) return this.masks.numLock;
    if (/^(i|isolevel3)$/.test(name)) return this.masks.level3;
    if (/^(k|appkeypad)$/.test(name)) return APPLICATION_KEYPAD;
    return /^(mod)?[1-5]$/.test(name) ? Mod1Mask << (Number(name.at(-1)) - 1) : undefined;
  }
}
