import { GROUP_MASK, GROUP_SHIFT, type Keymap, type Lookup, NO_SYMBOL } from "./keymap.ts";

/** Offsets in a GetMap reply, counted from its ninth byte. */
const Reply = { typeCount: 7, firstKey: 9, keyCount: 12, modifierKeyCount: 25, lists: 32 } as const;
/** Offsets in a key's record, which starts with the type of each of its four groups. */
const KeyRecord = { groupInfo: 4, width: 5, symbolCount: 6, symbols: 8 } as const;
/** Offsets in a key type, which says how modifiers choose among the levels of a key. */
const KeyType = { mask: 0, entryCount: 5, hasPreserve: 6, entries: 8 } as const;
const ENTRY_BYTES = 8;
const PRESERVE_BYTES = 4;
const CLAMP_INTO_RANGE = 0x40;
const REDIRECT_INTO_RANGE = 0x80;

/** XKB's client map. Keys are read from the reply when they are pressed, so a new map costs next to nothing. */
export class XkbKeymap implements Keymap {
  readonly modifierKeys: [number, number][] = [];
  /** Where each type and each key's record starts. */
  private readonly types: number[] = [];
  private readonly records = new Uint32Array(256);

  constructor(private readonly reply: Buffer) {
    let at: number = Reply.lists;
    for (let index = 0; index < reply[Reply.typeCount]; index++) {
      const entryBytes = ENTRY_BYTES + (reply[at + KeyType.hasPreserve] ? PRESERVE_BYTES : 0);
      this.types.push(at);
      at += KeyType.entries + entryBytes * reply[at + KeyType.entryCount];
    }
    for (let index = 0; index < reply[Reply.keyCount]; index++) {
      this.records[reply[Reply.firstKey] + index] = at;
      at += KeyRecord.symbols + 4 * reply.readUInt16LE(at + KeyRecord.symbolCount);
    }
    for (let index = 0; index < reply[Reply.modifierKeyCount]; index++, at += 2) {
      this.modifierKeys.push([reply[at], reply[at + 1]]);
    }
  }

  symbols(keycode: number): number[] {
    const at = this.records[keycode];
    const length = at ? this.reply.readUInt16LE(at + KeyRecord.symbolCount) : 0;
    return Array.from({ length }, (_, index) => this.reply.readUInt32LE(at + KeyRecord.symbols + 4 * index));
  }

  lookup(keycode: number, state: number): Lookup {
    const symbols = this.symbols(keycode);
    if (symbols.length === 0) return { keysym: NO_SYMBOL, consumed: 0 };
    const at = this.records[keycode];
    const group = groupInRange((state & GROUP_MASK) >> GROUP_SHIFT, this.reply[at + KeyRecord.groupInfo]);
    const { level, consumed } = this.levelOf(this.types[this.reply[at + group]], state);
    const keysym = symbols[group * this.reply[at + KeyRecord.width] + level] ?? NO_SYMBOL;
    return { keysym, consumed };
  }

  private levelOf(type: number, state: number): { level: number; consumed: number } {
    const { reply } = this;
    const mask = reply[type + KeyType.mask];
    const count = reply[type + KeyType.entryCount];
    const entries = type + KeyType.entries;
    for (let index = 0; index < count; index++) {
      // An entry starts with whether it is active, its modifiers and its level.
      const at = entries + ENTRY_BYTES * index;
      if (!reply[at] || reply[at + 1] !== (state & mask)) continue;
      const preserve =
        reply[type + KeyType.hasPreserve] && reply[entries + ENTRY_BYTES * count + PRESERVE_BYTES * index];
      return { level: reply[at + 2], consumed: mask & ~preserve };
    }
    return { level: 0, consumed: mask };
  }
}

/** A key may have fewer groups than the keyboard; it says what to do about the others. */
function groupInRange(group: number, info: number): number {
  const count = Math.max(1, info & 0x0f);
  if (group < count) return group;
  if (info & CLAMP_INTO_RANGE) return count - 1;
  if (!(info & REDIRECT_INTO_RANGE)) return group % count;
  const target = (info >> 4) & 3;
  return target < count ? target : 0;
}
