import type { Key, ModifierMasks } from "@urxvt-ts/kernel";
import type { Connection, Pending } from "../connection/connection.ts";
import { wordRequest } from "../connection/encode.ts";
import { EventType } from "../connection/events.ts";
import { CoreKeymap } from "./core-keymap.ts";
import { GROUP_MASK, GROUP_SHIFT, type Keymap, Modifier, modifierOf, NO_SYMBOL } from "./keymap.ts";
import { LatinKeys } from "./latin.ts";
import { controlled, Sym, textOf, upperCase } from "./symbols.ts";
import { XkbKeymap } from "./xkb-keymap.ts";

const Xkb = { useExtension: 0, selectEvents: 1, getMap: 8, perClientFlags: 21 } as const;
const CORE_KEYBOARD = 0x100;
const NEW_KEYBOARD_EVENTS = 1;
const MAP_EVENTS = 2;
const TYPES_SYMBOLS_AND_MODIFIERS = 7;
/** No releases during auto-repeat, and the layout's number in events during a grab too. */
const CLIENT_FLAGS = 1 | 2 | 8;
const MOD1 = 8;

interface Layout {
  keymap: Keymap;
  latin: LatinKeys;
}

/** A display's keyboard layout. It follows changes on the server. */
export class Keyboard {
  /** When the layout last changed, by `performance.now()`. */
  changedAt = Number.NEGATIVE_INFINITY;
  private xkbOpcode = 0;
  private asked: () => Keymap;
  private current: Layout | undefined;
  private readonly masksByName = new Map<string, ModifierMasks>();

  constructor(private readonly x: Connection) {
    const xkb = x.askExtension("XKEYBOARD")();
    if (xkb) this.enableXkb(xkb.majorOpcode);
    this.asked = this.askKeymap();
    const maps = new WeakMap<Buffer, () => Keymap>();
    let latest = { serial: 0, keymap: this.asked };
    // xdotool and password managers bind a spare key for a few milliseconds, so this cannot wait for its turn.
    x.scout((packet, serial) => {
      const type = packet[0] & 0x7f;
      if (type !== EventType.MappingNotify && type !== xkb?.firstEvent) return;
      if (serial >= latest.serial) {
        latest = { serial: x.serial + 1, keymap: this.askKeymap() };
        x.flush();
      }
      maps.set(packet, latest.keymap);
    });
    x.watch(0, 0, (_event, packet) => {
      const keymap = maps.get(packet);
      if (!keymap || keymap === this.asked) return;
      this.asked = keymap;
      this.current = undefined;
      this.masksByName.clear();
      this.changedAt = performance.now();
    });
  }

  get usesXkb(): boolean {
    return this.xkbOpcode !== 0;
  }

  lookup(keycode: number, state: number): Key {
    const found = this.keymap.lookup(keycode, state);
    const keysym = state & ~found.consumed & Modifier.lock ? upperCase(found.keysym) : found.keysym;
    const baseKeysym = this.keymap.lookup(keycode, state & GROUP_MASK).keysym;
    const latinKeysym = this.layout.latin.standIn(keycode, state, keysym);
    let text = textOf(keysym);
    if (state & Modifier.control) text = controlled(this.controlText(keycode, state, text, latinKeysym));
    return { keysym, baseKeysym, text, repeat: false, ...(latinKeysym && { latinKeysym }) };
  }

  masks(modifier = ""): ModifierMasks {
    const masks = this.masksByName.get(modifier) ?? {
      meta: this.metaMask(modifier.toLowerCase()),
      level3: modifierOf(this.keymap, [Sym.isoLevel3Shift]),
      numLock: modifierOf(this.keymap, [Sym.numLock]),
    };
    this.masksByName.set(modifier, masks);
    return masks;
  }

  keysymAt(keycode: number, index: number): number {
    // Xlib's columns: plain and shifted, of one group after another.
    const state = (index & Modifier.shift) | ((index >> 1) << GROUP_SHIFT);
    return index >= 0 && index < 8 ? this.keymap.lookup(keycode, state).keysym : NO_SYMBOL;
  }

  /** The key that has the symbol at the lowest level; 0 if none has it. */
  keycodeOf(keysym: number): number {
    let best = { keycode: 0, index: Number.POSITIVE_INFINITY };
    for (let keycode = this.x.setup.min_keycode; keysym && keycode <= this.x.setup.max_keycode; keycode++) {
      const index = this.keymap.symbols(keycode).indexOf(keysym);
      if (index >= 0 && index < best.index) best = { keycode, index };
    }
    return best.keycode;
  }

  private get keymap(): Keymap {
    return this.layout.keymap;
  }

  private get layout(): Layout {
    if (this.current) return this.current;
    const keymap = this.asked();
    this.current = { keymap, latin: new LatinKeys(keymap) };
    return this.current;
  }

  private enableXkb(opcode: number): void {
    const { x } = this;
    const events = NEW_KEYBOARD_EVENTS | MAP_EVENTS;
    const mapParts = TYPES_SYMBOLS_AND_MODIFIERS * 0x10001;
    this.xkbOpcode = opcode;
    x.askRaw(wordRequest(opcode, Xkb.useExtension, [1]));
    x.send(
      wordRequest(opcode, Xkb.selectEvents, [CORE_KEYBOARD | (events << 16), NEW_KEYBOARD_EVENTS << 16, mapParts]),
    );
    x.askRaw(wordRequest(opcode, Xkb.perClientFlags, [CORE_KEYBOARD, CLIENT_FLAGS, CLIENT_FLAGS, 0, 0, 0]));
  }

  private askKeymap(): () => Keymap {
    if (!this.usesXkb) return CoreKeymap.ask(this.x);
    const wanted = [CORE_KEYBOARD | (TYPES_SYMBOLS_AND_MODIFIERS << 16), 0, 0, 0, 0, 0];
    const pending: Pending<Buffer> = this.x.askRaw(wordRequest(this.xkbOpcode, Xkb.getMap, wanted));
    return () => {
      const reply = pending();
      return reply ? new XkbKeymap(reply) : CoreKeymap.ask(this.x)();
    };
  }

  /** The character that Control acts on: the key's own if that has a control form, else a Latin layout's. */
  private controlText(keycode: number, state: number, own: string, latinKeysym: number | undefined): string {
    if (controlled(own) !== own) return own;
    const latin = latinKeysym ?? (own > "\x7f" ? this.layout.latin.asciiOf(keycode, state) : undefined);
    return latin ? textOf(latin) : own;
  }

  private metaMask(name: string): number {
    if (/^mod[1-5]$/.test(name)) return MOD1 << (Number(name[3]) - 1);
    const named = name === "alt" || name === "super" || name === "hyper" ? modifierOf(this.keymap, Sym[name]) : 0;
    return named || modifierOf(this.keymap, Sym.meta) || modifierOf(this.keymap, Sym.alt) || MOD1;
  }
}
