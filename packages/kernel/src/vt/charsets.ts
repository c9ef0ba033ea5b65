export const ASCII = "B";

const FIRST_GRAPHIC = 0x5f;
const DEC_GRAPHICS = " ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
/** rxvt's additions at `A` to `G`, which its terminfo entry uses for arrows, the block and the lantern. */
const RXVT_GRAPHICS = "↑↓→←█▚☃";

/** The four designated character sets, each by the final byte that named it, and which of them is in use. */
export class Charsets {
  sets = [ASCII, ASCII, ASCII, ASCII];
  left = 0;
  /** The set for the next character only, or 0. */
  single = 0;
  /** Characters print as themselves. */
  transparent = true;

  get active(): string {
    return this.sets[this.left];
  }

  /** Every other set prints as ASCII. Its name is not kept, since a report would type it back. */
  designate(slot: number, name: string): void {
    this.sets[slot] = name === "0" || name === "A" ? name : ASCII;
    this.update();
  }

  lock(slot: number): void {
    this.left = slot;
    this.update();
  }

  shiftOnce(slot: number): void {
    this.single = slot;
    this.update();
  }

  assign(other: Charsets): void {
    for (let slot = 0; slot < this.sets.length; slot++) this.sets[slot] = other.sets[slot];
    this.lock(other.left);
  }

  translate(code: number): number {
    const set = this.sets[this.single || this.left];
    if (this.single !== 0) this.shiftOnce(0);
    if (set === "A") return code === 0x23 ? 0xa3 : code;
    if (set !== "0") return code;
    if (code >= FIRST_GRAPHIC && code < 0x7f) return DEC_GRAPHICS.charCodeAt(code - FIRST_GRAPHIC);
    return code >= 0x41 && code <= 0x47 ? RXVT_GRAPHICS.charCodeAt(code - 0x41) : code;
  }

  private update(): void {
    this.transparent = this.single === 0 && this.active !== "0" && this.active !== "A";
  }
}
