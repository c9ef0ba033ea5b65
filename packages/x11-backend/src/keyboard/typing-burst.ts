/** A key this soon after a change of layout, or after another such key, was typed by a program. */
const GAP_MS = 60;
const MAX_HOLD_MS = 2000;

/**
 * Holds frames back while a program types through a borrowed key code. Drawing a new script means loading a font, and
 * by then the key code would stand for a later character, or for none.
 */
export class TypingBurst {
  private timer: NodeJS.Timeout | undefined;
  private startedAt = 0;

  constructor(
    private readonly layout: { changedAt: number },
    private readonly ended: () => void,
  ) {}

  get running(): boolean {
    return this.timer !== undefined;
  }

  keyPressed(): void {
    const now = performance.now();
    if (this.timer) {
      if (now - this.startedAt < MAX_HOLD_MS) this.timer.refresh();
    } else if (now - this.layout.changedAt < GAP_MS) {
      this.startedAt = now;
      this.timer = setTimeout(() => {
        this.timer = undefined;
        this.ended();
      }, GAP_MS);
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
  }
}
