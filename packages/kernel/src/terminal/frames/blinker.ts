const PHASE_MS = 500;

/** The phases of a blinking cursor and of blinking text. It runs no timer unless something blinks. */
export class Blinker {
  cursorHidden = false;
  textHidden = false;
  private readonly changed: () => void;
  private timer: NodeJS.Timeout | undefined;
  private cursorActive = false;

  constructor(changed: () => void) {
    this.changed = changed;
  }

  /** Says, after each frame, what blinks in it. */
  follow(cursor: boolean, text: boolean): void {
    if (!cursor) this.cursorHidden = false;
    if (!text) this.textHidden = false;
    if (cursor || text) this.timer ??= setTimeout(() => this.tick(), PHASE_MS);
    else this.stop();
  }

  /** A cursor that has just moved stays visible for a whole phase. */
  cursorMoved(): void {
    this.cursorHidden = false;
    this.cursorActive = true;
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** The frame that this asks for starts the next phase, so an unmapped window stops blinking. */
  private tick(): void {
    this.timer = undefined;
    this.cursorHidden = !this.cursorHidden && !this.cursorActive;
    this.cursorActive = false;
    this.textHidden = !this.textHidden;
    this.changed();
  }
}
