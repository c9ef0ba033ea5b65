import type { Term } from "@urxvt-ts/api";

/** The window manager's own marks, and what identifies the container to it. */
const NOT_MIRRORED = /^(?:WM_STATE|WM_PROTOCOLS|WM_COMMAND|WM_TRANSIENT_FOR|_NET_WM_(?:STATE|DESKTOP))$/;

// Fields of WM_NORMAL_HINTS and WM_HINTS (ICCCM 4.1.2.3 and 4.1.2.4)
const FLAGS = 0;
/** USPosition, PPosition and PWinGravity. */
const POSITION_FLAGS = 0x1 | 0x4 | 0x200;
const POSITION_FIELDS = [1, 2, 17];
const HEIGHT_FIELDS = [4, 6, 16];
const STEP = 9;
const BASE_SIZE = 15;
const URGENCY_FLAG = 0x100;

export type Size = readonly [width: number, height: number];

/** Shows a tab's window properties on the container, where the window manager looks. */
export class PropertyMirror {
  private readonly container: Term;
  private readonly names = new Map<number, string>();
  /** The steps and base size that the container's hints were last made from. */
  private grid = "";

  constructor(container: Term) {
    this.container = container;
  }

  nameOf(atom: number): string {
    const name = this.names.get(atom) ?? this.container.XGetAtomName(atom) ?? "";
    this.names.set(atom, name);
    return name;
  }

  /** Any but the size hints. */
  copy(tab: Term, atom: number): void {
    const { container } = this;
    const name = this.nameOf(atom);
    if (NOT_MIRRORED.test(name) || name === "WM_NORMAL_HINTS") return;
    const property = tab.XGetWindowProperty(tab.parent, atom);
    if (!property) container.XDeleteProperty(container.parent, atom);
    else if (name === "WM_HINTS") container.set_urgency((fieldsOf(property[2])[FLAGS] & URGENCY_FLAG) !== 0);
    else container.XChangeProperty(container.parent, atom, ...property);
  }

  /**
   * The tab's steps and limits, taller by the bar, at the container's position. A window manager rounds the window down
   * to new steps, so the base size takes up what `size` has beyond whole cells.
   */
  copySizeHints(tab: Term, size: Size, barHeight: number, always: boolean): void {
    const { container } = this;
    const atom = container.XInternAtom("WM_NORMAL_HINTS");
    const property = tab.XGetWindowProperty(tab.parent, atom);
    if (!property) return;
    const hints = fieldsOf(property[2]);
    const grid = [hints[STEP], hints[STEP + 1], hints[BASE_SIZE], hints[BASE_SIZE + 1], barHeight].join();
    if (grid === this.grid && !always) return;
    this.grid = grid;
    for (const [axis, length] of size.entries()) {
      hints[BASE_SIZE + axis] += Math.max(0, length - hints[BASE_SIZE + axis]) % (hints[STEP + axis] || 1);
    }
    const own = fieldsOf((container.XGetWindowProperty(container.parent, atom) ?? property)[2]);
    hints[FLAGS] = (hints[FLAGS] & ~POSITION_FLAGS) | (own[FLAGS] & POSITION_FLAGS);
    for (const field of POSITION_FIELDS) hints[field] = own[field];
    for (const field of HEIGHT_FIELDS) hints[field] += barHeight;
    container.XChangeProperty(container.parent, atom, property[0], property[1], new Uint8Array(hints.buffer));
  }
}

function fieldsOf(octets: Buffer): Int32Array {
  return new Int32Array(Uint8Array.from(octets).buffer);
}
