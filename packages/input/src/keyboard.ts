/** What a key means under the current layout. */
export interface Key {
  /** After Shift, AltGr and the lock keys. */
  keysym: number;
  /** The same key with no modifier. */
  baseKeysym: number;
  /** In a layout without Latin letters, what the key would be in a Latin one; for shortcuts. */
  latinKeysym?: number;
  /** What it types, with Control applied (Ctrl-C is "\x03") and Meta not. Empty for dead and function keys. */
  text: string;
  /** The press comes from auto-repeat, or the release precedes such a press. */
  repeat: boolean;
}

/** The bits of an X modifier state that these stand for. */
export interface ModifierMasks {
  meta: number;
  level3: number;
  numLock: number;
}
