import type { Sprite } from "../canvas.ts";

/** Sprites that no frame shows are kept up to this size, for animations and for scrolling back. */
const MAX_SPARE_BYTES = 32 << 20;
/** What a sprite counts for at least, which limits their number. */
const MIN_SPRITE_BYTES = 4 << 10;
/** They are freed once no frame has brought a new one for this long. */
const SPARE_MS = 10_000;

interface Entry {
  readonly sprite: Sprite;
  readonly bytes: number;
}

/** The pixels that a window has given to the server. */
export class SpriteCache {
  private shown = new Map<string, Entry>();
  private previous = new Map<string, Entry>();
  /** The least recently shown first. */
  private readonly spare = new Map<string, Entry>();
  private spareBytes = 0;
  private timer: NodeJS.Timeout | undefined;

  /** Gives a sprite, and notes that the frame under way shows it. */
  get(key: string): Sprite | undefined {
    const entry = this.shown.get(key) ?? this.previous.get(key) ?? this.takeSpare(key);
    if (entry) this.shown.set(key, entry);
    return entry?.sprite;
  }

  add(key: string, sprite: Sprite, bytes: number): void {
    this.shown.set(key, { sprite, bytes: Math.max(bytes, MIN_SPRITE_BYTES) });
  }

  endFrame(): void {
    const before = this.spareBytes;
    for (const [key, entry] of this.previous) {
      if (this.shown.has(key)) continue;
      this.spare.set(key, entry);
      this.spareBytes += entry.bytes;
    }
    this.previous = this.shown;
    this.shown = new Map();
    if (this.spareBytes === before) return;
    this.trim(MAX_SPARE_BYTES);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.trim(0), SPARE_MS).unref();
  }

  dispose(): void {
    this.endFrame();
    this.trim(0);
    clearTimeout(this.timer);
  }

  private trim(bytes: number): void {
    for (const key of this.spare.keys()) {
      if (this.spareBytes <= bytes) return;
      this.takeSpare(key)?.sprite.dispose();
    }
  }

  private takeSpare(key: string): Entry | undefined {
    const entry = this.spare.get(key);
    this.spare.delete(key);
    this.spareBytes -= entry?.bytes ?? 0;
    return entry;
  }
}
