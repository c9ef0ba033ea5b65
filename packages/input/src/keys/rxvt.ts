import { Keysym } from "@urxvt-ts/keysyms";
import { CSI, type EncodingContext, SS3 } from "../context.ts";
import { type Modifiers, modifiersOf, usesApplicationKeypad } from "../modifiers.ts";

const ARROWS = new Map<number, string>([
  [Keysym.Up, "A"],
  [Keysym.Down, "B"],
  [Keysym.Right, "C"],
  [Keysym.Left, "D"],
]);

const NUMBERED = new Map<number, number>([
  [Keysym.Find, 1],
  [Keysym.Insert, 2],
  [Keysym.Delete, 3],
  [Keysym.Execute, 3],
  [Keysym.Select, 4],
  [Keysym.Prior, 5],
  [Keysym.Next, 6],
  [Keysym.Home, 7],
  [Keysym.End, 8],
  [Keysym.Help, 28],
  [Keysym.Menu, 29],
]);

/** The last function key of each of the VT220's groups. Its numbering skips one after each. */
const FUNCTION_KEY_GROUPS = [5, 10, 14, 16];

/** KP_Home to KP_Delete: the twin in the main block, and what the key types as a number. */
const KEYPAD_TWINS: readonly (readonly [keysym: number, character: string])[] = [
  [Keysym.Home, "7"],
  [Keysym.Left, "4"],
  [Keysym.Up, "8"],
  [Keysym.Right, "6"],
  [Keysym.Down, "2"],
  [Keysym.Prior, "9"],
  [Keysym.Next, "3"],
  [Keysym.End, "1"],
  [Keysym.Begin, "5"],
  [Keysym.Insert, "0"],
  [Keysym.Delete, "."],
];

/** What rxvt sends for a key, leaving Meta aside. Undefined if that is just the key's text. */
export function rxvtSequence(keysym: number, state: number, context: EncodingContext): string | undefined {
  const modifiers = modifiersOf(state, context.masks);
  const application = usesApplicationKeypad(context.modes.applicationKeypad, state, context.masks);
  const keypad = (character: string) => SS3 + String.fromCharCode(character.charCodeAt(0) + 0x40);

  const twin = KEYPAD_TWINS[keysym - Keysym.KP_Home];
  if (twin) return application ? keypad(twin[1]) : mainBlock(twin[0], modifiers, context);
  if (keysym >= Keysym.KP_Multiply && keysym <= Keysym.KP_9) {
    const character = String.fromCharCode(keysym & 0x7f);
    return application ? keypad(character) : character;
  }
  if (keysym === Keysym.KP_Enter) return application ? keypad("\r") : mainBlock(Keysym.Return, modifiers, context);
  if (keysym >= Keysym.KP_F1 && keysym <= Keysym.KP_F4) return SS3 + "PQRS"[keysym - Keysym.KP_F1];
  if (keysym === Keysym.minus && modifiers.control) return "\x1f";
  return mainBlock(keysym, modifiers, context);
}

function mainBlock(keysym: number, { shift, control }: Modifiers, { modes, settings }: EncodingContext) {
  if (keysym === Keysym.Return) return modes.newline ? "\r\n" : "\r";
  if (keysym === Keysym.ISO_Left_Tab || (keysym === Keysym.Tab && shift)) return `${CSI}Z`;
  if (keysym === Keysym.Tab) return "\t";
  if (keysym === Keysym.BackSpace) {
    const configured = settings.text("backspacekey");
    if (configured !== "DEC") return configured;
    return modes.backspaceSendsBs === control ? "\x7f" : "\b";
  }

  const arrow = ARROWS.get(keysym);
  if (arrow) {
    if (shift || control) return (shift ? CSI : SS3) + arrow.toLowerCase();
    return (modes.applicationCursor ? SS3 : CSI) + arrow;
  }

  const numbered = (code: number, shifted: boolean) => CSI + code + "~$^@"[(shifted ? 1 : 0) + (control ? 2 : 0)];
  if (keysym >= Keysym.F1 && keysym <= Keysym.F35) {
    const becomesHigherKey = shift && keysym <= Keysym.F10;
    const number = keysym - Keysym.F1 + (becomesHigherKey ? 11 : 1);
    const gaps = FUNCTION_KEY_GROUPS.filter((last) => number > last).length;
    return numbered(10 + number + gaps, shift && !becomesHigherKey);
  }
  if (keysym === Keysym.Delete && settings.text("deletekey") !== `${CSI}3~`) return settings.text("deletekey");
  const code = NUMBERED.get(keysym);
  return code === undefined ? undefined : numbered(code, shift);
}
