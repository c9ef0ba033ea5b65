import { usLayoutCode } from "@urxvt-ts/kernel";
import { GROUP_MASK, GROUP_SHIFT, type Keymap, Modifier } from "./keymap.ts";
import { textOf } from "./symbols.ts";

const GROUPS = [0, 1, 2, 3];
const LETTER_A = 0x61;
/** Where most Latin layouts have it. */
const KEY_A = 38;
const MAX_KEYCODE = 255;
const US_PLAIN = "1234567890-=[];'`\\,./";
const US_SHIFTED = '!@#$%^&*()_+{}:"~|<>?';

const isAscii = (keysym: number) => keysym > 0x20 && keysym < 0x7f;
const isLetter = (keysym: number) => isAscii(keysym) && /[a-z]/i.test(String.fromCharCode(keysym));

/** What the keys of a Cyrillic, Greek, Hebrew or other layout without Latin letters mean as shortcuts. */
export class LatinKeys {
  private readonly latinGroups: (boolean | undefined)[] = [];

  constructor(private readonly keymap: Keymap) {}

  /** The key's symbol in the first Latin layout, or else on a US keyboard. Undefined if its own will do. */
  standIn(keycode: number, state: number, own: number): number | undefined {
    if (this.isLatin((state & GROUP_MASK) >> GROUP_SHIFT) || isLetter(own) || textOf(own) <= " ") return undefined;
    const group = GROUPS.find((each) => this.isLatin(each));
    const found = group === undefined ? 0 : this.inGroup(group, keycode, state);
    const latin = isAscii(found) ? found : onUsKeyboard(keycode, state);
    // Greek and Hebrew have punctuation on some letter keys. Elsewhere, punctuation means itself.
    return latin && (!isAscii(own) || isLetter(latin)) ? latin : undefined;
  }

  /** The key's ASCII symbol in any layout. */
  asciiOf(keycode: number, state: number): number | undefined {
    return GROUPS.map((group) => this.inGroup(group, keycode, state)).find(isAscii);
  }

  private inGroup(group: number, keycode: number, state: number): number {
    return this.keymap.lookup(keycode, (state & ~GROUP_MASK) | (group << GROUP_SHIFT)).keysym;
  }

  private isLatin(group: number): boolean {
    const hasA = (keycode: number) => this.inGroup(group, keycode, 0) === LETTER_A;
    this.latinGroups[group] ??= hasA(KEY_A) || Array.from({ length: MAX_KEYCODE + 1 }, (_, code) => code).some(hasA);
    return this.latinGroups[group];
  }
}

function onUsKeyboard(keycode: number, state: number): number | undefined {
  const code = usLayoutCode(keycode);
  if (code === undefined) return undefined;
  const plain = String.fromCharCode(code);
  const shift = (state & Modifier.shift) !== 0;
  if (isLetter(code)) return shift === ((state & Modifier.lock) !== 0) ? code : plain.toUpperCase().charCodeAt(0);
  return shift ? US_SHIFTED.charCodeAt(US_PLAIN.indexOf(plain)) : code;
}
