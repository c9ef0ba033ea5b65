import type { Settings } from "@urxvt-ts/settings";
import { type ColorSetting, specOf } from "@urxvt-ts/settings";
import { type ColorLookup, fromRgb24, parseColor, quote, type Rgba } from "@urxvt-ts/xresources";
import { DEFAULT_BACKGROUND, DEFAULT_FOREGROUND, PALETTE_BASE } from "../screen/cell-row.ts";
import { isPaletteEntry, PALETTE_SIZE, SLOT_COUNT, settingOfSlot, slotOfSetting } from "./slots.ts";

/** Stands in for a colour that cannot be parsed: hard to miss, and readable on both black and white. */
const PINK = fromRgb24(0xff69b4);
const BASIC_COLORS = 16;

/** A terminal's colours, by slot: as configured, unless a program has set them. */
export class Palette {
  /** Before `reverseVideo`, as are the overrides. A missing slot has its default. */
  private readonly configured = new Map<number, Rgba>();
  private readonly overrides = new Map<number, Rgba>();
  /** The colours in force, worked out on first use. */
  private readonly cache = new Array<Rgba | undefined>(SLOT_COUNT);
  private readonly listeners = new Set<() => void>();
  private readonly settings: Settings;
  private readonly lookupName: ColorLookup;
  private readonly warn: (message: string) => void;

  constructor(settings: Settings, lookupName: ColorLookup, warn: (message: string) => void) {
    this.settings = settings;
    this.lookupName = lookupName;
    this.warn = warn;
    // Palette entries first: the other colours may name one by its number.
    const slots = [...settings.givenNames()].flatMap((name) => slotOfSetting(name) ?? []);
    for (const slot of slots) if (isPaletteEntry(slot)) this.configure(slot);
    for (const slot of slots) if (!isPaletteEntry(slot)) this.configure(slot);
    settings.onChange((name) => this.follow(name));
  }

  /** Undefined for a special colour that is not set. */
  get(slot: number): Rgba | undefined {
    if (!(slot >= 0 && slot < SLOT_COUNT)) return undefined;
    if (!this.cache[slot]) {
      const stored = this.unreversed(slot);
      this.cache[slot] = this.overrides.get(stored) ?? this.configuredColor(stored);
    }
    return this.cache[slot];
  }

  /** Whether a program has set it. */
  isOverridden(slot: number): boolean {
    return this.overrides.has(this.unreversed(slot));
  }

  /** The colours that were `set`, by slot. */
  get changes(): [slot: number, color: Rgba][] {
    return Array.from(this.overrides, ([slot, color]) => [this.unreversed(slot), color]);
  }

  parse(spec: string): Rgba | undefined {
    return parseColor(spec, (name) => this.colorNamed(name));
  }

  set(slot: number, color: Rgba): void {
    if (!(slot >= 0 && slot < SLOT_COUNT)) return;
    this.overrides.set(this.unreversed(slot), color);
    this.changed();
  }

  /** Goes back to the configured colour. */
  reset(slot: number): void {
    if (this.overrides.delete(this.unreversed(slot))) this.changed();
  }

  resetAll(): void {
    if (this.overrides.size === 0) return;
    this.overrides.clear();
    this.changed();
  }

  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** The value of COLORFGBG, from which programs tell a dark background from a light one. */
  get colorFgBg(): string {
    const foreground = this.basicNumber(DEFAULT_FOREGROUND) ?? "default";
    const background = this.basicNumber(DEFAULT_BACKGROUND);
    return background === undefined ? `${foreground};default` : `${foreground};default;${background}`;
  }

  private basicNumber(slot: number): number | undefined {
    const color = this.get(slot);
    for (let index = 0; index < BASIC_COLORS; index++) {
      if (rgb24(this.get(PALETTE_BASE + index)) === rgb24(color)) return index;
    }
    return undefined;
  }

  private unreversed(slot: number): number {
    return slot < PALETTE_BASE && this.settings.flag("reverseVideo") ? slot ^ 1 : slot;
  }

  private configuredColor(slot: number): Rgba | undefined {
    return this.configured.get(slot) ?? defaultColor(slot);
  }

  private colorNamed(name: string): Rgba | undefined {
    if (!/^\d+$/.test(name)) return plainColor(name) ?? this.lookupName(name);
    if (name.length > 3 || Number(name) >= PALETTE_SIZE) return undefined;
    const slot = PALETTE_BASE + Number(name);
    return this.overrides.get(slot) ?? this.configuredColor(slot);
  }

  private configure(slot: number): void {
    const name = settingOfSlot(slot);
    if (name && this.settings.isSet(name)) this.configured.set(slot, this.read(name));
    else this.configured.delete(slot);
  }

  private read(name: ColorSetting): Rgba {
    const spec = this.settings.text(name) ?? "";
    const color = this.parse(spec);
    if (!color) this.warn(`${name}: unknown colour ${quote(spec)}; using pink`);
    return color ?? PINK;
  }

  private follow(name: string): void {
    const slot = slotOfSetting(name);
    if (slot !== undefined) {
      this.overrides.delete(slot);
      this.configure(slot);
      if (isPaletteEntry(slot)) this.followEntry(slot - PALETTE_BASE);
    }
    if (slot !== undefined || name === "reverseVideo") this.changed();
  }

  /** Updates the colours that were configured as "entry number `index`". */
  private followEntry(index: number): void {
    for (const slot of this.configured.keys()) {
      const name = settingOfSlot(slot);
      if (name && this.settings.text(name)?.replace(/^\[.*\]/, "") === String(index)) this.configure(slot);
    }
  }

  private changed(): void {
    this.cache.fill(undefined);
    for (const listener of this.listeners) listener();
  }
}

function rgb24(color: Rgba | undefined): number | undefined {
  return color && ((color.r >> 8) << 16) | (color.g & 0xff00) | (color.b >> 8);
}

/** The two names that need no round trip to the server. */
function plainColor(name: string): Rgba | undefined {
  return name === "black" ? fromRgb24(0) : name === "white" ? fromRgb24(0xffffff) : undefined;
}

function defaultColor(slot: number): Rgba | undefined {
  if (isPaletteEntry(slot) && slot >= PALETTE_BASE + BASIC_COLORS) return extendedColor(slot - PALETTE_BASE);
  const name = settingOfSlot(slot);
  const spec = name && specOf(name).default;
  return typeof spec === "string" ? (plainColor(spec) ?? fromRgb24(Number.parseInt(spec.slice(1), 16))) : undefined;
}

/** xterm's 6x6x6 cube and its 24 greys. */
function extendedColor(index: number): Rgba {
  if (index >= 232) return fromRgb24((8 + (index - 232) * 10) * 0x010101);
  const level = (weight: number) => {
    const step = Math.floor((index - BASIC_COLORS) / weight) % 6;
    return step && 55 + step * 40;
  };
  return fromRgb24((level(36) << 16) | (level(6) << 8) | level(1));
}
