import { type EncodingContext, ESC } from "../context.ts";
import { modifiersOf } from "../modifiers.ts";
import { type KeyPhase, kittySequence, type PlacedKey } from "./kitty.ts";
import { modifyOtherKeysSequence } from "./modify-other-keys.ts";
import { rxvtSequence } from "./rxvt.ts";

/** The bytes that a key event sends to the child; none if it sends nothing. */
export function encodeKey(key: PlacedKey, state: number, phase: KeyPhase, context: EncodingContext): Uint8Array {
  const { modes, masks, settings } = context;
  const modifiers = modifiersOf(state, masks);
  let report = kittySequence(key, state, phase, context);
  if (phase === "release") report ??= "";
  if (modes.modifyOtherKeys > 0) report ??= modifyOtherKeysSequence(key, modifiers, modes.modifyOtherKeys);
  if (report !== undefined) return context.encode(report);

  const sequence = rxvtSequence(key.keysym, state, context);
  const text = sequence ?? key.text;
  if (!modifiers.meta || text === "") return context.encode(text);
  if (!settings.flag("meta8")) return context.encode(ESC + text);
  const bytes = context.encode(text);
  const from = sequence === undefined ? 0 : bytes.length - 1;
  return bytes.map((byte, index) => (index >= from ? byte | 0x80 : byte));
}
