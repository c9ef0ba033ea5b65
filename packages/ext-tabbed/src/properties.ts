import type { Term } from "@urxvt-ts/api";

/** The window manager's own marks, and what identifies the container to it. */
const NOT_MIRRORED = /^(?:WM_STATE|WM_PROTOCOLS|WM_COMMAND|WM_TRANSIENT_FOR|_NET_WM_(?:STATE|DESKTOP))$/;

// Fields of WM_NORMAL_HINTS and WM_HINTS (ICCCM 4.1.2.3 and 4.1.2.4)
const FLAGS = 0;
/** USPosition, PPosition and PWinGravity. */
const POSITION_FLAGS = 0x1 | 0x4 | 0x200;
const POSITION_FIELDS = [1, 2, 17];
const HEIGHT_FIELDS = [4, 6, 16];
const BASE_SIZE = 15;
const URGENCY_FLAG = 0x100;

/** Shows one of a tab's window properties on the container, where the window manager looks. */
export function mirrorProperty(container: Term, tab: Term, atom: number): void {
  const name = container.XGetAtomName(atom) ?? "";
  if (NOT_MIRRORED.test(name)) return;
  const property = tab.XGetWindowProperty(tab.parent, atom);
  if (!property) {
    container.XDeleteProperty(container.parent, atom);
    return;
  }
  const [type, format, octets] = property;
  if (name === "WM_HINTS") container.set_urgency((fieldsOf(octets)[FLAGS] & URGENCY_FLAG) !== 0);
  else {
    const value = name === "WM_NORMAL_HINTS" ? sizeHints(container, atom, octets) : octets;
    container.XChangeProperty(container.parent, atom, type, format, value);
  }
}

/** The tab's steps and limits, taller by the bar, at the container's position. */
function sizeHints(container: Term, atom: number, tabHints: Buffer): Uint8Array {
  const hints = fieldsOf(tabHints);
  const own = fieldsOf(container.XGetWindowProperty(container.parent, atom)?.[2] ?? tabHints);
  hints[FLAGS] = (hints[FLAGS] & ~POSITION_FLAGS) | (own[FLAGS] & POSITION_FLAGS);
  for (const field of POSITION_FIELDS) hints[field] = own[field];
  for (const field of HEIGHT_FIELDS) hints[field] += container.fheight;
  return new Uint8Array(hints.buffer);
}

/** The size in pixels at which a tab has this many cells. */
export function outerSize(tab: Term, cols: number, rows: number): [width: number, height: number] {
  const hints = tab.XGetWindowProperty(tab.parent, tab.XInternAtom("WM_NORMAL_HINTS"));
  const [baseWidth = 0, baseHeight = 0] = hints ? fieldsOf(hints[2]).subarray(BASE_SIZE) : [];
  return [baseWidth + cols * tab.fwidth, baseHeight + rows * tab.fheight];
}

function fieldsOf(octets: Buffer): Int32Array {
  return new Int32Array(Uint8Array.from(octets).buffer);
}
